using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>Says in a line why a strategy plays as it does.</summary>
internal sealed class Commentary(PlayedGame played, Func<Expr, string> print)
{
    private const int LongestCondition = 60;
    private const int MostNames = 3;

    // This counts choices, since they are what a round costs.
    private const int LookAhead = 1000;
    private const int ProbesPerControl = 10;

    private readonly Game _game = played.Game;

    /// <summary>For the environment, before the system chooses.</summary>
    public string OfInputs(Intent intent)
    {
        if (played.HasFormulas)
        {
            return intent.Staying is null
                ? "forces the play towards a guarantee that fails" + Falling(intent, null)
                : "keeps a guarantee from being met" + Condition(intent, intent.State);
        }

        return intent.Staying is { } stay
            ? Staying(Player.Environment, stay) + Condition(intent, intent.State)
            : $"forces the play towards {Destination(Player.Environment, intent)}" + Falling(intent, null);
    }

    /// <summary>For the system, once it has chosen.</summary>
    public string OfMove(Strategy strategy, Intent intent, Valuation inputs, ConcreteMove move)
    {
        if (played.FormulasDecidedFor(move.Next.Location) == Player.System)
        {
            return "has won whatever follows: the guarantees are met for good, or an assumption is broken";
        }

        if (played.HasFormulas)
        {
            return intent.Staying is null
                ? "works towards what is owed" + Falling(intent, move.Next)
                : "keeps the guarantees within reach" + Condition(intent, move.Next);
        }

        string next = Name(move.Next.Location);
        if (_game.Objective.DecidedFor(move.Next.Location) == Player.System)
        {
            return $"reaches the target {next}";
        }

        if (intent.Staying is { } stay)
        {
            return Staying(Player.System, stay) + Condition(intent, move.Next);
        }

        string destination = Destination(Player.System, intent);
        return RunningLoop(intent) is null && move.Next.Location != intent.State.Location
            ? (destination == next ? $"reaches {next}" : $"goes to {next}, on the way to {destination}")
            : $"moves towards {Waypoint(strategy, intent, inputs) ?? destination}" + Falling(intent, move.Next);
    }

    private static Plan? RunningLoop(Intent intent) =>
        intent.Plan.Stack.FirstOrDefault(plan => plan.Owner is LoopLayer);

    /// <summary>
    /// The part of a maximum that counts here, written as a distance: <c>goal - pos</c>, or <c>23 - pos</c>.
    /// </summary>
    private static Expr Distance(Expr rank, Valuation values)
    {
        while (rank.Op == Op.Max)
        {
            rank = rank.Operands.MaxBy(values.Evaluate)!;
        }

        static bool IsSubtracted(Expr term) => term.Op == Op.Scale && term.Value.Sign < 0;
        bool needsConstant = rank.Operands.All(term => term.IsConstant || IsSubtracted(term));
        return rank.Op != Op.Add
            ? rank
            : Expr.Add(rank.Operands.Where(term => needsConstant || !term.IsConstant).OrderBy(IsSubtracted));
    }

    /// <summary>What the player achieves by staying, if the objective says so in terms of locations.</summary>
    private string? Avoiding(Player player)
    {
        var others = Enumerable
            .Range(0, _game.Locations.Count)
            .Where(location => _game.Objective.Marks[location] > 0 == (player == Player.Environment));
        return (_game.Objective.Kind, player) switch
        {
            (ObjectiveKind.Safety or ObjectiveKind.CoBuechi, Player.System) when others.Any() =>
                $"keeps clear of {Names(others, "and")}",
            (ObjectiveKind.Reachability or ObjectiveKind.Buechi, Player.Environment) when others.Any() =>
                $"keeps the play away from {Names(others, "and")}",
            _ => null,
        };
    }

    private string Staying(Player player, Plan stay) =>
        Avoiding(player) ?? $"stays where it can come back to {Names(stay.GoalLocations, "or")}";

    /// <summary>The short condition, if there is one, that the strategy keeps true.</summary>
    private string Condition(Intent intent, GameState state)
    {
        var states = ((StayLayer)intent.Staying!.Owner!)
            .States.GetValueOrDefault(state.Location, Expr.False)
            .At(played.Memory, state.Values);
        return Text(states, intent) is { Length: <= LongestCondition } text
            ? $": {text} holds at {Name(state.Location)}"
            : "";
    }

    /// <summary>Where the innermost stay must return, or else where the objective is decided.</summary>
    private string Destination(Player player, Intent intent)
    {
        var goals = intent
            .Plan.Stack.Where(plan => plan.Owner is not LoopLayer)
            .Select(plan => plan.GoalLocations)
            .FirstOrDefault(locations => locations.Any());
        return goals is not null ? Names(goals, "or") : $"states where it {Avoiding(player) ?? "wins by staying"}";
    }

    /// <summary>
    /// Where the system would leave this location or loop if the inputs stayed as they are, unless that is far off.
    /// </summary>
    private string? Waypoint(Strategy strategy, Intent intent, Valuation inputs)
    {
        HashSet<int> inside = [intent.State.Location, .. RunningLoop(intent)?.Parts.Keys ?? []];
        for (int work = 0; work < LookAhead && !intent.HasWon;)
        {
            work +=
                _game.Locations[intent.State.Location].Rules.Sum(rule => rule.Choices.Count)
                * (1 + (ProbesPerControl * _game.Controls.Count));

            // The domain of the inputs may depend on the state.
            if (strategy.TryChooseMove(intent, inputs)?.Next is not { } next)
            {
                return null;
            }

            if (!inside.Contains(next.Location))
            {
                return Name(next.Location);
            }

            intent = strategy.Decide(next, intent)!;
        }

        return null;
    }

    private string Falling(Intent intent, GameState? next)
    {
        if (RunningLoop(intent) is not { Owner: LoopLayer loop } plan)
        {
            return "";
        }

        var rank = (loop.Heads.FirstOrDefault(head => head.Location == intent.State.Location) ?? loop.Heads[0]).Rank;
        rank = Distance(rank, intent.State.Values.With(intent.Ghosts.Values));
        Rational At(GameState state) => state.Values.With(intent.Ghosts.Values).Evaluate(rank);
        bool fallsNow = next is null ? plan.Parts.Count == 1 : At(next) < At(intent.State);
        return Text(rank, intent) is { } text ? $": {text} falls" + (fallsNow ? "" : " with each lap") : "";
    }

    /// <summary>
    /// Prints a term without ghosts and automaton states, which the user does not know. Null for a constant.
    /// </summary>
    private string? Text(Expr term, Intent intent) =>
        term.At(intent.Ghosts.Values.Keys, intent.Ghosts).At(played.Memory, intent.State.Values)
            is { IsConstant: false } known
            ? print(known)
            : null;

    private string Name(int location) => played.Source.Locations[played.SourceOf(location)].Name;

    private string Names(IEnumerable<int> locations, string conjunction)
    {
        string[] names = [.. locations.Select(Name)];
        string[] shown =
            names.Length > MostNames ? [.. names[..(MostNames - 1)], $"{names.Length - MostNames + 1} others"] : names;
        return shown.Length == 1 ? shown[0] : $"{string.Join(", ", shown[..^1])} {conjunction} {shown[^1]}";
    }
}

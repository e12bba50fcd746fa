namespace Stela.Language.Tests.Relational;

/// <summary>A state of explicit search. The flags have a bit for each game or block.</summary>
internal readonly record struct IssyState(int First, int Second, Values Values, bool IsFirstRound = true)
{
    public int Reached { get; init; }

    public bool WasUnsafe { get; init; }

    public int Excused { get; init; }

    public int Violated { get; init; }

    public int this[int game] => game == 0 ? First : Second;
}

/// <summary>The meaning of a <see cref="RandomIssy"/>, straight from the description of the format.</summary>
internal sealed class IssyOracle(RandomIssy file)
{
    private static readonly (int I, bool P)[] Inputs = [(0, false), (0, true), (1, false), (1, true)];

    private readonly Dictionary<IssyState, List<List<(IssyRound Round, IssyState To)>>> _moves = [];

    /// <summary>
    /// Whether a game alone has a state without a move, or the games have one where edges lead from the start.
    /// </summary>
    public bool HasDeadEnd()
    {
        bool IsStuckAlone(IssyGame game, int location, Values now) => Allows(game, location, now)
            && !Inputs.Any(
                input => Values.All.Any(next => Targets(game, location, new(now, input.I, input.P, next)).Any()));

        return file.Games.Any(
            game => game.Colours.Index().Any(at => Values.All.Any(now => IsStuckAlone(game, at.Index, now))))
            || LeadsToDeadEnd(0, 0);
    }

    public bool LeadsToDeadEnd(int first, int second)
    {
        List<(int First, int Second)> reached = [(first, second)];
        for (int i = 0; i < reached.Count; i++)
        {
            foreach (var moves in StatesAt(reached[i].First, reached[i].Second).Select(Moves))
            {
                if (moves.Count == 0)
                {
                    return true;
                }

                reached.AddRange(
                    [.. moves.SelectMany(answers => answers).Select(move => (move.To.First, move.To.Second)).Except(reached)]);
            }
        }

        return false;
    }

    public List<IssyState> StatesAt(int first, int second) =>
    [
        .. Values.All.Select(values => new IssyState(first, second, values))
            .Where(state => file.Games.Index().All(game => Allows(game.Item, state[game.Index], state.Values))),
    ];

    public HashSet<IssyState> Winning(IEnumerable<IssyState> starts) => new ExplicitArena<IssyState>(
        state =>
            Moves(new(state.First, state.Second, state.Values))
                .Select(answers => answers.Select(move => After(state, move.Round, move.To))),
        Priority).Winning(starts);

    private static bool Allows(IssyGame game, int location, Values values) =>
        game.Invariants[location].Holds(new(values, 0, false, default));

    private static IEnumerable<int> Targets(IssyGame game, int location, IssyRound round) => game.Edges
        .Where(edge => edge.From == location && edge.Term.Holds(round) && Allows(game, edge.To, round.Next))
        .Select(edge => edge.To);

    private static int Bits<T>(T[] parts, Func<T, int, bool> isSet) =>
        parts.Select((part, i) => isSet(part, i) ? 1 << i : 0).Sum();

    // An input without a move is left out, as the environment may not pick it.
    private List<List<(IssyRound Round, IssyState To)>> Moves(IssyState state)
    {
        List<(IssyRound, IssyState)> Answers((int I, bool P) input) =>
        [
            .. from next in Values.All
               let round = new IssyRound(state.Values, input.I, input.P, next)
               from first in Targets(file.Games[0], state.First, round)
               from second in file.Games.Length > 1 ? Targets(file.Games[1], state.Second, round) : [0]
               select (round, new IssyState(first, second, next, IsFirstRound: false)),
        ];

        if (!_moves.TryGetValue(state, out var moves))
        {
            moves = [.. Inputs.Select(Answers).Where(answers => answers.Count > 0)];
            _moves[state] = moves;
        }

        return moves;
    }

    private IssyState After(IssyState state, IssyRound round, IssyState to) => to with
    {
        Reached = state.Reached | Bits(
            file.Games,
            (game, i) => game.Kind == "Reachability" && game.Colours[state[i]] > 0),
        WasUnsafe = state.WasUnsafe
            || Bits(file.Games, (game, i) => game.Kind == "Safety" && game.Colours[state[i]] == 0) > 0,
        Excused = state.Excused | Bits(
            file.Blocks,
            (block, _) => !block.Assumed.Holds(round) || (state.IsFirstRound && !block.First.Holds(round))),
        Violated = state.Violated | Bits(file.Blocks, (block, _) => !block.Asserted.Holds(round)),
    };

    // The flags only ever rise, so what they say in the end is what they say again and again.
    private int Priority(IssyState state)
    {
        bool isGood = !state.WasUnsafe
            && (state.Violated & ~state.Excused) == 0
            && state.Reached == Bits(file.Games, (game, _) => game.Kind == "Reachability");
        int colour = file.Games[0].Colours[state.First];
        return !isGood ? 0 : file.Games[0].Kind switch
        {
            "Buechi" => Math.Min(colour, 1),
            "CoBuechi" => colour > 0 ? 1 : 2,
            "ParityMaxOdd" => colour,
            _ => 1,
        };
    }
}

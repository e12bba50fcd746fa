using System.Collections.Immutable;
using Stela.Games;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Strategies;

/// <summary>A play of the user, on the losing side, against the winner's strategy. For one thread at a time.</summary>
/// <param name="print">Prints an expression as the user would write it.</param>
/// <param name="printCondition">Prints a region, and may reword it.</param>
internal sealed class PlaySession(Specification specification, Solution solution, Func<Expr, string> print, Func<Expr, string>? printCondition = null)
{
    public const int DefaultSteps = 20;
    public const int MaxSteps = 1000;

    private readonly Strategy _system = new(specification.PlainGame(), solution.RequireProof(), Player.System);
    private readonly Strategy _environment = new(specification.PlainGame(), solution.RequireProof(), Player.Environment);
    private readonly Commentary _commentary = new(specification.Game, term => term.Sort == Sort.Bool ? (printCondition ?? print)(term) : print(term));
    private readonly Game game = specification.Game;
    private Position? _position;

    /// <summary>Gives a choice as it is written, by the indices of its location, its rule and itself, or else null.</summary>
    public Func<int, int, int, string?>? QuoteChoice { get; init; }

    /// <exception cref="OperationCanceledException">The play is then as it was.</exception>
    public PlayView Apply(PlayRequest request, CancellationToken cancellation = default)
    {
        try
        {
            using var smt = new SmtSession(cancellation);
            _position = request.Action switch
            {
                "view" => _position,
                "start" => Start(request, smt),
                "inputs" => Enter(Expecting("inputs"), PlaySetup.Parse(request.Values, game.Inputs, "input"), smt),
                "choose" => Choose(Expecting("choice"), request.Choice, smt),
                "undo" => _position?.Previous ?? throw new PlayException("There is nothing to undo."),
                "run" => Run(Expecting(null), request.Steps ?? DefaultSteps, smt, cancellation),
                _ => throw new PlayException($"There is no action '{request.Action}'."),
            };
            return View(null);
        }
        catch (PlayException fault)
        {
            return View(fault.Message);
        }
    }

    private static PlayValue[] Values(IEnumerable<Variable> variables, Valuation values) =>
        [.. variables.Select(variable => new PlayValue(variable.Name, variable.Sort.Name(), ValueText.Print(variable.Sort, values[variable])))];

    private Position Expecting(string? turn) => _position switch
    {
        null => throw new PlayException("Start a play first."),
        { Outcome: not null } => throw new PlayException("The play is over. Undo a round, or start again."),
        _ when turn is null || turn == _position.Turn => _position,
        _ => throw new PlayException(turn == "inputs" ? "You play the system: pick a choice." : "You play the environment: enter the inputs."),
    };

    private Position Start(PlayRequest request, SmtSession smt)
    {
        if (request is { Location: null, Values: null or { Count: 0 } } && solution.LosingStart is { } losing)
        {
            return Arrive(_environment, new(game.Start, losing), null, [], Valuation.Empty, smt);
        }

        var (state, winner) = PlaySetup.FindStart(game, request, solution.Verdict == Verdict.Unrealizable ? [_environment, _system] : [_system, _environment], smt);
        return Arrive(winner, state, null, [], Valuation.Empty, smt);
    }

    /// <summary>The position in a new state. If the solver is the environment, it has then picked its inputs.</summary>
    private Position Arrive(Strategy solver, GameState state, Position? previous, ImmutableList<PlayStep> trace, Valuation lastInputs, SmtSession smt)
    {
        string name = game.Locations[state.Location].Name;
        var intent = solver.Decide(state, previous?.Intent) ?? throw new InvalidOperationException($"The play left the proved region at {name}.");
        var position = new Position(solver, intent, previous, trace, lastInputs, []);
        if (intent.HasWon)
        {
            return position with { Outcome = solver == _system ? $"The system has won: it reached {name}." : $"The environment has won: {name} is unsafe." };
        }

        if (solver == _system)
        {
            return position;
        }

        var inputs = solver.ChooseInputs(intent, smt);
        ConcreteMove[] moves = [.. game.Moves(state, inputs)];
        return position with { Inputs = inputs, Moves = moves, Outcome = moves.Length == 0 ? $"The environment has won: the system has no available choice at {name}." : null };
    }

    private Position Enter(Position position, Valuation inputs, SmtSession smt)
    {
        var move = _system.ChooseMove(position.Intent, inputs);
        return Advance(position, inputs, move, _commentary.OfMove(_system, position.Intent, inputs, move), smt);
    }

    private Position Choose(Position position, int? choice, SmtSession smt) => choice >= 0 && choice < position.Moves.Length
        ? Choose(position, position.Moves[choice.Value], smt)
        : throw new PlayException(position.Moves.Length == 1 ? "There is only one choice." : $"Pick one of the {position.Moves.Length} choices.");

    private Position Choose(Position position, ConcreteMove move, SmtSession smt) => Advance(position, position.Inputs, move, _commentary.OfInputs(position.Intent), smt);

    private Position Advance(Position position, Valuation inputs, ConcreteMove move, string reason, SmtSession smt)
    {
        int from = position.Intent.State.Location;
        var choice = Describe(from, move);
        var step = new PlayStep(
            position.Trace.Count + 1, game.Locations[from].Name, Values(game.Inputs, inputs), choice.Text, choice.Target, Values(game.Variables, move.Next.Values), reason);
        return Arrive(position.Solver, move.Next, position, position.Trace.Add(step), inputs, smt);
    }

    private Position Run(Position position, int steps, SmtSession smt, CancellationToken cancellation)
    {
        if (steps is < 1 or > MaxSteps)
        {
            throw new PlayException($"A run has 1 to {MaxSteps} steps.");
        }

        var opponent = new RandomOpponent(game, position.Trace.Count);
        for (int step = 0; step < steps && position.Outcome is null; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            position = position.Solver == _system
                ? Enter(position, opponent.ChooseInputs(position.Intent.State, smt), smt)
                : Choose(position, opponent.ChooseMove(position.Moves), smt);
        }

        return position;
    }

    private PlayChoice Describe(int location, ConcreteMove move)
    {
        var choice = game.ChoiceOf(location, move);
        string target = game.Locations[choice.Target].Name;
        string update = string.Join(", ", game.Variables.Where(choice.Update.ContainsKey).Select(variable => $"{print(Expr.Of(variable))} := {print(choice.Update[variable])}"));
        return new(target, update, update.Length == 0 ? target : $"{target} {{ {update} }}", move.Rule, move.Choice);
    }

    private PlayView View(string? error)
    {
        string[] locations = [.. game.Locations.Select(location => location.Name)];
        if (_position is not { Intent.State: var state } position)
        {
            return new(null, "over", null, [], [], null, [], [], null, error, locations);
        }

        return new(
            position.Solver.Player.Opponent().Name(),
            position.Turn,
            locations[state.Location],
            Values(game.Variables, state.Values),
            Values(game.Inputs, position.Inputs),
            position.Turn == "choice" ? _commentary.OfInputs(position.Intent) : null,
            [.. position.Moves.Select(move => Describe(state.Location, move))],
            position.Trace,
            position.Outcome,
            error,
            locations);
    }

    /// <summary>Immutable, so undo goes back to <c>Previous</c>, and a failed request changes nothing.</summary>
    private sealed record Position(Strategy Solver, Intent Intent, Position? Previous, ImmutableList<PlayStep> Trace, Valuation Inputs, ConcreteMove[] Moves)
    {
        public string? Outcome { get; init; }

        public string Turn => Outcome is not null ? "over" : Solver.Player == Player.System ? "inputs" : "choice";
    }
}

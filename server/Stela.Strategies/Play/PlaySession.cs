using Stela.Certificates;
using Stela.Games;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Strategies;

/// <summary>
/// A play of the user, on the losing side, against the winner's strategy. It is for one thread at a time.
/// </summary>
internal sealed class PlaySession
{
    public const int DefaultSteps = 20;
    public const int MaxSteps = 1000;

    private readonly Solution _solution;
    private readonly PlayedGame _played;
    private readonly Game _game;
    private readonly Successors _successors;
    private readonly Func<Expr, string> _print;
    private readonly Commentary _commentary;
    private readonly PlayPresenter _presenter;
    private Position? _position;

    /// <param name="print">Prints an expression as the user would write it.</param>
    /// <param name="printCondition">Prints a region, and may reword it.</param>
    public PlaySession(
        Specification specification,
        Solution solution,
        Func<Expr, string> print,
        Func<Expr, string>? printCondition = null)
    {
        _solution = solution;
        _played = new(specification, solution);
        _game = specification.Game;
        _successors = new(_game);
        _print = print;
        _commentary = new(_played, term => term.Sort == Sort.Bool ? (printCondition ?? print)(term) : print(term));
        _presenter = new(
            _played,
            _commentary,
            print,
            (location, rule, choice) => QuoteChoice?.Invoke(location, rule, choice));
    }

    /// <summary>
    /// Gives a choice as it is written, by the indices of its location, its rule and itself, or else null.
    /// </summary>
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
                "start" => Start(request, smt, cancellation),
                "inputs" => GiveInputs(Expecting(Turn.Inputs), request, smt),
                "controls" => GiveControls(Expecting(Turn.Controls), request, smt),
                "choose" => Choose(Expecting(Turn.Choice), request.Choice, smt),
                "undo" => _position?.BeforeControls
                    ?? _position?.Previous
                    ?? throw new PlayException("There is nothing to undo."),
                "run" => Run(Expecting(null), request.Steps ?? DefaultSteps, smt, cancellation),
                "resist" => Resist(Expecting(null), request.Steps ?? DefaultSteps, smt, cancellation),
                _ => throw new PlayException($"There is no action '{request.Action}'."),
            };
            return _presenter.View(_position, null);
        }
        catch (Exception fault) when (fault is PlayException or NoControllerException)
        {
            return _presenter.View(_position, fault.Message);
        }
        catch (UndecidedException fault)
        {
            return _presenter.View(_position, $"The play cannot go on: {fault.Message}.");
        }
    }

    private static void RequireSteps(int steps)
    {
        if (steps is < 1 or > MaxSteps)
        {
            throw new PlayException($"A run has 1 to {MaxSteps} steps.");
        }
    }

    private Position Expecting(Turn? turn) => _position switch
    {
        null => throw new PlayException("Start a play first."),
        { Turn: Turn.Over } => throw new PlayException("The play is over. Undo a round, or start again."),
        _ when turn is null || turn == _position.Turn => _position,
        { Turn: Turn.Inputs } => throw new PlayException("You play the environment: enter the inputs."),
        { Turn: Turn.Controls } => throw new PlayException("You play the system: enter the controls."),
        _ => throw new PlayException("You play the system: pick a choice."),
    };

    private Position Start(PlayRequest request, SmtSession smt, CancellationToken cancellation)
    {
        bool isDefault = request.Location is null && (request.Values?.Values.All(string.IsNullOrWhiteSpace) ?? true);
        var favourite = _solution.Verdict == Verdict.Unrealizable ? Player.Environment : Player.System;
        var (state, winner) = isDefault && _solution.LosingStart is { } losing
            ? (_played.Enter(new(_game.Start, losing))!, Player.Environment)
            : PlaySetup.FindStart(_played, request, favourite, smt);
        var solver = _played.StrategyOf(winner, cancellation);
        return Open(new(solver, Decide(solver, state, null), null, []), smt);
    }

    private Intent Decide(Strategy solver, GameState state, Intent? previous) =>
        solver.Decide(state, previous)
        ?? throw new InvalidOperationException($"The play left the proved region at {Name(state)}.");

    private string Name(GameState state) => _game.Locations[_played.SourceOf(state.Location)].Name;

    /// <summary>Begins a round. If the solver is the environment, it picks its inputs.</summary>
    private Position Open(Position position, SmtSession smt)
    {
        string name = Name(position.State);
        bool isSystem = position.Solver.Player == Player.System;

        // An environment that wins also keeps the assumptions, so a broken guarantee ends the play.
        bool isBroken = _played.HasBrokenGuarantee(position.State.Location);
        if (position.Intent.HasWon || (isBroken && !isSystem))
        {
            return position.Ended(
                isSystem ? $"The system has won: it reached {name}."
                : _played.HasFormulas ? "The environment has won: a guarantee is broken for good."
                : $"The environment has won: {name} is unsafe.");
        }

        if (isSystem)
        {
            return LegalInputs(position, smt) is { } legal
                ? position with { Turn = Turn.Inputs, Inputs = legal }
                : position.Ended($"The system has won: the environment has no input to pick at {name}.");
        }

        if (position.Trace.Count > 0 && BreaksGuarantee(position, smt))
        {
            return position.Ended("The environment has won: no round from this state keeps the guarantees.");
        }

        position = position with { Inputs = position.Solver.ChooseInputs(position.Intent, smt) };
        if (PlaySetup.Nearest(LeavingChoice(position), _game.Controls, position.Controls, smt) is not { } controls)
        {
            return position.Ended($"The environment has won: the system has no available choice at {name}.");
        }

        return _game.Controls.Count > 0
            ? position with { Turn = Turn.Controls, Controls = controls }
            : Offer(position, controls);
    }

    /// <summary>
    /// Whether every round from here breaks a guarantee. A formula reads a state in the round that starts there, and a
    /// play that went on for that round would end a round after its cause.
    /// </summary>
    private bool BreaksGuarantee(Position position, SmtSession smt)
    {
        if (!_played.HasFormulas)
        {
            return false;
        }

        var game = _played.Game;
        Expr IsOpen(int next) => Expr.Bool(!_played.HasBrokenGuarantee(next));
        var goesOn = Expr.And(game.InputDomain, new Successors(game).CanEnter(position.State.Location, IsOpen));
        return smt.Check(goesOn.At(game.Variables, position.State.Values)).Status == Satisfiability.Unsatisfiable;
    }

    /// <summary>The last inputs, changed as far as their domain now demands.</summary>
    private Valuation? LegalInputs(Position position, SmtSession smt) =>
        PlaySetup.Nearest(InputCondition(position), _game.Inputs, position.Inputs, smt);

    /// <summary>Holds for the inputs that the environment may pick, with some values of the controls.</summary>
    private Expr InputCondition(Position position) =>
        Expr.And(_game.InputDomain, _game.InputsNeedMove ? HasChoice(position) : Expr.True)
            .At(_game.Variables, position.State.Values);

    /// <summary>Holds for the controls that leave an available choice after the solver's inputs.</summary>
    private Expr LeavingChoice(Position position) =>
        HasChoice(position).At(_game.Variables, position.State.Values).At(_game.Inputs, position.Inputs);

    private Expr HasChoice(Position position) =>
        _successors.CanEnter(_played.SourceOf(position.State.Location), _ => Expr.True);

    private Position Offer(Position position, Valuation controls) => position with
    {
        Turn = Turn.Choice,
        Controls = controls,
        Moves = [.. _game.Moves(_played.ToSource(position.State), position.Inputs, controls)],
        BeforeControls = position.Turn == Turn.Controls ? position : null,
    };

    private Position GiveInputs(Position position, PlayRequest request, SmtSession smt)
    {
        var given = PlaySetup.Parse(_game, request.Values, _game.Inputs, "input");
        return Answer(position, position.Inputs.With(given.Values), smt);
    }

    private Position Answer(Position position, Valuation inputs, SmtSession smt)
    {
        var move = position.Solver.TryChooseMove(position.Intent, inputs)
            ?? throw new PlayException(Refusals.OfInputs(_game, position.State, inputs, _print));
        return Advance(position, inputs, move, _commentary.OfMove(position.Solver, position.Intent, inputs, move), smt);
    }

    private Position GiveControls(Position position, PlayRequest request, SmtSession smt)
    {
        var controls = position.Controls.With(PlaySetup.Parse(_game, request.Values, _game.Controls, "control").Values);
        var offer = Offer(position, controls);
        if (offer.Moves.Count == 0)
        {
            var values = position.State.Values.With(position.Inputs.Values).With(controls.Values);
            throw new PlayException(Refusals.OfControls(_game, values, _print));
        }

        return offer.Moves.Count == 1 ? Take(offer, offer.Moves[0], smt) : offer;
    }

    private Position Choose(Position position, int? choice, SmtSession smt) =>
        choice >= 0 && choice < position.Moves.Count
            ? Take(position, position.Moves[choice.Value], smt)
            : throw new PlayException(
                position.Moves.Count == 1
                    ? "There is only one choice."
                    : $"Pick one of the {position.Moves.Count} choices.");

    /// <param name="chosen">A move of the user's game.</param>
    private Position Take(Position position, ConcreteMove chosen, SmtSession smt)
    {
        var move = _played
            .Game.Moves(position.State, position.Inputs, position.Controls)
            .First(move =>
                _played.Origin(position.State.Location, move.Rule, move.Choice) == (chosen.Rule, chosen.Choice));
        return Advance(
            position.BeforeControls ?? position,
            position.Inputs,
            move,
            _commentary.OfInputs(position.Intent),
            smt);
    }

    private Position Advance(Position position, Valuation inputs, ConcreteMove move, string reason, SmtSession smt)
    {
        var trace = position.Trace.Add(_presenter.Step(position, inputs, move, reason));
        var intent = Decide(position.Solver, move.Next, position.Intent);
        return Open(new(position.Solver, intent, position, trace) { Inputs = inputs, Controls = move.Controls }, smt);
    }

    /// <summary>Plays the system as well as it can, until it has lost or has closed a loop that loses.</summary>
    private Position Resist(Position position, int steps, SmtSession smt, CancellationToken cancellation)
    {
        RequireSteps(steps);
        if (position.Turn == Turn.Inputs)
        {
            throw new PlayException("You play the environment, and only the system can resist. Use 'run'.");
        }

        for (int step = 0; step < steps && position.Turn != Turn.Over; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            position = position.BeforeControls ?? position;
            var legal = LeavingChoice(position);
            var move = new Resistance(_played, position).Best(ControlsByRule(position, legal, smt), legal);
            position = Advance(position, position.Inputs, move, _commentary.OfInputs(position.Intent), smt);
            if (position.LostLoopStart(_played.Game) is not null)
            {
                break;
            }
        }

        return position;
    }

    /// <summary>The controls on show, and for each rule of the played game some controls that enable it.</summary>
    private List<Valuation> ControlsByRule(Position position, Expr legal, SmtSession smt)
    {
        List<Valuation> found = [position.Controls];
        var game = _played.Game;
        foreach (var rule in game.Controls.Count == 0 ? [] : game.Locations[position.State.Location].Rules)
        {
            var guard = rule.Guard.At(game.Variables, position.State.Values).At(game.Inputs, position.Inputs);
            if (PlaySetup.Nearest(Expr.And(legal, guard), game.Controls, position.Controls, smt) is { } controls)
            {
                found.Add(controls);
            }
        }

        return found;
    }

    private Position Run(Position position, int steps, SmtSession smt, CancellationToken cancellation)
    {
        RequireSteps(steps);
        var opponent = new RandomOpponent(position.Trace.Count);
        for (int step = 0; step < steps && position.Turn != Turn.Over; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (position.Turn == Turn.Controls)
            {
                position = Offer(
                    position,
                    opponent.Sample(LeavingChoice(position), _game.Controls, smt) ?? position.Controls);
            }

            position = position.Turn == Turn.Inputs
                ? Answer(position, RandomInputs(position, opponent, smt), smt)
                : Take(position, opponent.Pick(position.Moves), smt);
        }

        return position;
    }

    /// <summary>
    /// Aims at a random rule, since small random numbers alone would never enable a guard such as <c>load > 1000</c>.
    /// </summary>
    private Valuation RandomInputs(Position position, RandomOpponent opponent, SmtSession smt)
    {
        var rules = _game.Locations[_played.SourceOf(position.State.Location)].Rules;
        var guard =
            rules.Count == 0 ? Expr.True : opponent.Pick(rules).Guard.At(_game.Variables, position.State.Values);
        var legal = InputCondition(position);
        return opponent.Sample(Expr.And(legal, guard), _game.Inputs, smt)
            ?? opponent.Sample(legal, _game.Inputs, smt)
            ?? position.Inputs;
    }
}

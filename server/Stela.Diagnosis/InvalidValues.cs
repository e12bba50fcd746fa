using Stela.Games;
using Stela.Logic;

namespace Stela.Diagnosis;

/// <summary>The values of a constant for which a game would fail the checks of its domains, guards and start.</summary>
internal sealed class InvalidValues(Game game, Variable parameter, Reasoner reasoner)
{
    private const long QueryLimit = 200_000;

    private readonly FormulaTable _table = reasoner.Table;
    private readonly Projector _projector = reasoner.Projector;
    private readonly Lowering _lowering = new(reasoner.Table);
    private readonly Var[] _inputs = [.. game.Inputs.Select(reasoner.Table.VarOf)];
    private readonly Var[] _controls = [.. game.Controls.Select(reasoner.Table.VarOf)];
    private readonly Var[] _state = [.. game.Variables.Where(other => other != parameter).Select(reasoner.Table.VarOf)];

    /// <summary>Those values, or null if they could not be found.</summary>
    /// <param name="fault">A further fault, as a condition on the constant and on any other variables.</param>
    public static Expr? Of(Game game, Variable parameter, Expr fault, CancellationToken cancellation)
    {
        using var reasoner = new Reasoner();
        reasoner.Table.Cancellation = cancellation;
        using var limit = reasoner.Budget.Limit(QueryLimit);
        try
        {
            return new Raising().ToExpr(new InvalidValues(game, parameter, reasoner).Find(fault));
        }
        catch (Exception error) when (error is UndecidedException or OperationCanceledException)
        {
            return null;
        }
    }

    private Formula Find(Expr fault)
    {
        Var[] others = [.. fault.Variables().Where(other => other != parameter).Select(_table.VarOf)];
        var start = Lower(Expr.And(game.StartCondition, game.Locations[game.Start].Invariant));
        var noStart = _table.Not(_projector.Exists(_state, start));
        return _table.Or(noStart, _projector.Exists(others, Lower(fault)), _table.Or(game.Locations.Select(Faults)));
    }

    private Formula Faults(Location location)
    {
        var states = Lower(location.Invariant);
        var inputs = _table.And(states, Lower(game.InputDomain));
        var rounds = _table.And(inputs, Lower(game.ControlDomain));
        var guards = location.Rules.Select(rule => _table.And(rounds, Lower(rule.Guard))).ToList();
        var moves = _table.And(rounds, Lower(Expr.Or(location.Rules.Select(HasAvailableChoice))));

        var noInput = _table.Without(states, _projector.Exists(_inputs, inputs));
        var noMove = _table.Without(inputs, _projector.Exists(_controls, moves));
        var uncovered = _table.Without(rounds, _table.Or(guards));
        var faults = new List<Formula> { Somewhere(noInput), Somewhere(noMove), Somewhere(uncovered) };
        for (int first = 0; first < guards.Count; first++)
        {
            faults.AddRange(guards.Skip(first + 1).Select(second => Ambiguous(guards[first], second)));
        }

        return _table.Or(faults);
    }

    // Equivalent guards count as one rule, so only those that overlap and differ are an error.
    private Formula Ambiguous(Formula first, Formula second)
    {
        var overlap = Somewhere(_table.And(first, second));
        var difference = _table.Or(_table.Without(first, second), _table.Without(second, first));
        return overlap.IsFalse ? overlap : _table.And(overlap, Somewhere(difference));
    }

    private Expr HasAvailableChoice(Rule rule)
    {
        var available = rule.Choices.Select(choice => game.Locations[choice.Target].Invariant.Substitute(choice.Update));
        return Expr.And(rule.Guard, Expr.Or(available));
    }

    private Formula Somewhere(Formula formula) => reasoner.Prover.IsSatisfiable(formula)
        ? _projector.Exists([.. _state, .. _inputs, .. _controls], formula)
        : _table.False;

    private Formula Lower(Expr condition) => _lowering.ToFormula(condition);
}

using Stela.Games;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Diagnosis;

/// <summary>Conditions on one constant. They exclude each other, and values that meet none are undecided.</summary>
/// <param name="IsComplete">Every value is realizable, unrealizable or invalid.</param>
/// <param name="Invalid">The values for which the file would have an error, or null if that is unknown.</param>
internal sealed record ParameterAnswer(
    Variable Parameter,
    Expr Realizable,
    Expr Unrealizable,
    bool IsComplete,
    Expr? Invalid);

/// <summary>Finds the values of a constant for which a specification is realizable.</summary>
internal sealed class ParameterSolver : IDisposable
{
    private const int MostAttempts = 24;
    private const long FirstQueryLimit = 200_000;

    private readonly Reasoner _reasoner = new();
    private readonly Lowering _lowering;
    private readonly Game _game;
    private readonly Var[] _others;
    private Formula _realizable;
    private Formula _unrealizable;

    private ParameterSolver(Game game, Variable parameter)
    {
        _game = game;
        _lowering = new(Table);
        _others = [.. game.Variables.Where(variable => variable != parameter).Select(Table.VarOf)];
        _realizable = Table.False;
        _unrealizable = Table.False;
    }

    private FormulaTable Table => _reasoner.Table;

    /// <summary>Returns what is proved, also after a cancellation.</summary>
    /// <param name="specification">Has the constant as a state variable that nothing assigns.</param>
    /// <param name="fault">Holds of the rounds in which the file has an error that the game does not show.</param>
    public static ParameterAnswer Solve(
        SpecificationSolver solver,
        Specification specification,
        Variable parameter,
        Expr fault,
        SolveOptions options,
        CancellationToken cancellation = default)
    {
        using var search = new ParameterSolver(specification.Game, parameter);
        var allInvalid = InvalidValues.Of(specification.Game, parameter, fault, cancellation);
        bool isComplete = search.Run(solver, specification, allInvalid ?? Expr.False, options, cancellation);
        var raising = new Raising();
        var realizable = raising.ToExpr(search._realizable);
        return new(parameter, realizable, raising.ToExpr(search._unrealizable), isComplete, allInvalid);
    }

    public void Dispose() => _reasoner.Dispose();

    // Each attempt starts only from the values that are still open, as fewer states are reached from those.
    private bool Run(
        SpecificationSolver solver,
        Specification specification,
        Expr invalid,
        SolveOptions options,
        CancellationToken cancellation)
    {
        try
        {
            var valid = Table.Not(_lowering.ToFormula(invalid));
            long queries = FirstQueryLimit;
            for (int attempt = 0; attempt < MostAttempts; attempt++)
            {
                var open = Table.Without(valid, Table.Or(_realizable, _unrealizable));
                if (!_reasoner.Prover.IsSatisfiable(open))
                {
                    return true;
                }

                if (cancellation.IsCancellationRequested || queries / 2 > options.QueryLimit)
                {
                    return false;
                }

                var start = Expr.And(_game.StartCondition, new Raising().ToExpr(open));
                var narrowed = specification with { Game = _game with { StartCondition = start } };
                var limited = options with
                {
                    VerdictOnly = attempt % 2 == 1,
                    WantProof = false,
                    QueryLimit = Math.Min(queries, options.QueryLimit),
                };
                Learn(solver.Solve(narrowed, limited, cancellation: cancellation).Locations[_game.Start], valid);
                queries *= attempt % 2 == 1 ? 2 : 1;
            }
        }
        catch (UndecidedException)
        {
            // What was learnt before stands.
        }

        return false;
    }

    private void Learn(LocationRegions regions, Formula valid)
    {
        // A budget bounds this work, and not the caller's token, so that a solve that was cut short still counts.
        using var limit = _reasoner.Budget.Limit(FirstQueryLimit);

        // A region also covers values for which the file has an error, and those have no verdict.
        var start = Table.And(
            valid,
            _lowering.ToFormula(Expr.And(_game.StartCondition, _game.Locations[_game.Start].Invariant)));
        var allWin = _reasoner.Projector.ForAll(_others, Table.Implies(start, _lowering.ToFormula(regions.System)));
        _realizable = Table.Or(_realizable, Table.And(allWin, _reasoner.Projector.Exists(_others, start)));
        var oneLoses = _reasoner.Projector.Exists(_others, Table.And(start, _lowering.ToFormula(regions.Environment)));
        _unrealizable = Table.Or(_unrealizable, oneLoses);
    }
}

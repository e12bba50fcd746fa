using Stela.Games;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Diagnosis;

/// <summary>Explains a verdict by solving the specification again with some of its requirements left out.</summary>
internal sealed class Why
{
    // A variant can be much harder than the whole, and one such must not use up the time of all the others.
    private const long LeastVariantQueries = 300_000;
    private const long VariantQueryFactor = 20;

    private readonly SpecificationSolver _solver;
    private readonly Specification _whole;
    private readonly SolveOptions _options;
    private readonly CancellationToken _cancellation;
    private bool _sawUnknown;

    // Each conflict that the search finds lies within the one before, so the last is the answer's.
    private Valuation? _lastLosingStart;

    private Why(SpecificationSolver solver, Specification whole, SolveOptions options, CancellationToken cancellation)
    {
        _solver = solver;
        _whole = whole;
        _options = options;
        _cancellation = cancellation;
    }

    /// <summary>Returns what is proved, also after a cancellation.</summary>
    /// <param name="solution">The specification's solution, with or without complete regions.</param>
    public static WhyAnswer Explain(
        SpecificationSolver solver,
        Specification specification,
        Solution solution,
        SolveOptions options,
        CancellationToken cancellation = default)
    {
        long queries = Math.Max(LeastVariantQueries, VariantQueryFactor * solution.Statistics.Queries);
        var variantOptions = options with
        {
            VerdictOnly = true,
            WantProof = false,
            QueryLimit = Math.Min(options.QueryLimit, queries),
        };
        var why = new Why(solver, specification.AsStated(), variantOptions, cancellation);
        return solution.Verdict switch
        {
            Verdict.Realizable => why.ExplainRealizable(),
            Verdict.Unrealizable => why.ExplainUnrealizable(solution),
            _ => new(Verdict.Unknown) { IsMinimal = false, IsVacuityDecided = false },
        };
    }

    private static int[] LinesOf(IEnumerable<Requirement> requirements) =>
        [.. requirements.Select(requirement => requirement.Line).Distinct().Order()];

    private static Requirement[] Among(IReadOnlyList<Requirement> requirements, int[] lines) =>
        [.. requirements.Where(requirement => lines.Contains(requirement.Line))];

    private WhyAnswer ExplainUnrealizable(Solution solution)
    {
        var answer = new WhyAnswer(Verdict.Unrealizable)
        {
            Conflict = [_whole.ObjectiveLine],
            Core = _whole,
            LosingStart = solution.LosingStart,
        };
        if (_whole.Contracts.Count > 0)
        {
            int[] lines = LinesOf(_whole.Contracts.SelectMany(contract => contract.Guarantees));
            int[] conflict = MinimalSubset.Of(lines, IsConflict);
            answer = answer with
            {
                Conflict = conflict,
                Core = WithGuarantees(conflict),
                LosingStart = _lastLosingStart ?? solution.LosingStart,
                IsMinimal = !_sawUnknown,
            };
        }

        return answer with { WinningStart = WinningStart(solution) };
    }

    private bool IsConflict(int[] lines)
    {
        var solution = Solve(WithGuarantees(lines));
        _lastLosingStart = solution?.LosingStart ?? _lastLosingStart;
        return solution?.Verdict == Verdict.Unrealizable;
    }

    private WhyAnswer ExplainRealizable()
    {
        int[] lines = LinesOf(_whole.Contracts.SelectMany(contract => contract.Assumptions));
        int[] needed = MinimalSubset.Of(lines, kept => Solve(WithAssumptions(kept))?.Verdict == Verdict.Realizable);
        bool isMinimal = !_sawUnknown;

        _sawUnknown = false;
        var falsifiable = _whole.Contracts.Where(CanFalsifyAssumptions).ToList();
        return new(Verdict.Realizable)
        {
            Unneeded = [.. lines.Except(needed)],
            Falsifiable = LinesOf(falsifiable.SelectMany(contract => contract.Assumptions)),
            IsMinimal = isMinimal,
            IsVacuityDecided = !_sawUnknown || falsifiable.Count > 0,
        };
    }

    // A guarantee that nothing meets leaves the system only that way to meet the contract.
    private bool CanFalsifyAssumptions(Contract contract)
    {
        if (contract.Assumptions.Count == 0 || contract.Guarantees.Count == 0)
        {
            return false;
        }

        var impossible = new Requirement(new Ltl.Condition(Expr.False), contract.Assumptions[0].Line);
        var variant = With(other =>
            ReferenceEquals(other, contract) ? other with { Guarantees = [impossible] } : other);
        return Solve(variant)?.Verdict == Verdict.Realizable;
    }

    private Expr? WinningStart(Solution known)
    {
        var game = _whole.Game;
        var regions = known.Locations[game.Start];
        var start = Expr.And(game.StartCondition, game.Locations[game.Start].Invariant);
        if (StartStates.Exist(Expr.And(start, regions.System), _cancellation) is true)
        {
            return regions.System;
        }

        var undecided = Expr.And(start, Expr.Not(regions.Environment));
        if (StartStates.Exist(undecided, _cancellation) is not true)
        {
            return null;
        }

        var solution = _solver.Solve(_whole, _options with { VerdictOnly = false }, cancellation: _cancellation);
        var winning = solution.Locations[game.Start].System;
        return StartStates.Exist(Expr.And(start, winning), _cancellation) is true ? winning : null;
    }

    private Solution? Solve(Specification variant)
    {
        var solution =
            _cancellation.IsCancellationRequested ? null : _solver.Solve(variant, _options, null, _cancellation);
        _sawUnknown |= solution is null or { Verdict: Verdict.Unknown };
        return solution;
    }

    private Specification WithGuarantees(int[] lines) =>
        With(contract => contract with { Guarantees = Among(contract.Guarantees, lines) });

    private Specification WithAssumptions(int[] lines) =>
        With(contract => contract with { Assumptions = Among(contract.Assumptions, lines) });

    private Specification With(Func<Contract, Contract> change) =>
        _whole with { Contracts = [.. _whole.Contracts.Select(change)] };
}

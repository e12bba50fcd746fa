using System.Diagnostics;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>Solves specifications, one at a time. Keep it across edits, as its memos speed up the next one.</summary>
internal sealed class SpecificationSolver : IDisposable
{
    private readonly GameSolver _games = new();

    /// <summary>
    /// Returns what is proved, also after a cancellation. Its locations are those of the specification's game.
    /// </summary>
    public Solution Solve(
        Specification specification,
        SolveOptions options,
        Action<Solution>? progress = null,
        CancellationToken cancellation = default)
    {
        if (specification.Contracts.Count == 0)
        {
            return _games.Solve(specification.Game, options, progress, cancellation);
        }

        long started = Stopwatch.GetTimestamp();
        Product product;
        try
        {
            product = ProductConstruction.Build(specification, options.VerdictOnly, cancellation);
        }
        catch (OperationCanceledException)
        {
            return Unsolved(specification, started, []);
        }
        catch (FormulaLimitException limit)
        {
            var unsolved = Unsolved(specification, started, [$"formulas: {limit.Message}"]);
            return unsolved with { Obstacle = new(UnknownCause.FormulaTooLarge, null) };
        }

        var source = new SourceResults(product);
        Solution ToSource(Solution solution) => source.Of(solution) with
        {
            Statistics = solution.Statistics with { Milliseconds = MillisecondsSince(started) },
        };
        Action<Solution>? report = progress is null ? null : solution => progress(ToSource(solution));
        return ToSource(_games.Solve(product.Game, options, report, cancellation));
    }

    /// <summary>The abstract states and templates, or null if there are too many.</summary>
    public AbstractView? Abstract(
        Specification specification,
        SolveOptions options,
        CancellationToken cancellation = default)
    {
        if (specification.Contracts.Count == 0)
        {
            return _games.Abstract(specification.Game, options, cancellation);
        }

        try
        {
            // Automata are in variables only when they have too many combinations of states to list.
            var product = ProductConstruction.Build(specification, isStartOnly: false, cancellation);
            var view = product.AutomatonVariables.Count == 0
                ? _games.Abstract(product.Game, options, cancellation)
                : null;
            return view is null ? null : new SourceResults(product).Of(view);
        }
        catch (FormulaLimitException)
        {
            return null;
        }
    }

    public void Dispose() => _games.Dispose();

    private static long MillisecondsSince(long started) => (long)Stopwatch.GetElapsedTime(started).TotalMilliseconds;

    private static Solution Unsolved(Specification specification, long started, string[] skippedStages)
    {
        var nothing = new LocationRegions(Expr.False, Expr.False, IsComplete: false);
        var statistics = new SolveStatistics(MillisecondsSince(started), 0, 0, 0, 0, 0, 0, skippedStages);
        LocationRegions[] locations = [.. specification.Game.Locations.Select(_ => nothing)];
        return new(Verdict.Unknown, SolveStage.Finished, locations, null, statistics, [], null);
    }
}

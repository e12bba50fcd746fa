using Stela.Certificates;
using Stela.Games;
using Stela.Solver.Forward;
using Stela.Testing;

namespace Stela.Solver.Tests.Forward;

/// <summary>Runs the forward engine alone, within a budget of work.</summary>
internal static class ForwardRun
{
    /// <summary>Whatever it proves has passed the checker again, as a stored certificate.</summary>
    public static Solution? Solve(Game game, long ticks)
    {
        if (new ForwardEngine(game, default).Run(ticks) is not { } result)
        {
            return null;
        }

        var certificate = result.ToCertificate();
        var regions = game.Locations.Select((location, index) => new LocationRegions(
            Logic.Expr.And(location.Invariant, certificate.System[index]),
            Logic.Expr.And(location.Invariant, certificate.Environment[index]),
            IsComplete: false));
        var verdict = result.Winner == Player.System ? Verdict.Realizable : Verdict.Unrealizable;
        var statistics = new SolveStatistics(0, 0, 0, 0, 0, 0, 0, []);
        var solution = new Solution(
            verdict,
            SolveStage.Finished,
            [.. regions],
            result.LosingStart,
            statistics,
            [],
            certificate.Proof);
        var verification = solution.Verify(game);
        Assert.True(verification.IsValid, verification.Message);
        Assert.Equal(result.Winner, verification.Winner);
        return solution;
    }

    /// <summary>The game of a text, or its product with its formulas.</summary>
    public static Game GameOf(string text)
    {
        var specification = TestGames.Analyse(text).Specification!;
        return specification.Contracts.Count == 0
            ? specification.Game
            : ProductConstruction.Build(specification, isStartOnly: true, default).Game;
    }

    /// <summary>The most loops that stand inside each other.</summary>
    public static int LoopDepth(IReadOnlyList<Layer> layers) => layers.Select(layer => layer switch
    {
        LoopLayer loop => 1 + LoopDepth(loop.Body),
        StayLayer stay => LoopDepth(stay.Body),
        _ => 0,
    }).DefaultIfEmpty().Max();
}

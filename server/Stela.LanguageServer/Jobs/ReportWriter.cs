using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;

namespace Stela.LanguageServer;

/// <summary>Words a solution. Once its token is cancelled, the printer leaves formulas as they stand, which is long but right.</summary>
internal sealed class ReportWriter(Game game, ConditionPrinter printer)
{
    private const int MostSubgames = 500;

    /// <summary>The time for wording what nobody waits for, or what a run that was stopped has proved.</summary>
    private static readonly TimeSpan Allowance = TimeSpan.FromMilliseconds(250);

    /// <summary>The hints go ahead, so that they do not wait for the sub-games.</summary>
    public static SolveReport Final(Analysis analysis, Solution solution, Action<Answer> onProgress, CancellationToken cancellation)
    {
        using var wording = new CancellationTokenSource();
        using var hurry = cancellation.Register(() => wording.CancelAfter(Allowance));
        using var printer = ConditionPrinter.For(analysis, wording.Token);
        var writer = new ReportWriter(analysis.Game!, printer);
        var report = writer.Regions(solution);
        if (solution.Subgames.Count == 0)
        {
            return report;
        }

        onProgress(report);
        if (!cancellation.IsCancellationRequested)
        {
            wording.CancelAfter(Allowance);
        }

        return report with { Subgames = [.. solution.Subgames.OrderByDescending(subgame => subgame.Hits).Take(MostSubgames).Select(writer.Subgame)] };
    }

    public SolveReport Regions(Solution solution) => new(
        solution.Verdict,
        solution.IsComplete,
        solution.Statistics.Milliseconds,
        solution.Locations.Index().ToDictionary(pair => Name(pair.Index), pair => Location(pair.Index, pair.Item)),
        solution.LosingStart is { } start ? ExprPrinter.Values(game.Variables, start) : null,
        []);

    private LocationReport Location(int index, LocationRegions regions)
    {
        var hint = printer.Describe(index, regions.System, regions.Environment, regions.IsComplete);
        return new(hint.Label, hint.Winner);
    }

    private SubgameReport Subgame(SubgameResult result) => new(
        result.Player,
        [.. result.Locations.Select(Name)],
        Conditions(result.Source),
        Conditions(result.Target),
        [.. result.Independent.Select(variable => variable.Name)],
        [.. result.Rankings.Select(r => new RankingReport(Name(r.Location), Condition(r.Location, r.States), ExprPrinter.Print(r.Rank), ExprPrinter.Value(Sort.Real, r.Decrease))).Distinct()],
        result.Hits);

    private List<LocatedCondition> Conditions(IReadOnlyDictionary<int, Expr> region) =>
        [.. region.Where(part => !part.Value.IsFalse).OrderBy(part => part.Key).Select(part => new LocatedCondition(Name(part.Key), Condition(part.Key, part.Value)))];

    private string Condition(int location, Expr formula) => printer.Print(formula, game.Locations[location].Invariant);

    private string Name(int location) => game.Locations[location].Name;
}

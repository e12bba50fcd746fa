using System.Text.Json;
using Stela.Games;
using Stela.Language;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>
/// The part of <c>explain --trace</c>: which heuristics were tried, at what cost, and how each ended.
/// </summary>
internal static class TraceSection
{
    public static Section Of(Game game, Solution solution) =>
        Section.Of("Trace", solution.Trace.Select(entry => Line(game, entry)), "No heuristic was tried.");

    private static string Line(Game game, TraceEntry entry)
    {
        string place = $"{entry.Player.Name()} at {Names.Quote(game.Locations[entry.Location].Name)}";
        string method = Hyphenated(entry.Heuristic) + (entry.Loop is { } loop ? ", " + Hyphenated(loop) : "");
        string effort = $"{Wording.Count(entry.Attempts, "attempt")}, cost {entry.Cost}";
        return $"{place}: {method} ({effort}): {Outcome(entry.Outcome)}";
    }

    private static string Outcome(TraceOutcome outcome) => outcome switch
    {
        TraceOutcome.Proved => "proved",
        TraceOutcome.AlreadyWon => "failed, as the guessed states were won already",
        TraceOutcome.RankDoesNotFall => "failed, as the rank does not fall from every guessed state",
        TraceOutcome.NothingGained => "failed, as it found no more than plain steps do",
        TraceOutcome.OutOfBudget => "failed, as it passed its budget",
        _ => "failed, as a query could not be decided",
    };

    // These are the names in the code and in docs/solver.md, so that a reader can look them up.
    private static string Hyphenated<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}

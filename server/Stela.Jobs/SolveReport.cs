using Stela.Games;
using Stela.Language.Formatting;

namespace Stela.Jobs;

/// <summary>The solver's verdict, for a process that does not know the solver.</summary>
internal enum Realizability
{
    Unknown,
    Realizable,
    Unrealizable,
}

/// <summary>A solution with its formulas printed.</summary>
/// <param name="Locations">They go by name, which unlike an index still means something after an edit.</param>
/// <param name="LosingStart">The values of the variables at a start that loses, if the game is unrealizable.</param>
/// <param name="Cause">What kept the run from a complete answer, where, and what to try.</param>
/// <param name="HasSettled">The run ended because its time after the verdict was up, and more time may help.</param>
internal sealed record SolveReport(
    Realizability Verdict,
    bool IsComplete,
    long Milliseconds,
    IReadOnlyDictionary<string, LocationReport> Locations,
    string? LosingStart,
    IReadOnlyList<SubgameReport> Subgames,
    IReadOnlyList<RankingReport> Rankings,
    string? Cause = null,
    bool HasSettled = false) : Answer;

/// <param name="BriefHint">For a long exact hint, a short one that is proved but names only some cases.</param>
internal sealed record LocationReport(string Hint, string? BriefHint, LocationWinner Winner);

/// <summary>In a sub-game, the player forces the play from the source to the target.</summary>
/// <param name="Independent">The variables that this leaves unchanged, as they are written.</param>
/// <param name="Hits">How often the solver used the result.</param>
internal sealed record SubgameReport(
    Player Player,
    IReadOnlyList<string> Locations,
    IReadOnlyList<LocatedCondition> Source,
    IReadOnlyList<LocatedCondition> Target,
    IReadOnlyList<string> Independent,
    IReadOnlyList<RankingReport> Rankings,
    int Hits);

internal sealed record LocatedCondition(string Location, string Condition);

/// <summary>The player can end a loop, because its rank is bounded below and falls in each turn.</summary>
/// <param name="Depth">The number of loops around this one.</param>
internal sealed record RankingReport(
    Player Player,
    LocatedCondition States,
    string Rank,
    string Decrease,
    int Depth = 0,
    bool IsFromCache = false);

using System.Text.Json.Serialization;
using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.LanguageServer;

/// <summary>What a worker sends back. Formulas are printed by then, as wording them needs Z3.</summary>
[JsonDerivedType(typeof(Nothing), "nothing")]
[JsonDerivedType(typeof(Failure), "failure")]
[JsonDerivedType(typeof(CheckAnswer), "check")]
[JsonDerivedType(typeof(AbstractAnswer), "abstract")]
[JsonDerivedType(typeof(StageReport), "stage")]
[JsonDerivedType(typeof(SolveReport), "solve")]
[JsonDerivedType(typeof(ChoiceAnswer), "choice")]
[JsonDerivedType(typeof(TextAnswer), "text")]
[JsonDerivedType(typeof(PlayAnswer), "play")]
internal abstract record Answer;

/// <summary>The job has no result, or needs a solution or a play that this process does not have.</summary>
internal sealed record Nothing : Answer;

/// <param name="IsFatal">No job can succeed in this installation.</param>
internal sealed record Failure(string Message, bool IsFatal = false) : Answer;

internal sealed record CheckAnswer(IReadOnlyList<Diagnostic> Diagnostics) : Answer;

internal sealed record AbstractAnswer(IReadOnlyList<AbstractLocation> Locations) : Answer;

/// <param name="States">Null if the game has too many.</param>
/// <param name="Otherwise">What the location's <c>otherwise</c> amounts to, if it has one.</param>
internal sealed record AbstractLocation(IReadOnlyList<WordedState>? States, string? Otherwise);

/// <summary>An <see cref="AbstractStateView"/> with its predicate printed.</summary>
internal sealed record WordedState(
    string Predicate,
    Player? Winner,
    IReadOnlyList<int> EnabledRules,
    IReadOnlyList<SystemAdvice> SystemAdvice,
    IReadOnlyList<EnvironmentAdvice> EnvironmentAdvice);

internal sealed record StageReport(SolveStage Stage) : Answer;

/// <param name="Locations">By name, which unlike an index still means something after an edit.</param>
/// <param name="LosingStart">Values of the variables, if the game is unrealizable.</param>
internal sealed record SolveReport(
    Verdict Verdict,
    bool IsComplete,
    long Milliseconds,
    IReadOnlyDictionary<string, LocationReport> Locations,
    string? LosingStart,
    IReadOnlyList<SubgameReport> Subgames) : Answer;

internal sealed record LocationReport(string Hint, LocationWinner Winner);

/// <summary>A <see cref="SubgameResult"/> with its formulas printed.</summary>
internal sealed record SubgameReport(
    Player Player,
    IReadOnlyList<string> Locations,
    IReadOnlyList<LocatedCondition> Source,
    IReadOnlyList<LocatedCondition> Target,
    IReadOnlyList<string> Independent,
    IReadOnlyList<RankingReport> Rankings,
    int Hits);

internal sealed record LocatedCondition(string Location, string Condition);

internal sealed record RankingReport(string Location, string States, string Rank, string Decrease);

/// <param name="Conditions">For each choice asked for, where it is safe, taking the guard for granted.</param>
/// <param name="AreExact">If not, a choice may be safe elsewhere too.</param>
internal sealed record ChoiceAnswer(IReadOnlyList<string> Conditions, bool AreExact) : Answer;

internal sealed record TextAnswer(string Text) : Answer;

internal sealed record PlayAnswer(PlayView View) : Answer;

using System.Text.Json.Serialization;
using Stela.Language;

namespace Stela.Jobs;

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
[JsonDerivedType(typeof(WhyReport), "why")]
[JsonDerivedType(typeof(ParameterReport), "parameter")]
internal abstract record Answer;

/// <summary>The job has no result, or needs a solution or a play that this process does not have.</summary>
internal sealed record Nothing : Answer;

/// <param name="IsFatal">No job can succeed in this installation.</param>
internal sealed record Failure(string Message, bool IsFatal = false) : Answer;

internal sealed record CheckAnswer(IReadOnlyList<Diagnostic> Diagnostics) : Answer;

/// <param name="Stage">What the solver is doing, in a few words.</param>
internal sealed record StageReport(string Stage) : Answer;

/// <param name="Conditions">For each choice asked for, where it is safe, taking the guard for granted.</param>
/// <param name="AreExact">If not, a choice may be safe elsewhere too.</param>
internal sealed record ChoiceAnswer(IReadOnlyList<string> Conditions, bool AreExact) : Answer;

/// <summary>A generated file: a converted game or a controller.</summary>
internal sealed record TextAnswer(string Text, IReadOnlyList<string> Warnings) : Answer;

/// <param name="Json">The play in the shape of the protocol. The server only adds places in the text to it.</param>
internal sealed record PlayAnswer(string Json) : Answer;

/// <param name="Text">Such as <c>realizable iff capacity >= 5</c>.</param>
/// <param name="IsComplete">Every value of the constant is decided.</param>
internal sealed record ParameterReport(string Text, bool IsComplete) : Answer;

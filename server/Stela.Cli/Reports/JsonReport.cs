using System.Text.Json;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>The output of <c>solve --json</c>. Scripts rely on every name here.</summary>
internal sealed class JsonReport(Terminal terminal, ParameterResult? parameter = null) : ISolveReport
{
    public void Write(CheckedFile source, Solution? solution, Supervisor supervisor)
    {
        var locations = solution is null ? [] : WordedRegions.Of(source.File!, solution, supervisor, withTerms: true);
        terminal.Out.WriteDocument(JsonLine.OfFile(source, json =>
        {
            json.WriteString("verdict", ResultNames.Outcome(source, solution).ToLowerInvariant());
            WriteCompleteness(json, source, solution, locations.Any(location => location.IsCut), supervisor);
            json.WriteStartArray("locations");
            foreach (var location in locations)
            {
                WriteLocation(json, location);
            }

            json.WriteEndArray();
            if (solution?.LosingStart is { } values)
            {
                json.WriteState("losingStart", source.File!.Game, values);
            }

            if (parameter is not null)
            {
                WriteParameter(json, parameter);
            }

            WriteStatistics(json, solution?.Statistics ?? Solving.NoWork);
        }));
        source.PrintProblem(terminal);
    }

    private static void WriteCompleteness(
        Utf8JsonWriter json,
        CheckedFile source,
        Solution? solution,
        bool isCut,
        Supervisor supervisor)
    {
        bool isComplete = solution?.IsComplete == true && !isCut;
        json.WriteBoolean("complete", isComplete);

        // The length of the output is a share of the memory limit.
        if (!isComplete && (supervisor.Stopped ?? (isCut ? StopReason.Memory : null)) is { } reason)
        {
            json.WriteString("stopped", ResultNames.Of(reason));
        }

        if (isCut)
        {
            json.WriteBoolean("truncated", true);
        }

        if (solution is { Verdict: Verdict.Unknown })
        {
            json.WriteString("cause", Solving.WhyUnfinished(source.File!, solution, supervisor));
        }
    }

    private static void WriteLocation(Utf8JsonWriter json, WordedLocation location)
    {
        json.WriteStartObject();
        json.WriteString("name", location.Name);
        json.WriteString("system", location.System);
        json.WriteString("environment", location.Environment);
        json.WriteString("condition", location.Hint.Condition);
        if (location.IsCut)
        {
            json.WriteBoolean("truncated", true);
        }

        json.WriteEndObject();
    }

    private static void WriteParameter(Utf8JsonWriter json, ParameterResult parameter)
    {
        var answer = parameter.Answer;
        json.WriteStartObject("parameter");
        json.WriteString("name", answer.Parameter.Name);
        json.WriteString("realizable", SmtLib.Print(answer.Realizable));
        json.WriteString("unrealizable", SmtLib.Print(answer.Unrealizable));
        json.WriteString("invalid", answer.Invalid is null ? null : SmtLib.Print(answer.Invalid));
        json.WriteBoolean("complete", answer.IsComplete);
        json.WriteString("text", parameter.Text);
        json.WriteEndObject();
    }

    private static void WriteStatistics(Utf8JsonWriter json, SolveStatistics statistics)
    {
        json.WriteStartObject("statistics");
        json.WriteNumber("milliseconds", statistics.Milliseconds);
        json.WriteNumber("smtCalls", statistics.Queries);
        json.WriteNumber("z3Calls", statistics.Z3Calls);
        json.WriteNumber("abstractStates", statistics.AbstractStates);
        json.WriteNumber("cacheEntries", statistics.CacheEntries);
        json.WriteNumber("cacheHits", statistics.CacheHits);
        json.WriteNumber("accelerations", statistics.Accelerations);
        json.WriteStartArray("skippedStages");
        foreach (string stage in statistics.SkippedStages)
        {
            json.WriteStringValue(stage);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }
}

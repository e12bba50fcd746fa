using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>The output of <c>--json</c>: one object on one line for each file. Scripts rely on every name here.</summary>
internal sealed class JsonReport(Terminal terminal) : ISolveReport
{
    public static Option Flag { get; } = new("--json", "Print one JSON object for each file, on one line");

    /// <summary>One object and a line end.</summary>
    public static string Line(Action<Utf8JsonWriter> writeMembers)
    {
        using var buffer = new MemoryStream();

        // The default encoder would spell out the < and > of every formula.
        using (var json = new Utf8JsonWriter(buffer, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.ToArray()) + "\n";
    }

    public static string OfCheck(CheckedFile source) => OfFile(source, _ => { });

    public void Write(CheckedFile source, Solution? solution, Supervisor supervisor)
    {
        var hints = solution is null ? [] : Solving.Hints(source.File!.Analysis, solution, supervisor);
        terminal.Out.WriteDocument(OfSolve(source, solution, hints, supervisor.Stopped));
        source.PrintProblem(terminal);
    }

    private static string OfSolve(CheckedFile source, Solution? solution, Hint[] hints, StopReason? stopped) => OfFile(source, json =>
    {
        json.WriteString("verdict", Words.Outcome(source, solution).ToLowerInvariant());
        json.WriteBoolean("complete", solution?.IsComplete == true);
        if (stopped is not null && solution?.IsComplete != true)
        {
            json.WriteString("stopped", stopped == StopReason.Timeout ? "timeout" : stopped == StopReason.Memory ? "memory" : "interrupt");
        }

        json.WriteStartArray("locations");
        for (int index = 0; index < hints.Length; index++)
        {
            json.WriteStartObject();
            json.WriteString("name", source.File!.Game.Locations[index].Name);
            json.WriteString("system", SmtLib.Print(solution!.Locations[index].System));
            json.WriteString("environment", SmtLib.Print(solution.Locations[index].Environment));
            json.WriteString("condition", hints[index].Condition);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        if (solution?.LosingStart is { } values)
        {
            WriteState(json, "losingStart", source.File!.Game, values);
        }

        WriteStatistics(json, solution?.Statistics ?? Solving.NoWork);
    });

    private static string OfFile(CheckedFile source, Action<Utf8JsonWriter> writeResult) => Line(json =>
    {
        json.WriteString("file", source.Path);
        writeResult(json);
        json.WriteStartArray("diagnostics");
        foreach (var diagnostic in source.Diagnostics)
        {
            WriteDiagnostic(json, source.File!.Analysis.Source, diagnostic);
        }

        json.WriteEndArray();
        if (source.Problem is not null)
        {
            json.WriteString("error", source.Problem);
        }
    });

    private static void WriteDiagnostic(Utf8JsonWriter json, SourceText text, Diagnostic diagnostic)
    {
        json.WriteStartObject();
        json.WriteString("code", diagnostic.Code);
        json.WriteString("severity", Words.Of(diagnostic.Severity));
        json.WriteString("message", diagnostic.Message);
        json.WriteStartObject("range");
        WritePosition(json, "start", text.PositionAt(diagnostic.Span.Start));
        WritePosition(json, "end", text.PositionAt(diagnostic.Span.End));
        json.WriteEndObject();
        if (diagnostic.Witness is { } witness)
        {
            json.WriteStartObject("witness");
            foreach (var value in witness)
            {
                json.WriteString(value.Name, value.Value);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WritePosition(Utf8JsonWriter json, string name, LinePosition position)
    {
        json.WriteStartObject(name);
        json.WriteNumber("line", position.Line);
        json.WriteNumber("character", position.Character);
        json.WriteEndObject();
    }

    private static void WriteState(Utf8JsonWriter json, string name, Game game, Valuation values)
    {
        json.WriteStartObject(name);
        foreach (var variable in game.Variables)
        {
            json.WriteString(variable.Name, SmtLib.Print(variable.Sort, values[variable]));
        }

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

using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Stela.Games;
using Stela.Language;
using Stela.Logic;

namespace Stela.Cli;

/// <summary>What the outputs of <c>--json</c> share: one object on one line. Scripts rely on every name here.</summary>
internal static class JsonLine
{
    public static FlagOption Flag { get; } =
        new("--json", "Print one JSON object for each file, on one line");

    /// <summary>One object and a line end.</summary>
    public static string Of(Action<Utf8JsonWriter> writeMembers)
    {
        using var buffer = new MemoryStream();

        // The default encoder would spell out the < and > of every formula.
        using (var json = new Utf8JsonWriter(buffer, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }

        buffer.WriteByte((byte)'\n');
        return Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length);
    }

    /// <summary>The file's name, a result, and the file's diagnostics.</summary>
    public static string OfFile(CheckedFile source, Action<Utf8JsonWriter>? writeResult = null) => Of(json =>
    {
        json.WriteString("file", source.Path);
        writeResult?.Invoke(json);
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

    public static void WriteState(this Utf8JsonWriter json, string name, Game game, Valuation values)
    {
        json.WriteStartObject(name);
        foreach (var variable in game.Variables)
        {
            json.WriteString(variable.Name, SmtLib.Print(variable.Sort, values[variable]));
        }

        json.WriteEndObject();
    }

    private static void WriteDiagnostic(Utf8JsonWriter json, SourceText text, Diagnostic diagnostic)
    {
        json.WriteStartObject();
        json.WriteString("code", diagnostic.Code);
        json.WriteString("severity", DiagnosticText.NameOf(diagnostic.Severity));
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
}

using Newtonsoft.Json.Linq;
using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>Keeps the documents and the settings in step with the editor.</summary>
internal static class SyncHandler
{
    public static void Register(Router router)
    {
        var workspace = router.Workspace;
        router.Capabilities["textDocumentSync"] = new JObject { ["openClose"] = true, ["change"] = 2 };
        router.OnNotification("textDocument/didOpen", parameters => Open(workspace, parameters));
        router.OnNotification("textDocument/didChange", parameters => Change(workspace, parameters));
        router.OnNotification("textDocument/didClose", parameters => workspace.Close(parameters.DocumentUri()));
        router.OnNotification("workspace/didChangeConfiguration", parameters => workspace.Loop.Start(() => workspace.ConfigureAsync(parameters.At("settings.stela"))));
    }

    private static void Open(Workspace workspace, JToken parameters)
    {
        var (uri, text) = (parameters.DocumentUri(), DateLikeText.Read(parameters.At("textDocument")));
        var format = parameters.Text("textDocument.languageId") switch
        {
            "stela" => GameFormat.Stela,
            "rpg" => GameFormat.Rpg,
            _ => FormatDetection.Detect(uri, text),
        };
        workspace.Open(uri, parameters.Integer("textDocument.version") ?? 0, format, text);
    }

    private static void Change(Workspace workspace, JToken parameters)
    {
        var document = workspace.Find(parameters.DocumentUri()) ?? throw Json.BadParameters("The document is not open.");
        var source = document.Current.Source;
        List<TextEdit> edits = [];
        foreach (var change in parameters.At("contentChanges") as JArray ?? throw Json.BadParameters("contentChanges is missing."))
        {
            var span = change.At("range") is { Type: not JTokenType.Null } range ? Span(source, range) : new(0, source.Length);
            var edit = Narrow(span.Start, source[span], DateLikeText.Read(change));
            edits.Add(edit);
            source = new(source.Apply([edit]));
        }

        document.Change(parameters.Integer("textDocument.version") ?? document.Current.Version, source, edits);
    }

    private static TextSpan Span(SourceText source, JToken range)
    {
        int Offset(string end) => (range.Integer(end + ".line"), range.Integer(end + ".character")) is ({ } line, { } character)
            ? source.OffsetAt(new(line, character))
            : throw Json.BadParameters("A range needs two positions.");

        var (start, end) = (Offset("start"), Offset("end"));
        return new(Math.Min(start, end), Math.Max(start, end));
    }

    /// <summary>Some clients send whole lines, or the whole text. Narrowed to what differs, the edit leaves the diagnostics around it in place.</summary>
    private static TextEdit Narrow(int offset, string before, string after)
    {
        int start = before.AsSpan().CommonPrefixLength(after);
        int tail = 0;
        while (start + tail < Math.Min(before.Length, after.Length) && before[^(tail + 1)] == after[^(tail + 1)])
        {
            tail++;
        }

        return new(new(offset + start, offset + before.Length - tail), after[start..^tail]);
    }
}

using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>Applies the editor's changes to a document.</summary>
internal static class TextChanges
{
    public static void Apply(Document document, int version, IEnumerable<Lsp.TextDocumentContentChangeEvent?> changes)
    {
        var source = document.Current.Source;
        List<TextEdit> edits = [];
        foreach (var change in changes)
        {
            string text = change?.Text ?? throw RequestFailedException.BadParameters("The text is missing.");
            var span = change.Range is null ? new(0, source.Length) : Snapshot.Span(source, change.Range);
            var edit = Narrow(span.Start, source[span], text);
            edits.Add(edit);
            source = new(source.Apply([edit]));
        }

        document.Change(version, source, edits);
    }

    /// <summary>Some clients send the whole text. A narrower edit leaves more diagnostics in place.</summary>
    private static TextEdit Narrow(int offset, string before, string after)
    {
        int head = before.AsSpan().CommonPrefixLength(after);
        int tail = 0;
        while (head + tail < Math.Min(before.Length, after.Length) && before[^(tail + 1)] == after[^(tail + 1)])
        {
            tail++;
        }

        return new(new(offset + head, offset + before.Length - tail), after[head..^tail]);
    }
}

using Newtonsoft.Json.Linq;
using Stela.Language.Navigation;

namespace Stela.LanguageServer;

internal static class CompletionHandler
{
    public static void Register(Router router)
    {
        bool hasSnippets = router.ClientSupports("textDocument.completion.completionItem.snippetSupport");
        router.Capabilities["completionProvider"] = new JObject();
        router.OnDocument<Lsp.CompletionParams>("textDocument/completion", (document, request) =>
        {
            var (replaced, suggestions) = Completion.At(document.Analysis, document.Offset(request.Position));
            bool isQuoted = document.Source[replaced].StartsWith('`');
            return suggestions.Select((suggestion, rank) =>
            {
                string? snippet = hasSnippets ? suggestion.Snippet : null;
                return new
                {
                    label = PlainText.Message(suggestion.Label),
                    kind = Kind(suggestion.Kind),
                    detail = suggestion.Detail is null ? null : PlainText.Line(suggestion.Detail),
                    documentation = suggestion.Documentation is null ? null : string.Join('\n', suggestion.Documentation.Split('\n').Select(PlainText.Line)),
                    sortText = $"{rank:D7}",
                    filterText = isQuoted ? $"`{suggestion.Label}`" : suggestion.Label,
                    insertTextFormat = snippet is null ? Lsp.InsertTextFormat.PlainText : Lsp.InsertTextFormat.Snippet,
                    textEdit = document.Edit(replaced, snippet ?? suggestion.Text),
                };
            });
        });
    }

    // Only kinds of the protocol's first version, which every client knows.
    private static Lsp.CompletionItemKind Kind(WordKind kind) => kind switch
    {
        WordKind.Input => Lsp.CompletionItemKind.Field,
        WordKind.Variable => Lsp.CompletionItemKind.Variable,
        WordKind.Constant => Lsp.CompletionItemKind.Value,
        WordKind.Definition or WordKind.Function => Lsp.CompletionItemKind.Function,
        WordKind.Moves => Lsp.CompletionItemKind.Method,
        WordKind.Location => Lsp.CompletionItemKind.Class,
        _ => Lsp.CompletionItemKind.Keyword,
    };
}

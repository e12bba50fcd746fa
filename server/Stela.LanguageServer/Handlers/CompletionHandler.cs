using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Stela.Language.Navigation;

namespace Stela.LanguageServer;

internal sealed class CompletionHandler(Workspace workspace) : ICompletionHandler
{
    // LSP allows null for a result, though OmniSharp's signature does not say so.
    public Task<CompletionList> Handle(CompletionParams request, CancellationToken cancellationToken) =>
        workspace.ComputeAsync(request, snapshot => Answer(request, snapshot), cancellationToken)!;

    public CompletionRegistrationOptions GetRegistrationOptions(
        CompletionCapability capability,
        ClientCapabilities clientCapabilities) => new();

    // These are all kinds of the protocol's first version, which every client knows.
    private static CompletionItemKind Kind(WordKind kind) => kind switch
    {
        WordKind.Input => CompletionItemKind.Field,
        WordKind.Variable => CompletionItemKind.Variable,
        WordKind.Constant => CompletionItemKind.Value,
        WordKind.Definition or WordKind.Function => CompletionItemKind.Function,
        WordKind.Moves => CompletionItemKind.Method,
        WordKind.Location => CompletionItemKind.Class,
        _ => CompletionItemKind.Keyword,
    };

    private static StringOrMarkupContent? Documentation(string? text) =>
        text is null ? null : new(string.Join('\n', text.Split('\n').Select(PlainText.Line)));

    private CompletionList Answer(CompletionParams request, Snapshot snapshot)
    {
        var (replaced, suggestions) = Completion.At(snapshot.Analysis, snapshot.Offset(request.Position));
        bool isQuoted = snapshot.Source[replaced].StartsWith('`');
        CompletionItem Item(Suggestion suggestion, int rank)
        {
            string? snippet = workspace.Editor.Profile.HasSnippets ? suggestion.Snippet : null;
            return new()
            {
                Label = PlainText.Message(suggestion.Label),
                Kind = Kind(suggestion.Kind),
                Detail = suggestion.Detail is null ? null : PlainText.Line(suggestion.Detail),
                Documentation = Documentation(suggestion.Documentation),
                SortText = $"{rank:D7}",
                FilterText = isQuoted ? $"`{suggestion.Label}`" : suggestion.Label,
                InsertTextFormat = snippet is null ? InsertTextFormat.PlainText : InsertTextFormat.Snippet,
                TextEdit = snapshot.Edit(new(replaced, snippet ?? suggestion.Text)),
            };
        }

        return new(suggestions.Select(Item).ToList());
    }
}

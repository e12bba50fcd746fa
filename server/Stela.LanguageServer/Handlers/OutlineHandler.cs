using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Stela.Language.Navigation;

namespace Stela.LanguageServer;

internal sealed class OutlineHandler(Workspace workspace) : DocumentSymbolHandlerBase
{
    public override Task<SymbolInformationOrDocumentSymbolContainer?> Handle(
        DocumentSymbolParams request,
        CancellationToken cancellationToken) =>
        workspace.ComputeAsync(request, Answer, cancellationToken);

    protected override DocumentSymbolRegistrationOptions CreateRegistrationOptions(
        DocumentSymbolCapability capability,
        ClientCapabilities clientCapabilities) => new();

    private static DocumentSymbol Nested(Snapshot snapshot, OutlineEntry entry) => new()
    {
        Name = PlainText.Message(entry.Name),
        Detail = entry.Detail is null ? null : PlainText.Message(entry.Detail),
        Kind = Kind(entry.Kind),
        Range = snapshot.Range(entry.Span),
        SelectionRange = snapshot.Range(entry.NameSpan),
        Children = entry.Children.Select(child => Nested(snapshot, child)).ToList(),
    };

    private static SymbolInformation Flat(Snapshot snapshot, OutlineEntry entry) => new()
    {
        Name = PlainText.Message(entry.Name),
        Kind = Kind(entry.Kind),
        Location = snapshot.Location(entry.Span),
    };

    // These are all kinds of the protocol's first version, which every client knows.
    private static SymbolKind Kind(Language.SymbolKind? kind) => kind switch
    {
        Language.SymbolKind.Input => SymbolKind.Field,
        Language.SymbolKind.Variable => SymbolKind.Variable,
        Language.SymbolKind.Constant => SymbolKind.Constant,
        Language.SymbolKind.Definition => SymbolKind.Function,
        Language.SymbolKind.Moves => SymbolKind.Method,
        Language.SymbolKind.Location => SymbolKind.Class,
        _ => SymbolKind.Property,
    };

    private SymbolInformationOrDocumentSymbolContainer Answer(Snapshot snapshot)
    {
        SymbolInformationOrDocumentSymbol Symbol(OutlineEntry entry) =>
            workspace.Editor.Profile.HasNestedSymbols ? new(Nested(snapshot, entry)) : new(Flat(snapshot, entry));

        return new(Outline.Of(snapshot.Analysis).Select(Symbol).ToList());
    }
}

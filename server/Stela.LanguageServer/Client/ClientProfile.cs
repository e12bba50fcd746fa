using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;

namespace Stela.LanguageServer;

/// <summary>What the client said of itself in <c>initialize</c>.</summary>
internal sealed class ClientProfile(Lsp.InitializeParams client)
{
    public long? ProcessId => client.ProcessId;

    /// <summary>The client implements the commands that open the graph and a play.</summary>
    public bool HasPanel => Option(client, "panel") is JValue { Value: true };

    public JToken? Settings => Option(client, "settings");

    /// <summary>The page that explains the diagnostics. The copy beside the executable fits this version.</summary>
    public string DiagnosticsUri { get; } = Option(client, "diagnosticsUri") is JValue { Value: string uri }
        ? uri
        : DocumentUri.FromFileSystemPath(Path.Combine(AppContext.BaseDirectory, "docs", "diagnostics.md")).ToString();

    public PublishDiagnosticsCapability? Diagnostics => Text?.PublishDiagnostics.Value;

    public bool HasMarkdown => Text?.Hover.Value?.ContentFormat?.Contains(Lsp.MarkupKind.Markdown) == true;

    public bool HasSnippets => Text?.Completion.Value?.CompletionItem?.SnippetSupport == true;

    public bool HasNestedSymbols => Text?.DocumentSymbol.Value?.HierarchicalDocumentSymbolSupport == true;

    public bool PreparesRename => Text?.Rename.Value?.PrepareSupport == true;

    public bool HasActionLiterals => Text?.CodeAction.Value?.CodeActionLiteralSupport is not null;

    public bool HasPreferredActions => Text?.CodeAction.Value?.IsPreferredSupport == true;

    public bool GivesSettings => client.Capabilities?.Workspace?.Configuration.Value == true;

    public bool RefreshesLenses => client.Capabilities?.Workspace?.CodeLens.Value?.RefreshSupport == true;

    public bool RefreshesHints => client.Capabilities?.Workspace?.InlayHint.Value?.RefreshSupport == true;

    public bool ShowsProgress => client.Capabilities?.Window?.WorkDoneProgress.Value == true;

    public bool ShowsDocuments => client.Capabilities?.Window?.ShowDocument.Value?.Support == true;

    private TextDocumentClientCapabilities? Text => client.Capabilities?.TextDocument;

    private static JToken? Option(Lsp.InitializeParams client, string name) =>
        (client.InitializationOptions as JObject)?[name];
}

using OmniSharp.Extensions.JsonRpc;

namespace Stela.LanguageServer;

internal static class AllHandlers
{
    /// <summary>
    /// A handler is on OmniSharp's base class, or on its interface where the base would also promise to resolve items.
    /// It starts on the event loop.
    /// </summary>
    public static IJsonRpcHandler[] For(Workspace workspace) =>
    [
        new SyncHandler(workspace),
        new ConfigurationHandler(workspace),
        new CommandHandler(workspace),
        new ProgressCancelHandler(workspace),
        new CodeLensHandler(workspace),
        new InlayHintHandler(workspace),
        new HoverHandler(workspace),
        new CodeActionHandler(workspace),
        new CompletionHandler(workspace),
        new DefinitionHandler(workspace),
        new ReferencesHandler(workspace),
        new HighlightHandler(workspace),
        new PrepareRenameHandler(workspace),
        new RenameHandler(workspace),
        new OutlineHandler(workspace),
        new FoldingHandler(workspace),
        new SemanticTokensHandler(workspace),
        new FormattingHandler(workspace),
        new RangeFormattingHandler(workspace),
        new GraphHandler(workspace),
        new PlayHandler(workspace),
        new ControllerHandler(workspace),
        new ConvertHandler(workspace),
        new WhyHandler(workspace),
        new SolveForHandler(workspace),
    ];
}

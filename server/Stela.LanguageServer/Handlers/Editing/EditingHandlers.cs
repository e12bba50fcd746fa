namespace Stela.LanguageServer;

/// <summary>The requests that need only the text: none waits for a worker.</summary>
internal static class EditingHandlers
{
    public static void Register(Router router)
    {
        CompletionHandler.Register(router);
        NameHandler.Register(router);
        StructureHandler.Register(router);
        SemanticTokensHandler.Register(router);
        FormattingHandler.Register(router);
    }
}

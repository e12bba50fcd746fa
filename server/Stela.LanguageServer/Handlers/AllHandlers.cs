namespace Stela.LanguageServer;

internal static class AllHandlers
{
    public static void Register(Router router)
    {
        SyncHandler.Register(router);
        CommandHandler.Register(router);
        CodeLensHandler.Register(router);
        InlayHintHandler.Register(router);
        HoverHandler.Register(router);
        CodeActionHandler.Register(router);
        GraphHandler.Register(router);
        PlayHandler.Register(router);
        ControllerHandler.Register(router);
        ConvertHandler.Register(router);
        EditingHandlers.Register(router);
    }
}

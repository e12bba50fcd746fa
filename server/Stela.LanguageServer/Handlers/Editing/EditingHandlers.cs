namespace Stela.LanguageServer;

internal static class EditingHandlers
{
    public static void Register(Router router)
    {
    }
}

using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol;

namespace Stela.LanguageServer;

/// <summary>The strategy as a C program: as text for a client that shows it itself, and as a file for the others.</summary>
internal static class ControllerHandler
{
    public static void Register(Router router) => router.OnDocument<JToken>("stela/controller", async (document, _, _, cancellation) =>
        new { text = await WriteAsync(router.Workspace, document, cancellation), fileName = Stem(document) + ".c" });

    public static async Task ExportAsync(Workspace workspace, Document document)
    {
        string text = await WriteAsync(workspace, document, CancellationToken.None);
        string uri = document.Current.Uri;
        if (!uri.StartsWith("file:", StringComparison.OrdinalIgnoreCase))
        {
            throw new RequestFailedException("Save the game first: the controller is written beside it.");
        }

        string folder = uri[..(uri.LastIndexOf('/') + 1)];
        string name = await Task.Run(() => Save(DocumentUri.From(folder).GetFileSystemPath(), Stem(document), text));
        workspace.Editor.Show(Lsp.MessageType.Info, $"The controller is in {name}.");
        if (workspace.Editor.Profile.Supports("window.showDocument.support"))
        {
            await workspace.Editor.RequestAsync("window/showDocument", new { uri = folder + Uri.EscapeDataString(name), takeFocus = true });
        }
    }

    private static async Task<string> WriteAsync(Workspace workspace, Document document, CancellationToken cancellation)
    {
        workspace.TryAgain();
        return (await document.Solving.WithSolutionAsync<TextAnswer>(game => new ControllerJob(document.Id, game, Stem(document)), cancellation)).Text;
    }

    private static string Stem(Document document) => Path.GetFileNameWithoutExtension(document.Current.FileName);

    /// <summary>Takes the first free name, as a file that is there may hold the user's own work.</summary>
    private static string Save(string folder, string stem, string text)
    {
        try
        {
            for (int number = 1; ; number++)
            {
                string name = number == 1 ? $"{stem}.c" : $"{stem}-{number}.c";
                string path = Path.Combine(folder, name);
                if (!Path.Exists(path))
                {
                    using var file = new StreamWriter(new FileStream(path, FileMode.CreateNew));
                    file.Write(text);
                    return name;
                }

                if (File.Exists(path) && File.ReadAllText(path) == text)
                {
                    return name;
                }
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new RequestFailedException($"The controller could not be written. {exception.Message}");
        }
    }
}

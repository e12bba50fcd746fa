using System.Text;
using OmniSharp.Extensions.LanguageServer.Protocol;
using Stela.Jobs;

namespace Stela.LanguageServer;

/// <summary>The strategy as a C program: as text for a client that shows it itself, and as a file for others.</summary>
internal sealed class ControllerExport(Workspace workspace, Document document)
{
    public string FileName => Stem + ".c";

    private string Stem => Path.GetFileNameWithoutExtension(document.Current.FileName);

    public Task<TextAnswer> WriteAsync(bool usesDoubles, CancellationToken cancellation)
    {
        workspace.TryAgain();
        Job Job(GameId game) => new ControllerJob(document.Id, game, Stem, usesDoubles);
        return document.Solving.WithSolutionAsync<TextAnswer>(Job, cancellation);
    }

    public async Task SaveAsync()
    {
        var controller = await WriteAsync(workspace.Settings.UsesDoubles, CancellationToken.None);
        string uri = document.Current.Uri;
        if (!uri.StartsWith("file:", StringComparison.OrdinalIgnoreCase))
        {
            throw new RequestFailedException("Save the game first: the controller is written beside it.");
        }

        string folder = uri[..(uri.LastIndexOf('/') + 1)];
        string stem = Stem;
        byte[] content = Encoding.UTF8.GetBytes(controller.Text);
        string name = await Task.Run(() => Save(DocumentUri.From(folder).GetFileSystemPath(), stem, content));
        var editor = workspace.Editor;
        editor.Show(Lsp.MessageType.Info, $"The controller is in {name}.");
        foreach (string warning in controller.Warnings)
        {
            editor.Show(Lsp.MessageType.Warning, warning);
        }

        if (editor.Profile.ShowsDocuments)
        {
            var file = new ClientUri(folder + Uri.EscapeDataString(name));
            var request = new Lsp.ShowDocumentParams { Uri = file, TakeFocus = true };
            await editor.RequestAsync(WindowNames.ShowDocument, request);
        }
    }

    /// <summary>Takes the first free name, as whatever is there may be the user's own work or a link to it.</summary>
    private static string Save(string folder, string stem, byte[] content)
    {
        try
        {
            for (int number = 1; ; number++)
            {
                var file = new FileInfo(Path.Combine(folder, number == 1 ? $"{stem}.c" : $"{stem}-{number}.c"));
                if (file.LinkTarget is null && !Path.Exists(file.FullName))
                {
                    Create(file, content);
                    return file.Name;
                }

                if (Holds(file, content))
                {
                    return file.Name;
                }
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new RequestFailedException($"The controller could not be written. {exception.Message}");
        }
    }

    // The length is compared first, because reading a FIFO or a device may never end.
    private static bool Holds(FileInfo file, byte[] content) =>
        file is { LinkTarget: null, Exists: true }
        && file.Length == content.Length
        && File.ReadAllBytes(file.FullName).SequenceEqual(content);

    private static void Create(FileInfo file, byte[] content)
    {
        var stream = new FileStream(file.FullName, FileMode.CreateNew);
        try
        {
            using (stream)
            {
                stream.Write(content);
            }
        }
        catch (IOException)
        {
            // Half a controller must not pass for a whole one.
            file.Delete();
            throw;
        }
    }
}

using Newtonsoft.Json.Linq;

namespace Stela.LanguageServer;

/// <summary>Tells the editor things, as far as its capabilities go.</summary>
internal sealed class Editor(IClient client, ClientProfile profile)
{
    private readonly HashSet<string> _reported = [];

    public ClientProfile Profile => profile;

    public void Notify(string method, object parameters) => client.Notify(method, Json.From(parameters));

    public Task<JToken?> RequestAsync(string method, object parameters) => client.RequestAsync(method, Json.From(parameters));

    public void Log(string text) => Notify("window/logMessage", new Lsp.LogMessageParams { Type = Lsp.MessageType.Warning, Message = text });

    public void Show(Lsp.MessageType type, string text) => Notify("window/showMessage", new Lsp.ShowMessageParams { Type = type, Message = PlainText.Message(text) });

    /// <summary>Shows a failure once, as work that runs at each edit would repeat it.</summary>
    public void Report(Exception failure)
    {
        string text = failure is RequestFailedException ? failure.Message : $"Stela ran into a fault of its own: {failure.Message} The server's log has the details.";
        if (_reported.Add(text))
        {
            Log(failure is RequestFailedException ? text : failure.ToString());
            Show(Lsp.MessageType.Error, text);
        }
    }

    /// <summary>The user has asked for something, and is owed the reason if it fails again.</summary>
    public void ForgetReports() => _reported.Clear();

    public void RefreshLenses() => Refresh("codeLens");

    public void RefreshHints() => Refresh("inlayHint");

    private void Refresh(string feature)
    {
        if (profile.Supports($"workspace.{feature}.refreshSupport"))
        {
            _ = client.RequestAsync($"workspace/{feature}/refresh", null);
        }
    }
}

using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.JsonRpc;
using OmniSharp.Extensions.LanguageServer.Protocol;

namespace Stela.LanguageServer;

/// <summary>Tells the editor things, as far as its capabilities go.</summary>
internal sealed class Editor(Lazy<IResponseRouter> client)
{
    private readonly HashSet<string> _reported = [];

    public ClientProfile Profile { get; set; } = new(new());

    public void Notify<T>(string method, T parameters) => client.Value.SendNotification(method, parameters);

    /// <returns>The result, or null if the client refused.</returns>
    public async Task<JToken?> RequestAsync(string method, object? parameters)
    {
        try
        {
            var request = client.Value.SendRequest(method, parameters);
            return await request.Returning<JToken>(CancellationToken.None) ?? JValue.CreateNull();
        }
        catch (RequestFailedException)
        {
            return null;
        }
    }

    public void Log(string text) =>
        Notify(WindowNames.LogMessage, new Lsp.LogMessageParams { Type = Lsp.MessageType.Warning, Message = text });

    public void Show(Lsp.MessageType type, string text) =>
        Notify(WindowNames.ShowMessage, new Lsp.ShowMessageParams { Type = type, Message = PlainText.Message(text) });

    /// <summary>Shows a failure once, as work that runs at each edit would repeat it.</summary>
    public void Report(Exception failure)
    {
        string text = failure is RequestFailedException
            ? failure.Message
            : $"Stela ran into a fault of its own: {failure.Message} The server's log has the details.";
        if (_reported.Add(text))
        {
            Log(failure is RequestFailedException ? text : failure.ToString());
            Show(Lsp.MessageType.Error, text);
        }
    }

    /// <summary>The user has asked for something, and is owed the reason if it fails again.</summary>
    public void ForgetReports() => _reported.Clear();

    // OmniSharp's own methods for these two send a notification where LSP wants a request.
    public void RefreshLenses() => Refresh(WorkspaceNames.CodeLensRefresh, Profile.RefreshesLenses);

    public void RefreshHints() => Refresh(WorkspaceNames.InlayHintRefresh, Profile.RefreshesHints);

    private void Refresh(string method, bool isSupported)
    {
        if (isSupported)
        {
            _ = RequestAsync(method, parameters: null);
        }
    }
}

namespace Stela.LanguageServer.Tests;

/// <summary>An editor that has initialized a server.</summary>
internal sealed class TestEditor(TestServer server) : IAsyncDisposable
{
    private int _files;

    /// <summary>What VS Code can do, as far as the server asks.</summary>
    public static JObject FullCapabilities => JObject.Parse("""
        {
          workspace: { configuration: true, codeLens: { refreshSupport: true }, inlayHint: { refreshSupport: true }, executeCommand: { dynamicRegistration: true } },
          window: { workDoneProgress: true, showDocument: { support: true } },
          textDocument: {
            synchronization: { dynamicRegistration: true },
            publishDiagnostics: { relatedInformation: true, codeDescriptionSupport: true, tagSupport: { valueSet: [1, 2] } },
            hover: { dynamicRegistration: true, contentFormat: ['markdown', 'plaintext'] },
            codeAction: { isPreferredSupport: true, codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'source'] } } },
            completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown', 'plaintext'] } },
            documentSymbol: { hierarchicalDocumentSymbolSupport: true },
            foldingRange: { lineFoldingOnly: true },
            rename: { prepareSupport: true }
          }
        }
        """);

    public TestServer Server => server;

    public LspClient Client => server.Client;

    /// <summary>The server's.</summary>
    public JToken Capabilities { get; private set; } = null!;

    /// <summary>The <c>stela</c> section, which the server may ask for.</summary>
    public object Settings { get; private set; } = null!;

    public List<string> Messages =>
        [.. Client.Sent("window/showMessage").Select(message => (string)message["message"]!)];

    public static async Task<TestEditor> StartAsync(
        JObject? capabilities = null,
        object? settings = null,
        TestServer? server = null,
        bool panel = true)
    {
        var editor = new TestEditor(server ?? TestServer.InProcess())
        {
            Settings = settings ?? new { solve = new { delay = 0 } },
        };
        editor.Client.Answer = request =>
            (string?)request["method"] == "workspace/configuration"
                ? new JArray(LspClient.ToJson(editor.Settings))
                : null;
        var result = await editor.Client.RequestAsync("initialize", new
        {
            processId = Environment.ProcessId,
            rootUri = (string?)null,
            capabilities = capabilities ?? FullCapabilities,
            initializationOptions = new { panel, settings = editor.Settings },
        });
        editor.Capabilities = result["capabilities"]!;
        editor.Client.Notify("initialized", new { });
        return editor;
    }

    /// <summary>Opens a text, in which <c>$0</c> marks the cursor, and waits for all its diagnostics.</summary>
    public async Task<TestFile> OpenAsync(string text, string language = "stela", string? uri = null)
    {
        var file = Open(text, language, uri);
        await file.DiagnosticsAsync();
        return file;
    }

    public TestFile Open(string text, string language = "stela", string? uri = null) =>
        new(Client, uri ?? $"file:///games/game{++_files}.{language}", language, text);

    /// <summary>Changes the settings as VS Code does, and waits until the server has taken them.</summary>
    public async Task ConfigureAsync(object settings)
    {
        int mark = Client.Mark;
        Settings = settings;
        Client.Notify("workspace/didChangeConfiguration", new { settings = (object?)null });
        await Client.WaitAsync("workspace/inlayHint/refresh", _ => true, mark);
    }

    public async Task<string> MessageAsync(int since = 0) =>
        (string)(await Client.WaitAsync("window/showMessage", _ => true, since))["message"]!;

    public ValueTask DisposeAsync() => server.DisposeAsync();
}

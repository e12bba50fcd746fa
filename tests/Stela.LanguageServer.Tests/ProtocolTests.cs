using Newtonsoft.Json;

namespace Stela.LanguageServer.Tests;

/// <summary>The server against LSP 3.17 and JSON-RPC 2.0.</summary>
public sealed class ProtocolTests
{
    [Fact]
    public async Task Requests_are_refused_before_initialize_and_after_shutdown()
    {
        await using var server = TestServer.InProcess();
        var client = server.Client;
        var early = new TestFile(client, "file:///early.stela", "stela", "nonsense");
        Assert.Equal(-32002, await CodeOf(early.RequestAsync("textDocument/hover")));

        var result = await client.RequestAsync("initialize", new { capabilities = new { } });
        Assert.Equal("stela", (string?)result["serverInfo"]!["name"]);
        Assert.Equal(-32600, await CodeOf(client.RequestAsync("initialize", new { capabilities = new { } })));
        client.Notify("initialized", new { });
        Assert.Equal(JTokenType.Null, (await early.RequestAsync("textDocument/codeLens")).Type);

        Assert.Equal(JTokenType.Null, (await client.RequestAsync("shutdown")).Type);
        Assert.Equal(-32600, await CodeOf(early.RequestAsync("textDocument/hover")));
        client.Notify("exit");
        Assert.Equal(0, await server.ExitCode);
    }

    [Theory]
    [InlineData("Content-Length: 33\r\n\r\n{\"jsonrpc\":\"2.0\",\"method\":\"exit\"}", false)]
    [InlineData("", true)]
    [InlineData("Content-Length: 500\r\n\r\n{\"jsonrpc\":", true)]
    [InlineData("Content-Len", true)]
    public async Task An_end_without_shutdown_has_exit_code_1(string lastWords, bool closesInput)
    {
        await using var editor = await TestEditor.StartAsync();

        editor.Client.SendRaw(lastWords);
        if (closesInput)
        {
            editor.Client.CloseInput();
        }

        Assert.Equal(1, await editor.Server.ExitCode);
    }

    [Fact]
    public async Task A_malformed_message_gets_its_error_and_the_server_goes_on()
    {
        (string Body, int Code, string Id)[] cases =
        [
            ("{not json", -32700, "null"),
            ("{} {}", -32700, "null"),
            ("", -32700, "null"),
            (new string('[', 5000), -32700, "null"),
            ("[]", -32600, "null"),
            ("42", -32600, "null"),
            ("""{"jsonrpc":{},"id":900,"method":"shutdown"}""", -32600, "900"),
            ("""{"jsonrpc":"2.0","id":"a","method":[]}""", -32600, "\"a\""),
            ("""{"jsonrpc":"2.0","id":99999999999999999999999,"method":"shutdown"}""", -32600, "null"),
            ("""{"jsonrpc":"2.0","id":901,"method":"textDocument/hover","params":7}""", -32600, "901"),
            ("""{"jsonrpc":"2.0","id":902,"method":"textDocument/hover"}""", -32602, "902"),
            ("""{"jsonrpc":"2.0","id":903,"method":"textDocument/hover","params":[1]}""", -32602, "903"),
            ("""{"jsonrpc":"2.0","id":"b","method":"no/such"}""", -32601, "\"b\""),
            ("""{"jsonrpc":"2.0","id":904,"method":"$/such"}""", -32601, "904"),
        ];
        await using var editor = await TestEditor.StartAsync();

        foreach (var (body, code, id) in cases)
        {
            int mark = editor.Client.Mark;
            editor.Client.SendBody(body);
            var reply = await editor.Client.WaitAsync(message => !message.ContainsKey("method"), mark);
            Assert.Equal(
                (body, code, id),
                (body, (int)reply["error"]!["code"]!, reply["id"]!.ToString(Formatting.None)));
        }

        Assert.Contains("overlapping-guards", await (await editor.OpenAsync(Samples.Overlapping)).CodesAsync());
    }

    [Fact]
    public async Task Odd_headers_stray_responses_and_bad_notifications_are_passed_over()
    {
        await using var editor = await TestEditor.StartAsync();
        var client = editor.Client;
        var file = await editor.OpenAsync(Samples.Trip);

        client.SendRaw("A-Header-With-A-Very-Long-Name: 1\r\nContent-Length: many\r\n\r\n{}");
        client.SendBody("""{"jsonrpc":"2.0","id":"unasked","result":1}""");
        client.SendBody("""{"jsonrpc":"2.0","id":77777,"error":"no"}""");
        client.Notify("$/cancelRequest", new { id = new { } });
        client.Notify("$/setTrace", new { value = 3 });
        client.Notify("textDocument/didOpen", new { textDocument = 5 });
        client.Notify(
            "textDocument/didChange",
            new { textDocument = new { uri = "file:///unknown" }, contentChanges = new[] { new { text = "" } } });
        client.Notify(
            "textDocument/didChange",
            new { textDocument = new { uri = file.Uri }, contentChanges = new[] { new { range = "all", text = "" } } });
        client.Notify("workspace/didChangeConfiguration", new { settings = new[] { 1 } });
        client.Notify("window/workDoneProgress/cancel", new { token = 4 });
        const string Body = """{"jsonrpc":"2.0","id":"typed","method":"no/such"}""";
        client.SendRaw(
            $"Content-Type: application/vscode-jsonrpc; charset=utf-8\r\ncontent-length:{Body.Length}\r\n\r\n{Body}");

        await client.WaitAsync(message => message["id"]?.ToString() == "typed", 0);
        Assert.Equal("realizable", (string?)(await file.SolveAsync())["verdict"]);
        Assert.Empty(editor.Messages);
    }

    [Fact]
    public async Task Requests_for_unknown_or_closed_documents_give_null()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Trip);
        file.Close();

        foreach (var (method, more) in Requests.All(file))
        {
            Assert.Equal((method, JTokenType.Null), (method, (await file.RequestAsync(method, more)).Type));
        }

        Assert.Equal(-32803, await CodeOf(file.RunAsync("stela.solve")));
        Assert.Equal(-32602, await CodeOf(file.RunAsync("stela.unknown")));
        Assert.Equal(
            -32602,
            await CodeOf(editor.Client.RequestAsync("workspace/executeCommand", new { command = "stela.solve" })));
    }

    [Fact]
    public async Task A_position_past_the_end_means_the_end()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Trip);
        var beyond = new { line = int.MaxValue, character = int.MaxValue };

        var hover =
            await file.RequestAsync("textDocument/hover", new { position = new { line = 5, character = 9999 } });
        Assert.Equal("home", file.At(hover["range"]));
        Assert.Equal(JTokenType.Null, (await file.RequestAsync("textDocument/hover", new { position = beyond })).Type);
        Assert.Equal(-32602, await CodeOf(file.RequestAsync("textDocument/hover", new { position = "here" })));

        var change = new { range = new { start = beyond, end = beyond }, text = " location last { -> last }" };
        editor.Client.Notify(
            "textDocument/didChange",
            new { textDocument = new { uri = file.Uri, version = 2 }, contentChanges = new[] { change } });
        Assert.Equal("last", (string?)(await file.RequestAsync("stela/graph"))["nodes"]!.Last()["name"]);
    }

    [Fact]
    public async Task Capabilities_are_static_whatever_the_client_offers()
    {
        await using var editor = await TestEditor.StartAsync();
        await (await editor.OpenAsync(Samples.Trip)).SolveAsync();

        Assert.Equal(2, (int)editor.Capabilities["textDocumentSync"]!["change"]!);
        Assert.All(
            ["hoverProvider", "inlayHintProvider", "codeLensProvider", "codeActionProvider"],
            name => Assert.NotNull(editor.Capabilities[name]));
        Assert.Equal(
            ["stela.solve", "stela.cancel", "stela.exportController", "stela.continue", "stela.why", "stela.solveFor"],
            editor.Capabilities["executeCommandProvider"]!["commands"]!.Values<string>());
        Assert.Empty(editor.Client.Sent("client/registerCapability"));
    }

    [Fact]
    public async Task A_client_without_capabilities_is_asked_nothing_and_can_do_the_main_job()
    {
        await using var editor = await TestEditor.StartAsync(capabilities: [], panel: false);
        var file = await editor.OpenAsync(Samples.Overlapping);
        Assert.All(
            await file.DiagnosticsAsync(),
            diagnostic =>
                Assert.Equal(
                    ["range", "severity", "code", "source", "message"],
                    ((JObject)diagnostic).Properties().Select(p => p.Name)));
        file.Replace("<= need", "< need");
        await file.DiagnosticsAsync();

        await editor.Client.RequestAsync("workspace/executeCommand", Assert.Single(await file.ActionsAsync()));

        Assert.StartsWith("game1.stela: Realizable (", await editor.MessageAsync());
        Assert.Equal(
            "plaintext",
            (string?)(await file.On("drive {").RequestAsync("textDocument/hover"))["contents"]!["kind"]);
        Assert.Contains("- Abstract state: fuel >= 3; Winner: system", await file.HoverAsync());
        editor.Client.Notify(
            "workspace/didChangeConfiguration",
            new { settings = new { stela = new { hints = new { maxLength = 20 } } } });
        await file.HintsAsync();
        Assert.EndsWith("…", (await file.HintsAsync())["drive"]);
        Assert.DoesNotContain(
            editor.Client.Since(0),
            message =>
                message.ContainsKey("method")
                    && (message.ContainsKey("id") || (string?)message["method"] == "$/progress"));
    }

    [Fact]
    public async Task Shutdown_is_answered_after_the_requests_before_it_and_nothing_follows()
    {
        var workers = new HeldWorker();
        workers.Hold<ConvertJob>();
        await using var editor = await TestEditor.StartAsync(server: TestServer.InProcess(workers.Start));
        var file = await editor.OpenAsync(Samples.Trip);
        var (held, quick) = (file.RequestAsync("stela/convert"), file.RequestAsync("textDocument/documentSymbol"));

        await editor.Client.RequestAsync("shutdown", null, out int id);
        editor.Client.Notify("exit");

        Assert.Equal(0, await editor.Server.ExitCode);
        Assert.NotEmpty(await quick);
        Assert.Equal(-32801, await CodeOf(held));
        Assert.Equal(id, (int?)editor.Client.Since(0)[^1]["id"]);
        Assert.Empty(editor.Client.Sent("client/unregisterCapability"));
    }

    [Theory]
    [InlineData("my_scheme://host/a%3Ab.stela")]
    [InlineData("Untitled-1")]
    public async Task Any_uri_works_for_hover_navigation_and_rename(string uri)
    {
        await using var server = TestServer.InProcess();
        var folders = new[] { new { uri, name = "odd" } };
        await server.Client.RequestAsync(
            "initialize",
            new { rootUri = uri, workspaceFolders = folders, capabilities = new { } });
        var file = new TestFile(server.Client, uri, "stela", Samples.Trip).On("fuel >= need");

        Assert.Contains("var fuel: int", await file.HoverAsync());
        Assert.Equal(uri, (string?)(await file.RequestAsync("textDocument/definition"))["uri"]);
        file.Apply(await file.RequestAsync("textDocument/rename", new { newName = "gas" }));
        Assert.Equal(Samples.Trip.Replace("fuel", "gas"), file.Text);
    }

    [Fact]
    public async Task Capabilities_of_a_wrong_shape_count_as_missing()
    {
        var odd = JObject.Parse("""
            { window: [], textDocument: { hover: { contentFormat: 7 }, completion: { completionItem: [] }, rename: true } }
            """);
        await using var editor = await TestEditor.StartAsync(odd);

        var hover = await editor.Open(Samples.Trip).On("jam").RequestAsync("textDocument/hover");

        Assert.Equal("plaintext", (string?)hover["contents"]!["kind"]);
    }

    private static async Task<int> CodeOf(Task<JToken> request) =>
        (await Assert.ThrowsAsync<LspError>(() => request)).Code;
}

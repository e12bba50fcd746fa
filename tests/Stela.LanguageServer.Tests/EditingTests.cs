namespace Stela.LanguageServer.Tests;

public class EditingTests
{
    private const string Game = "/* 😀 */ var x: int\nstart a\nwin always a\nlocation a {\n  when $0x > 0 -> a { x := 0 }\n  otherwise -> a\n}\n";

    private static readonly object TwoSpaces = new { options = new { tabSize = 2, insertSpaces = true } };

    [Fact]
    public async Task Definition_references_and_highlights_keep_the_clients_uri()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = editor.Open(Game, uri: "file:///c%3A/my%20games/a%23.stela");

        var definition = await file.RequestAsync("textDocument/definition");
        Assert.Equal((file.Uri, 13), ((string)definition["uri"]!, file.Offset(definition["range"]!["start"])));
        Assert.Equal(
            ["x", "x"],
            (await file.RequestAsync("textDocument/references", new { context = new { includeDeclaration = false } }))
                .Select(use => file.At(use["range"])));
        Assert.Equal(
            3,
            (await file.RequestAsync("textDocument/references", new { context = new { includeDeclaration = true } }))
                .Count());
        Assert.Equal(
            [1, 2, 3],
            (await file.RequestAsync("textDocument/documentHighlight")).Select(use => (int)use["kind"]!));
    }

    [Fact]
    public async Task Rename_edits_every_use_or_says_why_not()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = editor.Open(Game + "input y: int");

        Assert.Equal("x", file.At(await file.RequestAsync("textDocument/prepareRename")));
        var refusal = await Assert.ThrowsAnyAsync<Exception>(
            () => file.RequestAsync("textDocument/rename", new { newName = "y" }));
        Assert.Contains("'y' is already the name of the input on line 8.", refusal.Message);
        file.Apply(await file.RequestAsync("textDocument/rename", new { newName = "my x" }));
        Assert.Equal(Game.Replace("$0", "").Replace("x", "`my x`") + "input y: int", file.Text);
    }

    [Theory]
    [InlineData(true, "when ${1:true} -> $0", 2)]
    [InlineData(false, "when", 1)]
    public async Task Completion_sends_snippets_only_to_a_client_that_has_them(bool capable, string text, int format)
    {
        await using var editor = await TestEditor.StartAsync(capable ? null : []);
        var file = editor.Open("location a {\n  wh$0\n}");
        var first = (await file.RequestAsync("textDocument/completion")).MinBy(item => (string)item["sortText"]!)!;
        Assert.Equal(
            ("wh", text, format),
            (
                file.At(first["textEdit"]!["range"]),
                (string)first["textEdit"]!["newText"]!,
                (int)first["insertTextFormat"]!));
    }

    [Fact]
    public async Task Names_and_comments_are_inert_in_completion_and_the_outline()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = editor.Open("// **bold** \u001b[2J\nvar `$(bug)\u001b`: int\ndef d = $0");
        var item = (await file.RequestAsync("textDocument/completion")).First();
        Assert.Equal(
            ("$ (bug)\uFFFD", "**bold** \uFFFD[2J", "`$(bug)\u001b`"),
            ((string)item["label"]!, (string)item["documentation"]!, (string)item["textEdit"]!["newText"]!));
        Assert.Equal(
            "$ (bug)\uFFFD",
            (string?)(await file.RequestAsync("textDocument/documentSymbol")).First()["name"]);
    }

    [Fact]
    public async Task The_outline_is_nested_and_blocks_fold()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = editor.Open(Game);
        var location = (await file.RequestAsync("textDocument/documentSymbol")).Last();
        Assert.Equal("a", file.At(location["selectionRange"]));
        Assert.Equal(["when x > 0", "otherwise"], location["children"]!.Select(rule => (string)rule["name"]!));
        Assert.Equal(
            [(3, 5)],
            (await file.RequestAsync("textDocument/foldingRange"))
                .Select(fold => ((int)fold["startLine"]!, (int)fold["endLine"]!)));
    }

    [Fact]
    public async Task A_simple_client_gets_a_flat_outline_and_no_rename_options()
    {
        await using var editor = await TestEditor.StartAsync([]);
        var file = editor.Open("loc a 0\ntrans a a", "rpg");
        Assert.Equal(
            ["loc a 0", "trans a a"],
            (await file.RequestAsync("textDocument/documentSymbol"))
                .Select(symbol => file.At(symbol["location"]!["range"])));
        Assert.True((bool)editor.Capabilities["renameProvider"]!);
    }

    [Fact]
    public async Task Semantic_tokens_decode_to_the_words()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = editor.Open("/* 😀 */ const n = 1\r\n\r\n  def d = n");
        var types = editor.Capabilities["semanticTokensProvider"]!["legend"]!["tokenTypes"]!;
        async Task<IEnumerable<string>> Tokens(string kind, object? more = null) =>
            (await file.RequestAsync("textDocument/semanticTokens/" + kind, more))["data"]!
            .Values<int>().Chunk(5).Select(token => $"{token[0]} {token[1]} {token[2]} {types[token[3]]} {token[4]}");

        Assert.Equal(
            [
                "0 0 8 comment 0", "0 9 5 keyword 0", "0 6 1 variable 3", "0 4 1 number 0", "2 2 3 keyword 0",
                "0 4 1 function 1", "0 4 1 variable 2",
            ],
            await Tokens("full"));
        Assert.Equal(
            ["2 10 1 variable 2"],
            await Tokens("range", new { range = file.Range(file.Text.Length - 1, file.Text.Length) }));
    }

    [Fact]
    public async Task Formatting_obeys_the_range_and_the_options_and_spares_a_broken_file()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = editor.Open("var x:int\nlocation a {\n->a}");

        file.Apply(
            await file.RequestAsync(
                "textDocument/rangeFormatting",
                new { range = file.Range(0, 9), options = new { tabSize = 2, insertSpaces = true } }));
        Assert.Equal("var x: int\nlocation a {\n->a}", file.Text);
        file.Apply(
            await file.RequestAsync(
                "textDocument/formatting",
                new { options = new { tabSize = 4, insertSpaces = false } }));
        Assert.Equal("var x: int\nlocation a {\n\t-> a\n}\n", file.Text);
        file.Apply(await file.RequestAsync("textDocument/formatting", TwoSpaces));
        Assert.Equal("var x: int\nlocation a {\n  -> a\n}\n", file.Text);

        file.Replace("-> a", "->   {");
        Assert.Equal(JTokenType.Null, (await file.RequestAsync("textDocument/formatting", TwoSpaces)).Type);
    }
}

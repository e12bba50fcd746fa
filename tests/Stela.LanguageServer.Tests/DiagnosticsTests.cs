namespace Stela.LanguageServer.Tests;

public sealed class DiagnosticsTests
{
    [Fact]
    public async Task A_formula_is_translated_in_the_worker_and_one_past_the_limit_is_marked_on_its_line()
    {
        var workers = new HeldWorker();
        workers.Hold<CheckJob>();
        await using var editor = await TestEditor.StartAsync(server: TestServer.InProcess(workers.Start));
        string delay = string.Concat(Enumerable.Repeat("next ", 30));
        var file = editor.Open(
            $"input a: bool control b: bool start s location s {{ -> s }}\nguarantee always (a => {delay}b)");

        Assert.NotEmpty(await file.On("b)").RequestAsync("textDocument/completion"));
        workers.Release();

        var error = Assert.Single(await file.DiagnosticsAsync());
        Assert.Equal("limit-exceeded", (string?)error["code"]);
        Assert.Equal(1, (int)error["range"]!["start"]!["line"]!);
    }

    [Fact]
    public async Task An_overlap_is_underlined_with_a_witness_and_goes_when_mended()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Overlapping);

        var overlap = Assert.Single(await file.DiagnosticsAsync(), diagnostic => (int)diagnostic["severity"]! == 1);
        Assert.Equal("overlapping-guards", (string?)overlap["code"]);
        Assert.Equal("fuel <= need", file.At(overlap["range"]));
        Assert.Contains("fuel = 3", (string?)overlap["message"]);
        Assert.Equal("fuel >= need", file.At(overlap.SelectToken("relatedInformation[0].location.range")));

        file.Replace("<= need", "< need");
        Assert.Equal(["unused-name"], await file.CodesAsync());
    }

    [Fact]
    public async Task A_diagnostic_links_to_its_section_in_the_shipped_manual_and_may_fade()
    {
        await using var editor = await TestEditor.StartAsync();
        var unused = Assert.Single(await (await editor.OpenAsync(Samples.Trip)).DiagnosticsAsync());

        var link = new Uri((string)unused["codeDescription"]!["href"]!);
        Assert.Equal("#unused-name", link.Fragment);
        Assert.Contains("unused-name", await File.ReadAllTextAsync(link.LocalPath));
        Assert.Equal([1], unused["tags"]!.Values<int>());
    }

    [Fact]
    public async Task A_finding_of_Z3_moves_with_the_text_while_the_next_check_is_slow()
    {
        var checks = new HeldWorker();
        await using var editor = await TestEditor.StartAsync(server: TestServer.InProcess(checks.Start));
        var file = await editor.OpenAsync(Samples.Overlapping);

        checks.Hold<CheckJob>();
        int mark = editor.Client.Mark;
        file.Edit(0, 0, "// 😀\n\n");
        file.Replace("  when fuel <= need", "  /* 😀 */ when fuel <= need");
        await file.StatusAsync(status => (bool)status["checking"]!);

        Assert.All(
            file.Published(mark),
            list =>
                Assert.Contains(
                    "overlapping-guards",
                    list["diagnostics"]!.Select(diagnostic => (string?)diagnostic["code"])));
        Assert.Equal(
            "fuel <= need",
            file.At(file.Published(mark).Last().SelectToken("diagnostics[?(@.code == 'overlapping-guards')].range")));
        checks.Release();
        Assert.Contains("overlapping-guards", await file.CodesAsync());
    }

    [Fact]
    public async Task A_syntax_error_and_other_requests_do_not_wait_for_Z3()
    {
        var checks = new HeldWorker();
        checks.Hold<CheckJob>();
        await using var editor = await TestEditor.StartAsync(server: TestServer.InProcess(checks.Start));
        var file = editor.Open(Samples.Trip.Replace("fuel >= need", "fuel >= "));

        await file.StateAsync("invalid");

        Assert.Contains(
            "syntax",
            file.Published(0).Single()["diagnostics"]!.Select(diagnostic => (string?)diagnostic["code"]));
        Assert.Equal(["Fix 1 error to solve", "Graph"], await file.LensesAsync("win "));
    }

    [Fact]
    public async Task A_burst_of_edits_in_a_large_file_ends_with_the_diagnostics_of_the_last()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = editor.Open($"{Samples.Trip}\n/* {new string('x', 200_000)} */");

        file.Replace("-> lost", "-> gone");
        var overtaken = file.RequestAsync("textDocument/codeLens");
        file.Replace("otherwise -> gone", "when fuel <= need -> lost");

        Assert.Equal(["unused-name", "overlapping-guards"], await file.CodesAsync());
        Assert.True(await Record.ExceptionAsync(() => overtaken) is null or LspError { Code: -32801 });
        Assert.Empty(editor.Messages);
    }

    [Fact]
    public async Task Closing_a_document_clears_its_diagnostics()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Overlapping);

        int mark = editor.Client.Mark;
        file.Close();

        Assert.Empty(
            (await editor.Client.WaitAsync("textDocument/publishDiagnostics", _ => true, mark))["diagnostics"]!);
    }

    [Theory]
    [InlineData("file:///c%3A/My%20Games/a%23b%2525.stela")]
    [InlineData("file:///home/игры/Ä b.STELA")]
    [InlineData("untitled:Untitled-1")]
    [InlineData("vscode-remote://127.0.0.1:8080/a.stela?x=%zz")]
    public async Task The_clients_uri_comes_back_as_it_was_written(string uri)
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Overlapping, uri: uri);

        Assert.Contains(
            uri,
            (await file.DiagnosticsAsync())
                .Select(diagnostic => (string?)diagnostic.SelectToken("relatedInformation[0].location.uri")));
        file.Apply((await file.On("fuel <= need").ActionsAsync("quickfix"))[0]["edit"]!);
        Assert.Equal("realizable", (string?)(await file.SolveAsync())["verdict"]);
    }

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public async Task Edits_and_ranges_hold_with_other_line_ends(string lineEnd)
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Trip.ReplaceLineEndings(lineEnd));

        file.Replace("otherwise -> lost", "otherwise /* 😀 */ -> losst");

        Assert.Equal(
            "losst",
            file.At(
                (await file.DiagnosticsAsync())
                    .Single(diagnostic => (string?)diagnostic["code"] == "unknown-name")["range"]));
    }

    [Fact]
    public async Task A_pasted_timestamp_stays_as_it_was_typed()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Trip);

        file.Replace("On the road.", "2024-07-24T10:00:00.000+02:00");

        Assert.Contains("2024-07-24T10:00:00.000+02:00", await file.On("drive {").HoverAsync());
    }

    [Fact]
    public async Task The_whole_text_may_be_sent_and_the_content_decides_an_unknown_language()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.TripRpg, "plaintext", "untitled:1");
        Assert.Empty(await file.CodesAsync());

        file.SetText(Samples.TripRpg.Replace("else lost", "else gone"));

        Assert.Equal(
            "gone",
            file.At(
                (await file.DiagnosticsAsync())
                    .Single(diagnostic => (string?)diagnostic["code"] == "unknown-name")["range"]));
    }

    [Fact]
    public async Task Each_fault_of_the_faulty_example_is_mended_by_its_first_quick_fix()
    {
        await using var editor = await TestEditor.StartAsync();
        var file =
            await editor.OpenAsync(await File.ReadAllTextAsync(Repository.PathOf("examples/08-faulty-guards.stela")));
        int faults = (await file.DiagnosticsAsync()).Count;
        Assert.True(faults >= 4);

        for (; faults > 0; faults--)
        {
            var diagnostics = await file.DiagnosticsAsync();
            Assert.Equal(faults, diagnostics.Count);
            file.Cursor = file.Offset(diagnostics[0]["range"]!["start"]);
            var fix = (await file.ActionsAsync("quickfix"))[0];
            Assert.True((bool)fix["isPreferred"]!);
            file.Apply(fix["edit"]!);
        }

        Assert.Empty(await file.CodesAsync());
    }
}

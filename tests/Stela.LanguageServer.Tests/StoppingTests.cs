namespace Stela.LanguageServer.Tests;

public sealed class StoppingTests
{
    [Theory]
    [InlineData("lens")]
    [InlineData("progress")]
    public async Task Stop_keeps_the_regions_that_were_showing(string button)
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await StartCollatzAsync(editor);
        var progress =
            await editor.Client.WaitAsync("$/progress", report => (string?)report["value"]!["kind"] == "begin");
        Assert.True((bool)progress["value"]!["cancellable"]!);

        if (button == "lens")
        {
            await file.RunAsync("stela.cancel");
        }
        else
        {
            editor.Client.Notify("window/workDoneProgress/cancel", new { token = progress["token"] });
        }

        Assert.Equal("Unknown (stopped)", (string?)(await file.StateAsync("stopped"))["text"]);
        Assert.StartsWith("system wins if ", (await file.HintsAsync())["step"]);
        var reports = editor.Client.Sent("$/progress").Select(report => report["value"]!).ToList();
        Assert.Equal("end", (string?)reports[^1]["kind"]);
        Assert.Contains("computing the winning regions", reports.Select(report => (string?)report["message"]));
    }

    [Fact]
    public async Task The_time_limit_ends_a_run_and_a_comment_does_not_start_it_again()
    {
        var workers = new HeldWorker();
        await using var editor = await TestEditor.StartAsync(
            settings: new { solve = new { timeout = 1, delay = 0 } },
            server: TestServer.InProcess(workers.Start));
        var file = await editor.OpenAsync(Samples.Collatz);

        Assert.Equal("Unknown (timed out)", (string?)(await file.SolveAsync())["text"]);
        int runs = workers.Count<SolveJob>();
        file.Edit(0, 0, "// Too hard.\n");
        await file.DiagnosticsAsync();

        Assert.Equal("Unknown (timed out)", (await file.LensesAsync("win "))[0]);
        Assert.Equal(runs, workers.Count<SolveJob>());
    }

    [Fact]
    public async Task A_hard_game_holds_up_no_other_document_and_gives_way_to_an_edit()
    {
        await using var editor = await TestEditor.StartAsync();
        var hard = await StartCollatzAsync(editor);

        var easy = await editor.OpenAsync(Samples.Trip);
        Assert.Equal("realizable", (string?)(await easy.SolveAsync())["verdict"]);
        Assert.Contains("| Abstract state |", await hard.On("step where n >= 1 {").HoverAsync());
        hard.Edit(0, 0, "// A comment does not end it.\n");
        await hard.DiagnosticsAsync();
        Assert.Equal("Stop", (await hard.LensesAsync("win "))[0]);

        hard.Replace("when n == 1 -> one", "when n >= 1 -> one } location unused where n >= 1 { when n == 1 -> one");
        Assert.Equal("realizable", (string?)(await hard.StateAsync("solved"))["verdict"]);
    }

    [Fact]
    public async Task Solve_straight_after_Stop_starts_afresh()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await StartCollatzAsync(editor);

        int mark = editor.Client.Mark;
        await Task.WhenAll(file.RunAsync("stela.cancel"), file.RunAsync("stela.solve"));
        await editor.Client.WaitAsync("$/progress", report => (string?)report["value"]!["kind"] == "end", mark);

        Assert.Equal("Stop", (await file.LensesAsync("win "))[0]);
    }

    [Fact]
    public async Task A_request_that_waits_for_a_solve_can_be_cancelled()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Collatz);

        var request =
            editor.Client.RequestAsync("stela/controller", new { textDocument = new { uri = file.Uri } }, out int id);
        await file.StateAsync("solving");
        editor.Client.Notify("$/cancelRequest", new { id });

        Assert.Equal(-32800, (await Assert.ThrowsAsync<LspError>(() => request)).Code);
    }

    [Fact]
    public async Task Stop_during_the_pause_after_an_edit_keeps_the_solve_from_starting()
    {
        var workers = new HeldWorker();
        await using var editor = await TestEditor.StartAsync(server: TestServer.InProcess(workers.Start));
        var file = await editor.OpenAsync(Samples.Trip);
        await file.SolveAsync();

        workers.Hold<CheckJob>();
        file.Replace("need = 3", "need = 4");
        await file.RunAsync("stela.cancel");
        workers.Release();

        await file.StateAsync("stopped");
        Assert.Equal(1, workers.Count<SolveJob>());
        file.Replace("need = 4", "need = 5");
        await file.StateAsync("solved");
    }

    [Fact]
    public async Task A_run_goes_quiet_after_its_verdict_with_a_short_hint_and_offers_to_go_on()
    {
        await using var editor = await TestEditor.StartAsync(
            settings: new { solve = new { settleTime = 0.3 }, hints = new { maxLength = 10_000 } });
        var file = await editor.OpenAsync(Samples.CollatzFromFour);

        var status = await file.SolveAsync();

        Assert.Equal("solved realizable True", $"{status["state"]} {status["verdict"]} {status["canContinue"]}");
        Assert.Matches("^system wins if .{1,110}$", (await file.HintsAsync())["step"]);
        Assert.Contains("Go on", await file.LensesAsync("win "));
        int mark = editor.Client.Mark;
        await file.RunAsync("stela.continue");
        Assert.Equal("Realizable, completing the regions", (string?)(await file.StateAsync("solving", mark))["text"]);
        Assert.NotEmpty((await file.RequestAsync("stela/controller"))["warnings"]!);
        await file.RunAsync("stela.cancel");
        Assert.Equal("Realizable (stopped)", (string?)(await file.StateAsync("stopped", mark))["text"]);
    }

    [Fact]
    public async Task Unknown_names_its_cause_its_place_and_what_to_try()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await StartCollatzAsync(editor);
        await file.RunAsync("stela.cancel");

        string? cause = (string?)(await file.StateAsync("stopped"))["cause"];

        Assert.Matches("^Solving was stopped. .* at 'step' were still growing.* Try ", cause);
        Assert.Contains("Why?", await file.LensesAsync("win "));
        await file.RunAsync("stela.why");
        Assert.EndsWith(cause!, await editor.MessageAsync());
    }

    /// <summary>Returns once a partial region shows.</summary>
    internal static async Task<TestFile> StartCollatzAsync(TestEditor editor)
    {
        var file = await editor.OpenAsync(Samples.Collatz);
        await file.RunAsync("stela.solve");
        int mark = editor.Client.Mark;
        while ((await file.HintsAsync()).GetValueOrDefault("step")
            ?.StartsWith("system wins if ", StringComparison.Ordinal) != true)
        {
            await editor.Client.WaitAsync("workspace/inlayHint/refresh", _ => true, mark);
            mark = editor.Client.Mark;
        }

        return file;
    }
}

namespace Stela.LanguageServer.Tests;

public sealed class SolvingTests
{
    [Theory]
    [InlineData(Samples.Trip, "stela")]
    [InlineData(Samples.TripRpg, "rpg")]
    public async Task Solve_puts_the_exact_condition_beside_each_location(string text, string language)
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(text, language);
        Assert.Empty(await file.HintsAsync());

        int mark = editor.Client.Mark;
        var status = await file.SolveAsync();

        Assert.True((bool)status["complete"]!);
        Assert.Equal(
            new() { ["drive"] = "system wins iff fuel >= 3", ["home"] = "system wins", ["lost"] = "system loses" },
            await file.HintsAsync());
        Assert.NotEmpty(editor.Client.Sent("workspace/inlayHint/refresh", mark));
        var afterEnd = editor.Client.Since(mark).SkipWhile(message => message["params"] != status);
        Assert.Contains(
            afterEnd,
            message =>
                (string?)message["method"] == "workspace/codeLens/refresh"
                    && message.ContainsKey("id")
                    && !message.ContainsKey("params"));
    }

    [Fact]
    public async Task Hints_stand_at_the_end_of_the_line_and_tell_wins_from_losses()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.TripRpg.Replace("loc home 1\n", "loc home 1 ") + "\r\n", "rpg");
        await file.SolveAsync();

        var hints = await file.RequestAsync("textDocument/inlayHint", new { range = file.WholeRange });

        Assert.Equal(
            ["2:11 ◐ system wins iff fuel >= 3", "3:21 home: ✓ system wins", "3:21 lost: ✗ system loses"],
            hints.Select(hint => $"{hint["position"]!["line"]}:{hint["position"]!["character"]} {hint["label"]}"));
    }

    [Fact]
    public async Task A_region_that_is_exponential_as_text_is_cut()
    {
        await using var editor = await TestEditor.StartAsync();
        string path = Testing.Repository.PathOf("tests/cases/faults/huge-output.stela");
        var file = await editor.OpenAsync(await File.ReadAllTextAsync(path));
        await file.SolveAsync();

        var hints = await file.RequestAsync("textDocument/inlayHint", new { range = file.WholeRange });

        Assert.Contains("system wins", hints.ToString());
        Assert.InRange(hints.ToString().Length, 1, 100_000);
    }

    [Fact]
    public async Task The_lenses_follow_the_state()
    {
        var workers = new HeldWorker();
        await using var editor = await TestEditor.StartAsync(server: TestServer.InProcess(workers.Start));
        var file = await editor.OpenAsync(Samples.Trip);
        Assert.Equal(["Solve", "Graph"], await file.LensesAsync("win "));
        Assert.Equal(["Solve"], await file.LensesAsync("location drive"));

        workers.Hold<SolveJob>();
        await file.RunAsync("stela.solve");
        await file.StateAsync("solving");
        Assert.Equal(["Stop", "Graph"], await file.LensesAsync("win "));
        Assert.Equal(["Stop"], await file.LensesAsync("location drive"));
        Assert.Empty(await file.LensesAsync("location home"));

        workers.Release();
        await file.StateAsync("solved");
        Assert.Matches(
            @"^Realizable \([\d.]+ m?s\)\|Graph\|Play\|Export controller\|Solve$",
            string.Join('|', await file.LensesAsync("win ")));
        Assert.Empty(await file.LensesAsync("location drive"));

        file.Replace("otherwise", "when fuel <= need");
        await file.DiagnosticsAsync();
        Assert.Equal(["Fix 1 error to solve", "Graph"], await file.LensesAsync("win "));
    }

    [Theory]
    [InlineData(true, "stela.play stela.why stela.showGraph stela.play stela.solve")]
    [InlineData(false, "stela.solve stela.why stela.solve")]
    public async Task The_verdict_of_an_unrealizable_game_starts_a_play_where_there_is_a_panel(bool panel, string commands)
    {
        await using var editor = await TestEditor.StartAsync(panel: panel);
        var file = await editor.OpenAsync(Samples.Unrealizable);
        await file.SolveAsync();

        var lenses =
            (await file.RequestAsync("textDocument/codeLens")).SkipLast(1).Select(lens => lens["command"]!).ToList();

        Assert.StartsWith("Unrealizable (", (string?)lenses[0]["title"]);
        Assert.Equal(commands, string.Join(' ', lenses.Select(lens => lens["command"])));
        Assert.All(lenses, lens => Assert.Equal([file.Uri], lens["arguments"]!.Values<string>()));
    }

    [Fact]
    public async Task A_changed_constant_is_outdated_at_once_and_then_solved_again()
    {
        var workers = new HeldWorker();
        await using var editor = await TestEditor.StartAsync(server: TestServer.InProcess(workers.Start));
        var file = await editor.OpenAsync(Samples.Trip);
        await file.SolveAsync();

        workers.Hold<SolveJob>();
        file.Replace("need = 3", "need = 11");

        Assert.Equal("outdated: system wins iff fuel >= 3", (await file.HintsAsync())["drive"]);
        Assert.True((bool)(await file.StateAsync("solving"))["outdated"]!);
        workers.Release();
        var status = await file.StateAsync("solved");
        Assert.Equal(("unrealizable", false), ((string?)status["verdict"], (bool)status["outdated"]!));
        Assert.Equal("system wins iff fuel >= 11", (await file.HintsAsync())["drive"]);
    }

    [Fact]
    public async Task Comments_layout_and_an_undo_solve_nothing()
    {
        var workers = new HeldWorker();
        await using var editor = await TestEditor.StartAsync(server: TestServer.InProcess(workers.Start));
        var file = await editor.OpenAsync(Samples.Trip);
        await file.SolveAsync();

        file.Replace("location drive {", "// Still on it.\n\nlocation drive\n{");
        await file.DiagnosticsAsync();
        file.Replace("fuel >= need", "fuel >= nee");
        Assert.Equal("outdated: system wins", (await file.HintsAsync())["home"]);
        file.Replace("fuel >= nee", "(fuel >= need)");
        await file.DiagnosticsAsync();

        Assert.Equal("system wins iff fuel >= 3", (await file.HintsAsync())["drive"]);
        Assert.Equal(1, workers.Count<SolveJob>());
    }

    [Theory]
    [InlineData("need = 3", "need = 4")]
    [InlineData("fuel == 10", "fuel == 9")]
    [InlineData("start drive", "start home")]
    [InlineData("eventually home", "eventually lost")]
    [InlineData("win eventually", "win always eventually")]
    [InlineData("fuel - 1", "fuel - 2")]
    [InlineData("otherwise -> lost", "otherwise -> home")]
    [InlineData("fuel: int", "fuel: real")]
    [InlineData("location lost", "location lost where fuel < 99")]
    [InlineData("const need", "def enough = fuel >= need const need")]
    public async Task Any_change_of_meaning_outdates_the_result(string old, string replacement)
    {
        await using var editor = await TestEditor.StartAsync(settings: new { solve = new { automatic = "never" } });
        var file = await editor.OpenAsync(Samples.Trip);
        await file.SolveAsync();

        file.Replace(old, replacement);

        Assert.Equal("outdated: Realizable", (string?)(await file.StatusAsync(_ => true))["text"]);
        Assert.All((await file.HintsAsync()).Values, hint => Assert.StartsWith("outdated: ", hint));
        Assert.Equal(["Solve", "Graph"], await file.LensesAsync("win "));
    }

    [Fact]
    public async Task Faulty_guards_are_not_solved_even_before_their_check_has_ended()
    {
        var workers = new HeldWorker();
        workers.Hold<CheckJob>();
        await using var editor = await TestEditor.StartAsync(server: TestServer.InProcess(workers.Start));
        var file = editor.Open(Samples.Overlapping);

        Assert.Null((await file.SolveAsync())["verdict"]);
        workers.Release();
        await file.StateAsync("invalid");
        await file.RunAsync("stela.solve");

        Assert.Equal("Fix 1 error in game1.stela first.", await editor.MessageAsync());
        Assert.Empty(await file.HintsAsync());
    }

    [Fact]
    public async Task Settings_apply_without_a_restart()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Trip);

        await editor.ConfigureAsync(
            new { solve = new { automatic = "always", timeout = "soon" }, hints = new { maxLength = 0 } });
        await file.StateAsync("solved");

        var hint = (await file.RequestAsync("textDocument/inlayHint", new { range = file.WholeRange }))[0]!;
        Assert.Equal("◐ system wins iff fuel …", (string?)hint["label"]);
        Assert.Equal("`system wins iff fuel >= 3`", (string?)hint["tooltip"]!["value"]);
    }

    [Fact]
    public async Task Solving_is_a_code_action_too()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Trip);
        Assert.Empty(await file.On("otherwise").ActionsAsync("quickfix"));

        await editor.Client.RequestAsync(
            "workspace/executeCommand",
            Assert.Single(await file.ActionsAsync("source"))["command"]);

        await file.StateAsync("solved");
        Assert.Equal(
            ["Solve the game", "Export controller"],
            (await file.ActionsAsync()).Select(action => (string?)action["title"]));
    }
}

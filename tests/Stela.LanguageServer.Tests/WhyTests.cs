namespace Stela.LanguageServer.Tests;

/// <summary>The reasons for a verdict, and solving for a constant.</summary>
public sealed class WhyTests
{
    [Fact]
    public async Task A_conflict_is_marked_after_the_verdict_moves_with_the_text_and_goes_with_the_game()
    {
        var workers = new HeldWorker();
        workers.Hold<WhyJob>();
        await using var editor = await TestEditor.StartAsync(server: TestServer.InProcess(workers.Start));
        var file = await editor.OpenAsync(Samples.Depot);

        Assert.Equal("unrealizable", (string?)(await file.SolveAsync())["verdict"]);
        Assert.Contains("Why?", await file.LensesAsync("guarantee"));
        Assert.Empty(await file.CodesAsync());
        workers.Release();

        var marks = await MarksAsync(editor, file);
        Assert.Equal(
            ["guarantee always stock >= 0", "guarantee always supply <= 2"],
            marks.Select(mark => file.At(mark["range"])));
        Assert.Contains(
            marks[0]["relatedInformation"]!,
            note => ((string)note["message"]!).StartsWith("Round 1", StringComparison.Ordinal));

        file.Edit(0, 0, "// A comment.\n");
        Assert.Contains("lines 6 and 8 together", (string?)(await file.DiagnosticsAsync())[0]["message"]);
        var why = await file.RequestAsync("stela/why");
        Assert.Equal([5, 7], why["conflict"]!.Values<int>());
        Assert.NotEmpty(why["play"]!["trace"]!);
        Assert.Equal(1, workers.Count<WhyJob>());

        file.Replace("supply <= 2", "supply <= 3");
        Assert.Empty(await file.CodesAsync());
    }

    [Fact]
    public async Task The_quick_fix_narrows_the_start_to_the_states_that_win()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Trip.Replace("fuel == 10", "fuel < 0 || fuel > 1"));
        await file.SolveAsync();
        await MarksAsync(editor, file);

        file.Apply(Assert.Single(await file.On("win ").ActionsAsync("quickfix"))["edit"]!);

        Assert.Contains("start drive where (fuel < 0 || fuel > 1) && fuel >= 3", file.Text);
        Assert.Equal("realizable", (string?)(await file.StateAsync("solved"))["verdict"]);
    }

    [Theory]
    [InlineData("assume always eventually i\nguarantee always x == 0", "unneeded-assumption", "not needed")]
    [InlineData(
        "assume always eventually c\nguarantee always x == 1",
        "vacuous",
        "making what is assumed on line 2 false")]
    public async Task A_needless_or_breakable_assumption_is_marked(string formulas, string code, string reason)
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(
            $"input i: bool control c: bool var x: int start a where x == 0\n{formulas}\nlocation a {{ when i && c -> a otherwise -> a }}");

        await file.RunAsync("stela.why");

        Assert.Contains(reason, await editor.MessageAsync());
        var mark = Assert.Single(await MarksAsync(editor, file));
        Assert.Equal((code, 1), ((string?)mark["code"], (int)mark["range"]!["start"]!["line"]!));
    }

    [Fact]
    public async Task The_lens_on_a_constant_gives_its_condition_and_follows_the_text()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Trip + "\nconst rate = 2 const on = true def burn = rate * fuel");
        Assert.Equal(["Solve for need"], await file.LensesAsync("const need"));
        Assert.Equal(["Solve for rate"], await file.LensesAsync("const rate"));

        await file.RequestAsync("stela/solveFor", new { name = "need" });
        Assert.Equal(["realizable iff need <= 10"], await file.LensesAsync("const need"));

        file.Replace("fuel == 10", "fuel == 7");
        await file.DiagnosticsAsync();
        int mark = editor.Client.Mark;
        while ((await file.LensesAsync("const need"))[0] is var title && title != "realizable iff need <= 7")
        {
            Assert.EndsWith(" for need", title);
            await editor.Client.WaitAsync("workspace/codeLens/refresh", _ => true, mark);
            mark++;
        }

        var refusal =
            await Assert.ThrowsAsync<LspError>(() => file.RequestAsync("stela/solveFor", new { name = "rate" }));
        Assert.Contains("multiplies", refusal.Message);
    }

    private static async Task<List<JToken>> MarksAsync(TestEditor editor, TestFile file)
    {
        string[] codes = ["conflict", "unneeded-assumption", "vacuous"];
        IEnumerable<JToken> Marks(JToken list) =>
            list["diagnostics"]!.Where(found => codes.Contains((string?)found["code"]));

        bool HasMarks(JToken list) => (int?)list["version"] == file.Version && Marks(list).Any();

        return [.. Marks(await editor.Client.WaitAsync("textDocument/publishDiagnostics", HasMarks))];
    }
}

namespace Stela.LanguageServer.Tests;

/// <summary>The main job in the formats whose locations are not those of the game.</summary>
public sealed class FormatTests
{
    [Fact]
    public async Task Two_issy_games_get_hints_of_their_combined_locations_a_graph_and_a_play()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(
            """
            state int x
            game Safety from run {
              loc bad 0
              loc run 1
              from run to run with [x >= 0] && keep(x)
              from run to bad with [x < 0] && keep(x)
              from bad to bad with keep(x)
            }
            game Safety from on {
              loc on 1
              from on to on with true
            }
            """,
            "issy");
        await file.SolveAsync();

        var hints = await file.RequestAsync("textDocument/inlayHint", new { range = file.WholeRange });

        Assert.Equal(
            ["2 bad,on: ✗ system loses", "3 run,on: ◐ system wins iff x >= 0", "9 run,on: ◐ system wins iff x >= 0"],
            hints.Select(hint => $"{hint["position"]!["line"]} {hint["label"]}"));
        Assert.Contains("| `x >= 0` | system |", await file.On("run 1").HoverAsync());
        Assert.Equal(2, (await file.RequestAsync("stela/graph"))["nodes"]!.Count());
        await file.RequestAsync("stela/play", new { action = "start" });
        var view = await file.RequestAsync("stela/play", new { action = "run", steps = 1 });
        Assert.StartsWith("from run to bad", file.At(view["trace"]![0]!["range"]));
    }

    [Fact]
    public async Task A_tslmt_file_gets_a_lens_a_hint_and_its_conflict()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(
            """
            var Int level
            SPECIFICATION
            guarantee {
              G [level <- level];
              F (gt level i3());
            }
            """,
            "tslmt");
        Assert.Equal(["Solve", "Graph"], await file.LensesAsync("guarantee"));
        await file.SolveAsync();

        var hint = Assert.Single(await file.RequestAsync("textDocument/inlayHint", new { range = file.WholeRange }));

        Assert.Matches("^◐ system wins iff level (> 3|>= 4)$", (string?)hint["label"]);
        Assert.Equal([4], (await file.RequestAsync("stela/why"))["conflict"]!.Values<int>());
    }
}

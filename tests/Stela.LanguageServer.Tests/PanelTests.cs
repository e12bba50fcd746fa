namespace Stela.LanguageServer.Tests;

/// <summary>The requests behind the graph panel, Play, Export controller and Convert.</summary>
public sealed class PanelTests
{
    [Fact]
    public async Task The_graph_has_winners_source_ranges_and_its_freshness()
    {
        await using var editor = await TestEditor.StartAsync(settings: new { solve = new { automatic = "never" } });
        var file = await editor.OpenAsync(Samples.Trip);
        Assert.Empty((await file.RequestAsync("stela/graph")).SelectTokens("nodes[*].winner"));
        await file.SolveAsync();

        var graph = await file.RequestAsync("stela/graph");

        Assert.Equal("win eventually home", (string?)graph["objective"]);
        Assert.Equal(
            ["0 drive True  mixed", "1 home False target system", "2 lost False  environment"],
            graph["nodes"]!
                .Select(
                    node => $"{node["id"]} {file.At(node["range"])} {node["start"]} {node["mark"]} {node["winner"]}"));
        Assert.Equal(
            ["0-1 fuel >= need", "0-0 fuel >= need / fuel := fuel - 1", "0-2 otherwise", "1-1 true", "2-2 true"],
            graph["edges"]!.Select(edge => $"{edge["from"]}-{edge["to"]} {edge["labels"]!.Single()}"));
        Assert.False((bool)graph["status"]!["outdated"]!);

        file.Replace("location drive", "location first { -> } location drive");
        graph = await file.RequestAsync("stela/graph");
        Assert.True((bool)graph["status"]!["outdated"]!);
        Assert.Equal([null, "mixed", "system", "environment"], graph["nodes"]!.Select(node => (string?)node["winner"]));
    }

    [Theory]
    [InlineData("start a win parity min odd { b: 4, a: 7 } location a { -> b } location b { -> a }", "stela")]
    [InlineData("type Parity loc a 7 loc b 4 init a trans a b trans b a", "rpg")]
    public async Task Colours_are_shown_as_they_were_written(string text, string language)
    {
        await using var editor = await TestEditor.StartAsync();
        var graph = await (await editor.OpenAsync(text, language)).RequestAsync("stela/graph");

        Assert.Equal(["colour 7", "colour 4"], graph["nodes"]!.Select(node => (string?)node["mark"]));
    }

    [Fact]
    public async Task The_graph_outlines_cached_subgames()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Errand);
        await file.SolveAsync();

        var subgames = (await file.RequestAsync("stela/graph"))["subgames"]!;

        Assert.Contains(
            subgames,
            subgame =>
                (string?)subgame["player"] == "system"
                    && subgame["nodes"]!.Values<int>().Contains(1)
                    && ((string)subgame["description"]!).Contains("forces the play"));
    }

    [Fact]
    public async Task A_play_solves_first_survives_a_comment_and_ends_with_the_game()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Unrealizable);
        Assert.Contains("No play", await RefusalAsync(file, "stela/play", new { action = "undo" }));

        var view = await file.RequestAsync("stela/play", new { action = "start" });
        Assert.Equal(("system", "2"), ((string?)view["user"], (string?)view["variables"]![0]!["value"]));
        file.Edit(0, 0, "// Why do I lose?\n");
        Assert.Equal(
            "lost",
            (string?)(await file.RequestAsync("stela/play", new { action = "choose", choice = 0 }))["location"]);
        Assert.Equal("drive", (string?)(await file.RequestAsync("stela/play", new { action = "undo" }))["location"]);
        Assert.NotNull(
            (await file.RequestAsync("stela/play", new { action = "start", values = new { fuel = "much" } }))["error"]);

        file.Replace("need = 3", "need = 1");
        Assert.Equal(
            "The game has changed. Start a new play.",
            await RefusalAsync(file, "stela/play", new { action = "run" }));
        Assert.Equal("environment", (string?)(await file.RequestAsync("stela/play", new { action = "start" }))["user"]);
    }

    [Fact]
    public async Task The_controller_is_of_the_current_game_or_is_refused()
    {
        await using var editor = await TestEditor.StartAsync(settings: new { solve = new { automatic = "never" } });
        var file = await editor.OpenAsync(Samples.Trip, uri: "file:///a/my%20trip.stela");

        var controller = await file.RequestAsync("stela/controller");
        Assert.Equal("my trip.c", (string?)controller["fileName"]);
        Assert.Contains("my_trip_step(", (string?)controller["text"]);

        file.Replace("fuel == 10", "fuel == 2");
        Assert.Contains("fuel = 2", await RefusalAsync(file, "stela/controller"));
    }

    [Fact]
    public async Task Export_writes_beside_the_game_and_overwrites_nothing()
    {
        using var folder = new TemporaryFolder();
        string place = Directory.CreateDirectory(Path.Combine(folder.Path, "a #1 100%")).FullName;
        await File.WriteAllTextAsync(Path.Combine(place, "trip.c"), "the user's own");
        string uri = $"file://{folder.Path}/a%20%231%20100%25/trip";
        await using var editor = await TestEditor.StartAsync(panel: false);
        var file = await editor.OpenAsync(Samples.Trip, uri: uri + ".stela");

        for (int click = 0; click < 2; click++)
        {
            int mark = editor.Client.Mark;
            await file.RunAsync("stela.exportController");
            Assert.Equal(
                uri + "-2.c",
                (string?)(await editor.Client.WaitAsync("window/showDocument", _ => true, mark))["uri"]);
        }

        Assert.Equal("the user's own", await File.ReadAllTextAsync(Path.Combine(place, "trip.c")));
        Assert.Contains("trip_step(", await File.ReadAllTextAsync(Path.Combine(place, "trip-2.c")));
    }

    [Fact]
    public async Task Export_passes_over_links_and_a_fifo()
    {
        using var folder = new TemporaryFolder();
        string game = folder.Write("trip.stela", Samples.Trip);
        File.CreateSymbolicLink(Path.Combine(folder.Path, "trip.c"), game);
        File.CreateSymbolicLink(Path.Combine(folder.Path, "trip-2.c"), Path.Combine(folder.Path, "nowhere"));
        using var fifo = System.Diagnostics.Process.Start("mkfifo", [Path.Combine(folder.Path, "trip-3.c")]);
        await fifo.WaitForExitAsync();
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Trip, uri: new Uri(game).AbsoluteUri);

        await file.RunAsync("stela.exportController");

        Assert.Equal("The controller is in trip-4.c.", await editor.MessageAsync());
        Assert.Equal(Samples.Trip, await File.ReadAllTextAsync(game));
        Assert.False(Path.Exists(Path.Combine(folder.Path, "nowhere")));
    }

    [Fact]
    public async Task A_controller_comes_with_its_warnings_and_can_use_doubles()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync("var v: real start a win always a location a { -> a { v := 0.95 * v + 1 } }");

        var exact = await file.RequestAsync("stela/controller");
        var rounded = await file.RequestAsync("stela/controller", new { reals = "double" });

        Assert.Contains(exact["warnings"]!, warning => ((string)warning!).Contains("overflow"));
        Assert.DoesNotMatch(@"(typedef double|double v;)", (string?)exact["text"]);
        Assert.Matches(@"(typedef double|double v;)", (string?)rounded["text"]);
    }

    [Fact]
    public async Task A_play_has_the_users_names_its_controls_and_the_place_of_each_rule()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Junction);
        var values = new Dictionary<string, string> { ["waiting[0]"] = "2" };
        await file.RequestAsync("stela/play", new { action = "start", values });
        file.Edit(0, 0, "// This moves the rules.\n");

        var view = await file.RequestAsync("stela/play", new { action = "inputs", values = new { blocked = "false" } });

        var step = Assert.Single(view["trace"]!);
        Assert.Equal("main", (string?)step["controls"]![0]!["value"]);
        Assert.Equal("run { waiting[0] := max(0, waiting[0] - 1) }", (string?)step["choice"]);
        Assert.StartsWith("when !blocked && green == main", file.At(view["range"]));
        Assert.Equal(["waiting for waiting[0] == 0"], view["owed"]!.Values<string>());
        var requirements = (await file.RequestAsync("stela/graph"))["requirements"]!;
        Assert.Equal(["assume", "guarantee"], requirements.Select(requirement => (string?)requirement["kind"]));
    }

    [Fact]
    public async Task Convert_gives_the_same_game_in_the_other_format_and_refuses_errors()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Trip);

        var converted = await file.RequestAsync("stela/convert");
        var twin = await editor.OpenAsync((string)converted["text"]!, (string)converted["languageId"]!);
        await twin.SolveAsync();
        Assert.Equal(
            ("rpg", "system wins iff fuel >= 3"),
            ((string?)converted["languageId"], (await twin.HintsAsync())["drive"]));

        file.Replace("otherwise", "when fuel < 1");
        Assert.Equal("Fix 1 error in game1.stela first.", await RefusalAsync(file, "stela/convert"));
    }

    private static async Task<string> RefusalAsync(TestFile file, string method, object? more = null)
    {
        var error = await Assert.ThrowsAsync<LspError>(() => file.RequestAsync(method, more));
        Assert.Equal(-32803, error.Code);
        return error.Message;
    }
}

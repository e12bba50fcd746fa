namespace Stela.LanguageServer.Tests;

public sealed class HoverTests
{
    [Theory]
    [InlineData("jam", "```stela\ninput jam: bool\n```\n\nAn input: the environment picks it afresh in each round.")]
    [InlineData(
        "fuel == 10",
        "```stela\nvar fuel: int\n```\n\nA variable: it keeps its value until a choice updates it.\n\nWhat is left in the tank.")]
    [InlineData("need = ", "```stela\nconst need = 1 + 2\n```\n\nA constant of type `int`, with the value `3`.")]
    [InlineData("low =", "```stela\ndef low = fuel < need\n```\n\nOf type `bool`. It stands for `fuel < 3`.")]
    [InlineData("On the road", null)]
    [InlineData("start ", null)]
    public async Task A_name_shows_its_type_definition_and_comment(string at, string? expected)
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Trip.Replace("need = 3", "need = 1 + 2 def low = fuel < need"));

        Assert.Equal(expected, await file.On(at).HoverAsync());
    }

    [Theory]
    [InlineData(Samples.Trip, "stela", "drive {")]
    [InlineData(Samples.TripRpg, "rpg", "drive 0")]
    public async Task A_location_shows_its_abstract_states_before_a_solve_and_its_condition_after(
        string text,
        string language,
        string at)
    {
        await using var editor = await TestEditor.StartAsync();
        var file = (await editor.OpenAsync(text, language)).On(at);

        string? before = await file.HoverAsync();
        Assert.Contains("The game starts here.", before);
        Assert.Matches(
            @"\| `fuel >= 3` \| system \| .*never take `drive \{ fuel := fuel - 1 \}` into `fuel (< 3|<= 2)`.*keep taking `home`",
            before);
        Assert.Matches(@"\| `fuel (< 3|<= 2)` \| environment \|", before);
        Assert.DoesNotContain("system wins", before);

        await file.SolveAsync();
        Assert.Contains("`system wins iff fuel >= 3`", await file.HoverAsync());
    }

    [Fact]
    public async Task A_solved_location_shows_its_cached_results_with_their_ranking_arguments()
    {
        await using var editor = await TestEditor.StartAsync(settings: new { solve = new { automatic = "never" } });
        var file = await editor.OpenAsync(Samples.Errand);
        await file.SolveAsync();

        string? hover = await file.On("walk {\n").HoverAsync();
        Assert.Matches(
            @"(?s)\*\*Ranking arguments.*\*\*Who wins each abstract state.*\*\*Cached sub-game results",
            hover);
        Assert.Contains("| Abstract state | Winner | In the abstraction |", hover);
        Assert.Matches(@"\| `pos != 0` \| system \| undecided \|", hover);
        Assert.Contains("the system forces the play from", hover);
        Assert.Matches("at `walk`.*, the loop ends because `[^`]*pos[^`]*` falls by at least 1 in each turn", hover);

        file.Replace("pos + 1", "pos + 2");
        hover = await file.HoverAsync();
        Assert.Contains("`outdated: system wins`", hover);
        Assert.DoesNotContain("Cached", hover);
    }

    [Theory]
    [InlineData(Samples.Trip, "stela", "when", "enable this guard.*`fuel >= 3` \\| system[^\n]*$")]
    [InlineData(Samples.Trip, "stela", "need ->", "^```stela\nconst need = 3.*---.*enable this guard")]
    [InlineData(
        Samples.Trip,
        "stela",
        "otherwise",
        "^`otherwise` amounts to `fuel (< 3|<= 2)`.*\\| environment \\|[^\n]*$")]
    [InlineData(Samples.TripRpg, "rpg", "else", "^This branch is taken when `fuel < 3`.*\\| environment \\|[^\n]*$")]
    public async Task A_guard_shows_the_abstract_states_that_enable_it(
        string text,
        string language,
        string at,
        string pattern)
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(text, language);

        Assert.Matches("(?s)" + pattern, await file.On(at).HoverAsync());
    }

    [Fact]
    public async Task A_choice_shows_where_it_is_safe()
    {
        await using var editor = await TestEditor.StartAsync();
        var file =
            await editor.OpenAsync(Samples.Trip.Replace("home | drive", "ends | drive") + "\nmoves ends = home | lost");
        Assert.Contains("never take `drive { fuel := fuel - 1 }` into", await file.On(":=").HoverAsync());

        await file.SolveAsync();

        Assert.Matches(@"`drive \{ fuel := fuel - 1 \}` is safe iff `fuel (>= 4|> 3|!= 3)`", await SettledAsync(file));
        Assert.Contains("- `home` is always safe\n- `lost` is never safe", await SettledAsync(file.On("ends |")));
    }

    [Theory]
    [InlineData(
        "win eventually always good location $0good { -> good | bad } location bad { -> good }",
        "take only finitely often `bad`")]
    [InlineData(
        "input i: int win never bad location $0good { when i > 0 -> bad otherwise -> good } location bad { -> bad }",
        "environment: keep enabling `i > 0`")]
    public async Task The_advice_is_in_plain_words(string game, string advice)
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync("start good " + game);

        Assert.Contains(advice, await file.HoverAsync());
    }

    [Fact]
    public async Task A_long_table_is_cut_and_keeps_each_winner()
    {
        string rules =
            string.Concat(Enumerable.Range(0, 30).Select(n => $"when x == {n} -> {(n == 17 ? "lost" : "home")} "));
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(
            $"var x: int start a win eventually home location $0a {{ {rules} otherwise -> home }} location home {{ -> home }} location lost {{ -> lost }}");

        string hover = (await file.HoverAsync())!;

        Assert.Equal(10, hover.Split('\n').Count(line => line.StartsWith("| `", StringComparison.Ordinal)));
        Assert.Contains("| `x == 17` | environment |", hover);
        Assert.Matches(@"… and (\d+) more states \(\1 system\)", hover);
    }

    [Fact]
    public async Task A_state_that_both_players_win_a_part_of_gets_its_condition()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync("""
            var x: int start a where x == 9 win eventually home
            location $0a { -> b { x := x - 5 } }
            location b { when x >= 0 -> home otherwise -> b }
            location home { -> home }
            """);
        await file.SolveAsync();

        Assert.Contains("| `true` | system iff `x >= 5` | undecided |", await file.HoverAsync());
    }

    [Fact]
    public async Task Formulas_enums_controls_arrays_and_what_is_owed_have_hovers()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Junction + "\nlocation other { -> run }\nwin always run, other");

        Assert.Matches("(?s)always \\(eventually .*again and again", await file.On("guarantee").HoverAsync());
        Assert.Contains("any of", await file.On("win ").HoverAsync());
        Assert.Matches(
            "(?s)control green: Road.*the system picks it.*`main`, `side`",
            await file.On("green ==").HoverAsync());
        Assert.Matches("(?s)var waiting: int\\[2] in 0..3.*2 elements", await file.On("waiting[1]").HoverAsync());
        Assert.Contains("Value 1 of `Road`", await file.On("side").HoverAsync());
        Assert.Contains("- `waiting for waiting[0] == 0`", await file.On("run {\n").HoverAsync());
    }

    [Fact]
    public async Task A_file_with_errors_still_has_hovers()
    {
        await using var editor = await TestEditor.StartAsync();
        var file = await editor.OpenAsync(Samples.Trip.Replace("{ -> lost }", "{ -> "));

        Assert.Contains(
            "On the road.\n\nThe abstract states appear once the errors are fixed.",
            await file.On("drive {").HoverAsync());
        Assert.Contains("`otherwise` amounts to `fuel < 3`", await file.On("otherwise").HoverAsync());
    }

    /// <summary>On a busy machine, a hover may give up waiting for the worker.</summary>
    private static async Task<string?> SettledAsync(TestFile file)
    {
        string? hover = null;
        for (int attempt = 0; attempt < 20
            && hover?.Contains("Where this choice is safe", StringComparison.Ordinal) != true; attempt++)
        {
            hover = await file.HoverAsync();
        }

        return hover;
    }
}

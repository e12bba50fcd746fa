using System.Text.Json.Nodes;
using Stela.Testing;

namespace Stela.Cli.Tests;

/// <summary>Each command on controls, enums, arrays and formulas, and on every format.</summary>
public sealed class SpecificationTests : IDisposable
{
    private const string Lamp = """
        enum Mode { off, on }
        input asked: bool
        control switch: Mode
        var lamp: Mode
        var seen: bool[2]
        start run where lamp == off && !seen[0] && !seen[1]
        guarantee always (asked => eventually lamp == on)
        guarantee always eventually lamp == off
        location run { -> run { lamp := switch, seen[0] := asked, seen[1] := seen[0] } }
        """;

    private const string Issy = """
        input int push
        state int x
        formula { assume G [push <= 1]  assert F G [x <= 0] }
        game Safety from run { loc run 1  from run to run with [x' >= x + push - 2] }
        """;

    private const string Tsl = """
        inp Bool up
        var Int x
        SPECIFICATION
        always guarantee { [x <- add x i1()] || [x <- sub x i1()]; F (eq x i0()); }
        """;

    private static readonly string StuckLamp = Lamp + "\nguarantee always (asked => switch == off)";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a.stela", Lamp)]
    [InlineData("a.issy", Issy)]
    [InlineData("a.tslmt", Tsl)]
    public void Every_command_takes_the_formulas_into_account(string name, string text)
    {
        string game = _folder.Write(name, text);
        string proof = Path.Combine(_folder.Path, "proof.json");
        string[] solved = Cli.Run("solve", game, "--certificate", proof).Lines;
        Assert.Equal("Realizable", solved[0]);
        Assert.Matches("^  (run|main): +system wins$", solved[1]);
        Assert.Equal(0, Cli.Run("verify", game, proof, "--expect", "realizable").Code);
        Assert.Contains("Formulas", Cli.Run("explain", game).Lines);
        Assert.Contains("guarantee ", Cli.Run("graph", game).Out);
        Assert.Contains("a_controls", Cli.Run("controller", game).Out);
        Assert.Contains(
            Cli.Pipe("run 3\n", "play", game).Lines,
            line => line.StartsWith("  3. ", StringComparison.Ordinal));
        Assert.Equal("Realizable", Cli.Run("why", game).Lines[0]);
    }

    [Fact]
    public void Several_games_are_reported_by_their_own_locations()
    {
        const string Games = """
            state int x
            game Safety from a {
              loc a 1  loc bad 0
              from a to a with [x >= 0] && keep(x)  from a to bad with [x < 0]  from bad to bad with true
            }
            game Buechi from p { loc p 0  loc q 1  from p to q with true  from q to p with true }
            """;
        var locations = JsonNode.Parse(Cli.Run("solve", "--json", _folder.Write("a.issy", Games)).Out)!["locations"]!;
        Assert.Equal(
            ["a: x >= 0", "bad: false", "p: x >= 0", "q: x >= 0"],
            locations.AsArray().Select(location => $"{location!["name"]}: {location["condition"]}"));
    }

    [Fact]
    public void A_losing_start_names_enum_values_and_elements()
    {
        Assert.Equal(
            "The system loses from run with lamp = off, seen[0] = false, seen[1] = false.",
            Cli.Pipe(StuckLamp, "solve", "-").Lines[^1]);
        Assert.Equal(
            """{"lamp":"0","seen[0]":"false","seen[1]":"false"}""",
            JsonNode.Parse(Cli.Pipe(StuckLamp, "solve", "-", "--json").Out)!["losingStart"]!.ToJsonString());
    }

    [Fact]
    public void Play_takes_controls_and_shows_what_is_owed()
    {
        var run = Cli.Pipe("switch=dim\noff\n\n", "play", _folder.Write("a.stela", StuckLamp));
        Assert.Contains("Give the controls: switch (off or on)", run.Lines);
        Assert.Contains(run.Lines, line => line.Contains("'dim'"));
        Assert.Contains(run.Lines, line => line.Contains(". run with asked = true, switch = off"));
        Assert.Contains("  waiting for lamp == on", run.Lines);
    }

    [Fact]
    public void Play_and_the_graph_show_a_next_value_as_the_file_writes_it()
    {
        string game = _folder.Write("a.issy", """
            input bool r
            state int x
            formula { assert G F r assert F [x = 9] }
            game Safety from a { loc a 1 loc b 1 from a to b with [x' > x] from b to a with [x' = 0] }
            game Safety from c { loc c 1 from c to c with true }
            """);
        var run = Cli.Pipe("start a,c x=1\nx'=0\nx'=5\nx'=7\n", "play", game);
        Assert.Contains("Give the controls: x' (int)", run.Lines);
        Assert.Contains("No choice is available with x' = 0.", run.Lines);
        Assert.Contains("x' = 5 -> `b,c` { x := x' }", run.Out);
        Assert.Contains("x' = 0 -> `a,c` { x := 0 }", run.Out);
        Assert.DoesNotContain("next_x", run.Out + Cli.Run("graph", game).Out + Cli.Run("why", game).Out);
        Assert.Contains("The locations are 'a,c', 'b,c'.", Cli.Run("play", game, "--from", "a").Error);
    }

    [Theory]
    [InlineData("update_x=[x <- add x i1()]")]
    [InlineData("update_x = `[x <- add x i1()]`")]
    [InlineData("[x <- add x i1()]")]
    public void Play_takes_an_update_as_it_shows_it(string line)
    {
        string game = _folder.Write(
            "a.tslmt",
            "inp Bool r var Int x SPECIFICATION always guarantee { F r; F [x <- add x i1()]; }");
        Assert.Contains("update_x = [x <- add x i1()] -> main { x := update_x }", Cli.Pipe(line, "play", game).Out);
    }

    [Theory]
    [InlineData("")]
    [InlineData("a=")]
    [InlineData("a= b=2")]
    [InlineData("b = 2")]
    public void A_blank_input_keeps_its_last_value(string line)
    {
        string game = _folder.Write("a.stela", "input a, b: int start run win always run location run { -> run }");
        var run = Cli.Pipe($"a=7 b=2\n{line}\n", "play", game);
        Assert.StartsWith("  2. run with a = 7, b = 2 ->", run.Lines[^2]);
    }

    [Fact]
    public void Controller_warns_of_overflow_and_can_use_doubles()
    {
        const string Decay = "var v: real start run win always run location run { -> run { v := 0.95 * v + 1 } }";
        var exact = Cli.Pipe(Decay, "controller", "-");
        Assert.Equal(0, exact.Code);
        Assert.StartsWith("stela: warning: ", exact.Error);
        Assert.Contains("typedef double game_real;", Cli.Pipe(Decay, "controller", "-", "--reals", "double").Out);
    }

    [Fact]
    public void The_trace_names_the_heuristic_that_proved_the_loop()
    {
        var run = Cli.Pipe(Samples.Countdown, "explain", "-", "--trace", "--jobs", "1");
        var trace = run.Lines.SkipWhile(line => line != "Trace").Skip(1).TakeWhile(line => line.Length > 0);
        Assert.Contains(
            trace,
            line =>
                line.StartsWith(
                    "  system at run: ",
                    StringComparison.Ordinal) && line.EndsWith(": proved", StringComparison.Ordinal));
    }
}

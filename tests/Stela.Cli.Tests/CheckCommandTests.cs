using System.Text.Json.Nodes;

namespace Stela.Cli.Tests;

public class CheckCommandTests
{
    [Fact]
    public void A_sound_game_gives_no_output() =>
        Assert.Equal(new(0, "", ""), Cli.Pipe(Samples.Countdown, "check", "-"));

    [Fact]
    public void An_error_has_its_position_source_line_and_caret()
    {
        var run = Cli.Pipe(Samples.Overlap, "check", "-");
        Assert.Equal(1, run.Code);
        Assert.StartsWith("<stdin>:6:8: error[overlapping-guards]: ", run.Lines[0]);
        Assert.Equal([" 6 |   when x >= 0 -> stop", "   |        ^^^^^^"], run.Lines[1..3]);
        Assert.StartsWith("<stdin>:5:8: note: ", run.Lines[3]);
    }

    [Fact]
    public void A_warning_does_not_fail_the_check()
    {
        var run = Cli.Pipe(Samples.Countdown + "location lost { -> done }", "check", "-");
        Assert.Equal(0, run.Code);
        Assert.Contains("warning[unreachable-location]", run.Lines[0]);
    }

    [Fact]
    public void Json_has_a_zero_based_range_and_the_witness()
    {
        var diagnostic = JsonNode.Parse(Cli.Pipe(Samples.Overlap, "check", "--json", "-").Out)!["diagnostics"]![0]!;
        Assert.Equal("error", (string?)diagnostic["severity"]);
        Assert.Equal(
            """{"start":{"line":5,"character":7},"end":{"line":5,"character":13}}""",
            diagnostic["range"]!.ToJsonString());
        Assert.Equal("""{"x":"0"}""", diagnostic["witness"]!.ToJsonString());
    }

    [Fact]
    public void The_caret_allows_for_tabs_and_wide_characters()
    {
        var run = Cli.Pipe(Samples.Countdown.Replace("  when x == 0", "\t/* 😀水 */ when y == 0"), "check", "-");
        Assert.StartsWith("<stdin>:5:17: error[unknown-name]", run.Lines[0]);
        Assert.Equal("   | " + new string(' ', 20) + "^", run.Lines[2]);
    }

    [Fact]
    public void A_very_long_line_is_cut_around_the_error()
    {
        string padding = $"/* {new string('-', 50_000)} */";
        var run = Cli.Pipe(Samples.Countdown.Replace("when x == 0", $"{padding} when y == 0 {padding}"), "check", "-");
        Assert.InRange(run.Lines[1].Length, 100, 200);
        Assert.Equal('y', run.Lines[1][run.Lines[2].IndexOf('^')]);
    }
}

using System.Text;
using System.Text.Json.Nodes;
using Stela.Testing;

namespace Stela.Cli.Tests;

/// <summary>Names and comments stay text on a terminal, in JSON and in DOT.</summary>
public class InertTextTests
{
    private const string Steering = "\e[2J\u009b31m\u202e";

    private static readonly string Hostile =
        Samples.Countdown.Replace("run", "`r\u009b31m\u202e`").Replace("-> done\n", $"-> done // {Steering}\n");

    [Theory]
    [InlineData("solve -")]
    [InlineData("solve --json -")]
    [InlineData("explain -")]
    [InlineData("graph -")]
    public void A_name_cannot_steer_the_terminal(string line)
    {
        var run = Cli.OnTerminal(Hostile, line.Split(' '));
        Assert.Equal(0, run.Code);
        Assert.Contains("u009b31m", run.Out, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain(run.Out, c => c is '\e' or '\u009b' or '\u202e');
    }

    [Fact]
    public void Neither_can_a_quoted_source_line_or_a_file_name()
    {
        using var folder = new TemporaryFolder();
        var run = Cli.Run("check", folder.Write($"a{Steering}\n.stela", Hostile.Replace("x == 0", "y == 0")));
        Assert.Contains(@"a\u001b[2J\u009b31m\u202e\u000a.stela:5:8:", run.Lines[0]);
        Assert.EndsWith(@"// \u001b[2J\u009b31m\u202e", run.Lines[1]);
    }

    [Fact]
    public void Json_gives_the_name_back_exactly() =>
        Assert.Equal(
            "r\u009b31m\u202e",
            (string?)JsonNode.Parse(Cli.OnTerminal(Hostile, "solve", "--json", "-").Out)!["locations"]![0]!["name"]);

    [Theory]
    [InlineData(true, "\e[31mno\e[0m\n")]
    [InlineData(false, "no\n")]
    public void Colour_is_used_only_when_allowed(bool colour, string expected)
    {
        using var stream = new MemoryStream();
        new TerminalWriter(stream, isTerminal: true, colour).WriteLine("no", Style.Red);
        Assert.Equal(expected, Encoding.UTF8.GetString(stream.ToArray()));
    }

    [Fact]
    public void The_graph_has_a_node_per_location_and_an_edge_per_pair() => Assert.Equal(
        """
        digraph game {
          node [shape=box, style=rounded];
          start [shape=point];
          n0 [label="run"];
          n1 [label="done\n(target)", peripheries=2];
          start -> n0 [label="x == 7"];
          n0 -> n1 [label="x == 0"];
          n0 -> n0 [label="otherwise / x := x - 1"];
          n1 -> n1;
        }

        """,
        Cli.Pipe(Samples.Countdown, "graph", "-").Out);

    [Fact]
    public void The_graph_shows_parity_colours_as_they_were_written() => Assert.Contains(
        """  n1 [label="b\n(colour 5)"];""",
        Cli.Pipe(
            "start a win parity min odd { a: 2, b: 5 } location a { -> b } location b { -> a }",
            "graph",
            "-").Lines);

    [Fact]
    public void A_name_cannot_leave_its_label_in_the_graph() => Assert.Contains(
        """  n0 [label="\"]; a [URL=\"x\\N <b>&amp;lt; && \\"];""",
        Cli.Pipe(Samples.Countdown.Replace("run", """`"]; a [URL="x\N <b>&lt; && \`"""), "graph", "-").Lines);
}

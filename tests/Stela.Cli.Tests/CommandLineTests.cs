using Stela.Logic;

namespace Stela.Cli.Tests;

public class CommandLineTests
{
    private static readonly Option Loud = new("--loud", "Shout");
    private static readonly Option To = new("--to", "Where to", "left|right") { Alias = "-t" };
    private static readonly Option Times = new("--times", "How often", "N");

    [Theory]
    [InlineData("echo a", "a False  1")]
    [InlineData("echo a --loud b --to left", "a,b True left 1")]
    [InlineData("echo --to=right --times 3 -", "- False right 3")]
    [InlineData("echo -t left -- --loud", "--loud False left 1")]
    public void Options_and_operands_come_in_any_order(string line, string expected) => Assert.Equal(new(0, expected + "\n", ""), Echo(line));

    [Theory]
    [InlineData("shout", "no command 'shout'")]
    [InlineData("echo", "needs a FILE")]
    [InlineData("echo a --quiet", "no option '--quiet'")]
    [InlineData("echo a --loud=yes", "takes no value")]
    [InlineData("echo a --to", "needs a value")]
    [InlineData("echo a --times --loud", "needs a value")]
    [InlineData("echo a --to up", "takes left or right, not 'up'")]
    [InlineData("echo a --times 0", "whole number from 1")]
    [InlineData("echo a --times many", "not 'many'")]
    [InlineData("echo - -", "only once")]
    public void Bad_usage_is_named_and_exits_with_2(string line, string cause)
    {
        var run = Echo(line);
        Assert.Equal((2, ""), (run.Code, run.Out));
        Assert.Contains(cause, run.Error);
    }

    [Theory]
    [InlineData("--help", "echo FILE...  Repeat")]
    [InlineData("help echo", "-t, --to left|right  Where to")]
    [InlineData("echo --help", "Usage: stela echo [OPTIONS] FILE...")]
    [InlineData("--version", "stela 0.")]
    public void Help_goes_to_standard_output(string line, string expected)
    {
        var run = Echo(line);
        Assert.Equal(0, run.Code);
        Assert.Contains(expected, run.Out);
    }

    [Fact]
    public void A_fault_gives_one_line_and_no_stack_trace()
    {
        var run = Run("echo a", _ => throw new InvalidOperationException("Broken."));
        Assert.Equal(4, run.Code);
        Assert.StartsWith("stela: Internal error: Broken.", Assert.Single(run.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public void Commands_have_the_stack_for_deep_expressions()
    {
        var deep = Enumerable.Range(0, 100_000).Aggregate(Expr.Of(new("x", Sort.Int)), (inner, _) => Expr.Abs(inner));
        Assert.Equal(0, Run("echo a", _ => deep.Variables().Count == 1 ? ExitCode.Done : ExitCode.Failed).Code);
    }

    private static CliRun Echo(string line) => Run(line, call =>
    {
        call.Terminal.Out.WriteLine($"{string.Join(',', call.Operands)} {call.Has(Loud)} {call.Value(To)} {call.Integer(Times, 1, 1)}");
        return ExitCode.Done;
    });

    private static CliRun Run(string line, Func<Invocation, ExitCode> body) =>
        Cli.Capture("", onTerminal: false, terminal => CommandLine.Run(line.Split(' '), terminal, [new("echo", "FILE...", "Repeat", [Loud, To, Times], body)]));
}

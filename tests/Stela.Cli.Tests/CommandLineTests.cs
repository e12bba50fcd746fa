using Stela.Logic;

namespace Stela.Cli.Tests;

public class CommandLineTests
{
    private readonly FlagOption _loud = new("--loud", "Shout");
    private readonly ChoiceOption _to = new("--to", "Where to", "left", "right");
    private readonly IntegerOption _times = new("--times", "N", "How often", fallback: 1, minimum: 1);

    public CommandLineTests() => _to.Aliases.Add("-t");

    [Theory]
    [InlineData("echo a", "a False  1")]
    [InlineData("echo a --loud b --to left", "a,b True left 1")]
    [InlineData("echo --to=right --times 3 -", "- False right 3")]
    [InlineData("echo -t left -- --loud", "--loud False left 1")]
    [InlineData("echo --times 2 a --times 5 --loud --loud", "a True  5")]
    [InlineData("echo --loud true @list /h echo [suggest]", "true,@list,/h,echo,[suggest] True  1")]
    public void Options_and_operands_come_in_any_order(string line, string expected) =>
        Assert.Equal(new(0, expected + "\n", ""), Echo(line));

    [Theory]
    [InlineData("shout", "no command 'shout'")]
    [InlineData("echo", "needs a FILE")]
    [InlineData("echo a --quiet", "no option '--quiet'")]
    [InlineData("echo a --loud=yes", "takes no value")]
    [InlineData("echo --quiet=1 a", "no option '--quiet'")]
    [InlineData("echo a --version", "no option '--version'")]
    [InlineData("echo a --to", "needs a value")]
    [InlineData("echo --to= left a", "takes left or right, not ''")]
    [InlineData("echo a --to left --to", "needs a value")]
    [InlineData("echo a --times -1", "whole number from 1")]
    [InlineData("--loud echo a", "no command '--loud'")]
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

    [Theory]
    [InlineData("so", "solve")]
    [InlineData("solve --cert", "--certificate")]
    [InlineData("solve a --accelerate ne", "never")]
    [InlineData("completion zs", "zsh")]
    public void The_shell_is_told_how_a_line_can_go_on(string line, string expected) =>
        Assert.Equal([expected], Cli.Run($"[suggest:{line.Length}]", line).Lines);

    private CliRun Echo(string line) => Run(line, call =>
    {
        string? to = call.Text(_to);
        call.Terminal.Out.WriteLine($"{string.Join(',', call.Operands)} {call.Has(_loud)} {to} {call.Value(_times)}");
        return ExitCode.Done;
    });

    private CliRun Run(string line, Func<Invocation, ExitCode> body)
    {
        var commands = new CommandTree([new("echo", "FILE...", "Repeat", [_loud, _to, _times], body)]);
        return Cli.Capture("", onTerminal: false, terminal => CommandLine.Run(line.Split(' '), terminal, commands));
    }
}

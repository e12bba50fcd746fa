using System.Diagnostics;
using Stela.Language;
using Stela.Testing;

namespace Stela.Cli.Tests;

/// <summary>No output destroys an input, and a special file stays what it is.</summary>
public sealed class OutputFileTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(50);

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("solve", "--certificate", "ln -s game out", "out")]
    [InlineData("solve", "--certificate", "ln game out", "out")]
    [InlineData("solve", "--certificate", "ln -s . here", "here/game")]
    [InlineData("solve", "--certificate", "cp game other.issy; ln -s other.issy out", "out")]
    [InlineData("controller", "--output", "ln -s game between; ln -s between out", "out")]
    [InlineData("controller", "--output", "ln game out", "out")]
    public void A_game_is_not_overwritten_under_another_name(string command, string option, string setUp, string output)
    {
        string game = _folder.Write("game", Samples.Countdown);
        Shell(setUp);
        var run = Cli.Run(command, game, option, In(output));
        Assert.Equal((2, "", Samples.Countdown), (run.Code, run.Out, File.ReadAllText(In(output))));
        Assert.Contains("a file of its own", run.Error);
    }

    [Fact]
    public void Nor_is_the_file_that_standard_input_comes_from()
    {
        string game = _folder.Write("game", Samples.Countdown);
        Assert.Equal("2\n", Shell("\"$0\" solve - --certificate game <game 2>/dev/null; echo $?"));
        Assert.Equal(Samples.Countdown, File.ReadAllText(game));
    }

    [Fact]
    public async Task A_pipe_gets_the_certificate_and_stays_a_pipe()
    {
        Shell("mkfifo pipe");
        var reading = Task.Run(() => Shell("cat pipe"));
        Assert.Equal(0, Cli.Pipe(Samples.Countdown, "solve", "-", "--certificate", In("pipe")).Code);
        Assert.Contains("stela-certificate", await reading.WaitAsync(Patience));
        Assert.Equal("pipe\n", Shell("test -p pipe && echo pipe"));
    }

    [Fact]
    public void Format_keeps_hard_links()
    {
        string path = _folder.Write("a.stela", Samples.Countdown.Replace("x: int", "x    :    int"));
        Shell("ln a.stela b.stela");
        Assert.Equal(0, Cli.Run("format", path).Code);
        Assert.Equal(Samples.Countdown, File.ReadAllText(In("b.stela")));
        Assert.True(UserFiles.AreSame(path, In("b.stela")));
        Assert.Equal(2, Directory.GetFiles(_folder.Path).Length);
    }

    [Theory]
    [InlineData("*.stela", "a.stela b.stela")]
    [InlineData("?.rpg", "c.rpg")]
    [InlineData("d*/*.stela", "deep/e.stela")]
    [InlineData("*/e.stela", "deep/e.stela")]
    [InlineData("*.none", "*.none")]
    public void Wildcards_are_expanded_as_a_shell_would(string pattern, string expected)
    {
        foreach (string name in (string[])["b.stela", "a.stela", "a.stelax", "c.rpg", "deep/e.stela"])
        {
            _folder.Write(name, "");
        }

        Assert.Equal(expected.Split(' ').Select(In), Wildcards.Expand(In(pattern)));
    }

    private string In(string name) => Path.Combine(_folder.Path, name);

    private string Shell(string script)
    {
        var start = new ProcessStartInfo("sh", ["-c", script, Cli.Executable])
        {
            WorkingDirectory = _folder.Path,
            RedirectStandardOutput = true,
        };
        using var shell = Process.Start(start)!;
        return shell.StandardOutput.ReadToEnd();
    }
}

using System.Text;
using Stela.Testing;

namespace Stela.Cli.Tests;

/// <summary>Files as people save and name them.</summary>
public sealed class FileTests : IDisposable
{
    private const string Rpg = "type Reach\noutput x Int\nloc run 0\nloc done 1\ninit run\ntrans run if (<= x 0) then done else sys (((x (- x 1))) run)\ntrans done done\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("my game #1 100%.stela")]
    [InlineData("игра/水 %20.STELA")]
    [InlineData("no extension")]
    [InlineData("game.txt")]
    public void The_name_makes_no_difference(string name) =>
        Assert.Equal(
            Cli.Pipe(Samples.Countdown, "solve", "-"),
            Cli.Run("solve", _folder.Write(name, Samples.Countdown)));

    [Fact]
    public void The_content_decides_the_format_on_standard_input_and_for_an_unknown_extension()
    {
        var expected = Cli.Run("solve", _folder.Write("game.RPG", Rpg));
        Assert.Equal("Realizable", expected.Lines[0]);
        Assert.Equal(expected, Cli.Pipe(Rpg, "solve", "-"));
        Assert.Equal(expected, Cli.Run("solve", _folder.Write("game.in", Rpg)));
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("latin1", false, "\r")]
    public void The_encoding_and_line_ends_make_no_difference(string encodingName, bool withMark, string lineEnd)
    {
        string game = Samples.Countdown.Replace("run", "zähler");
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] bytes =
            [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(game.TrimEnd().Replace("\n", lineEnd))];
        Assert.Equal(Cli.Pipe(game, "solve", "-"), Cli.Run("solve", _folder.Write("game.stela", bytes)));
    }

    [Theory]
    [InlineData("check")]
    [InlineData("solve")]
    [InlineData("explain")]
    [InlineData("graph")]
    public void What_cannot_be_read_is_named_and_exits_with_2(string command)
    {
        string missing = Path.Combine(_folder.Path, "missing.stela");
        Assert.Equal(
            new(2, "", $"stela: Cannot read '{_folder.Path}': it is a folder, not a file.\n"),
            Cli.Run(command, _folder.Path));
        Assert.Equal(
            new(2, "", $"stela: Cannot read '{missing}': there is no such file.\n"),
            Cli.Run(command, missing));
        Assert.Equal(new(2, "", "stela: Cannot read '': that is not a file name.\n"), Cli.Run(command, ""));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\u007fELF\0\u0001\0\0\0\0\0\0\u0003\0\0\0", "binary")]
    public void A_file_that_holds_no_game_gets_one_error_with_the_cause(string content, string cause)
    {
        var run = Cli.Run("solve", _folder.Write("game.stela", content));
        Assert.Equal(1, run.Code);
        Assert.Contains(cause, Assert.Single(run.Error.Split('\n'), line => line.Contains("error[")));
    }

    [Fact]
    public void Writing_keeps_links_and_permissions_and_leaves_no_draft()
    {
        string target = _folder.Write("target", "old");
        string link = File.CreateSymbolicLink(Path.Combine(_folder.Path, "link"), target).FullName;
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(target, Private);
        }

        Language.UserFiles.Write(link, "new"u8.ToArray());

        Assert.Equal(
            ("new", target, 2),
            (File.ReadAllText(target), new FileInfo(link).LinkTarget, Directory.GetFiles(_folder.Path).Length));
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(target) == Private);
    }
}

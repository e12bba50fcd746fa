using System.Text;
using Stela.Testing;

namespace Stela.Cli.Tests;

public sealed class RewritingTests : IDisposable
{
    private const string Messy = "var x:int // größe\nstart a win always a\nlocation a {\n->a{x:=x+1} }";
    private const string Tidy = "var x: int // größe\nstart a\nwin always a\nlocation a {\n  -> a { x := x + 1 }\n}\n";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\r")]
    [InlineData("latin1", false, "\r\n")]
    public void Format_keeps_the_encoding_and_line_ends(string encodingName, bool marked, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] Saved(string text) =>
            [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text.Replace("\n", lineEnd))];
        string path = _folder.Write("a b#.STELA", Saved(Messy));
        Assert.Equal(new(0, "", ""), Cli.Run("format", path));
        Assert.Equal(Saved(Tidy), File.ReadAllBytes(path));
    }

    [Fact]
    public void Format_swaps_the_file_and_never_writes_into_it()
    {
        string path = _folder.Write("a.stela", Messy);
        using var reader = new StreamReader(
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
        Cli.Run("format", path);
        Assert.Equal((Messy, Tidy), (reader.ReadToEnd(), File.ReadAllText(path)));
        Assert.Equal([path], Directory.GetFiles(_folder.Path));
    }

    [Fact]
    public void Format_does_not_touch_a_formatted_file()
    {
        string path = _folder.Write("a.stela", Tidy);
        File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch);
        Cli.Run("format", path);
        Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(path));
    }

    public static TheoryData<string> Unreadable =>
    [
        "var x:int\nlocation a { when x > -> a }",
        "var x:int  def d = x = 1",
        "var x:int /* never closed",
        "\0\u0001\u0002  binary",
        "def d  = " + new string('(', 5000) + "1" + new string(')', 5000),
    ];

    [Theory]
    [MemberData(nameof(Unreadable))]
    public void Format_leaves_a_file_that_it_cannot_read(string text)
    {
        string path = _folder.Write("a.stela", text);
        var run = Cli.Run("format", path);
        Assert.Equal((1, text), (run.Code, File.ReadAllText(path)));
        Assert.Contains("error[", run.Error);
        Assert.Contains("is left as it is", run.Error);
    }

    [Fact]
    public void Format_leaves_a_file_whose_bytes_would_be_lost()
    {
        byte[] loneSurrogate = [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("var  x: int // "), 0x00, 0xD8, (byte)'\n', 0];
        string path = _folder.Write("a.stela", loneSurrogate);
        Assert.Contains("would be lost", Cli.Run("format", path).Error);
        Assert.Equal(loneSurrogate, File.ReadAllBytes(path));
    }

    [Fact]
    public void Format_goes_on_after_a_missing_file()
    {
        string path = _folder.Write("a.stela", Messy);
        var run = Cli.Run("format", Path.Combine(_folder.Path, "missing.stela"), path);
        Assert.Equal((2, Tidy), (run.Code, File.ReadAllText(path)));
        Assert.Contains("missing.stela", run.Error);
    }

    [Fact]
    public void Check_lists_and_changes_nothing()
    {
        var (messy, tidy) = (_folder.Write("a.stela", Messy), _folder.Write("b.stela", Tidy));
        Assert.Equal(new(1, $"{messy} is not formatted\n", ""), Cli.Run("format", "--check", messy, tidy));
        Assert.Equal(new(0, "", ""), Cli.Run("format", "--check", tidy));
        Assert.Equal(Messy, File.ReadAllText(messy));
    }

    [Fact]
    public void Format_is_a_filter_on_standard_input() =>
        Assert.Equal(new(0, Tidy, ""), Cli.Pipe(Messy, "format", "-"));

    [Fact]
    public void Convert_goes_there_and_back()
    {
        string rpg = Cli.Pipe(Messy, "convert", "-", "--to", "rpg").Out;
        Assert.Equal("type Safety\n\noutput x Int\n\nloc a 1\n\ninit a\n\ntrans a sys (((x (+ x 1))) a)\n", rpg);
        Assert.Equal(
            "var x: int\n\nstart a\nwin always a\n\nlocation a { -> a { x := x + 1 } }\n",
            Cli.Pipe(rpg, "convert", "-").Out);
        Assert.Equal(Tidy, Cli.Pipe(Messy, "convert", "-", "--to", "stela").Out);
    }

    [Fact]
    public void Convert_refuses_a_game_with_errors()
    {
        var run = Cli.Run("convert", Repository.PathOf("examples/08-faulty-guards.stela"), "--to", "rpg");
        Assert.Equal((1, ""), (run.Code, run.Out));
        Assert.Contains("overlap", run.Error);
    }
}

using System.Text;
using Stela.Testing;

namespace Stela.Language.Tests.Text;

public class SavedFileTests
{
    private const string Game = "// Größe – 5 €\nvar größe: int\nstart a\nwin always a\nlocation a {\n  when größe >= -1 -> a\n  when größe <= -1 -> a\n}\n";

    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static IEnumerable<object[]> Forms =>
        from encoding in (string[])["utf-8", "utf-16", "utf-16BE", "utf-32", "windows-1252"]
        from hasMark in (bool[])[true, false]
        from newLine in (string[])["\n", "\r\n", "\r"]
        where hasMark ? encoding != "windows-1252" : encoding != "utf-32"
        select new object[] { encoding, hasMark, newLine };

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_encoding_and_line_end_gives_the_same_result_and_is_kept(string name, bool hasMark, string newLine)
    {
        var encoding = name == "windows-1252" ? Windows1252 : Encoding.GetEncoding(name);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Game.Replace("\n", newLine))];
        var file = DecodedFile.Decode(bytes);
        Assert.Equal(Report(Game), Report(file.Text));
        Assert.Equal(bytes, file.Encode(Game));
    }

    [Theory]
    [InlineData(" ", "\t")]
    [InlineData(" ", "\u00a0")]
    [InlineData(" ", "\u2009")]
    [InlineData("-", "\u2212")]
    [InlineData("-", "\u2013")]
    [InlineData("}\n", "}")]
    [InlineData("}\n", "}\n\u001a")]
    public void Pasted_characters_mean_what_they_look_like(string plain, string pasted) => Assert.Equal(Report(Game), Report(Game.Replace(plain, pasted)));

    [Fact]
    public void Positions_count_utf16_units()
    {
        var snippet = Snippet.Stela("start a win always a\r/* 🙂🙂 */ location a { -> «`🚀`» }");
        var span = snippet.Only(DiagnosticCodes.UnknownName).Span;
        Assert.Equal((new LinePosition(1, 27), new LinePosition(1, 31)), (snippet.Analysis.Source.PositionAt(span.Start), snippet.Analysis.Source.PositionAt(span.End)));
    }

    [Theory]
    [InlineData(0, 99, 2)]
    [InlineData(1, 0, 4)]
    [InlineData(2, 1, 7)]
    [InlineData(99, 0, 7)]
    [InlineData(-1, 5, 0)]
    public void A_position_past_an_end_means_that_end(int line, int character, int offset) => Assert.Equal(offset, new SourceText("ab\r\nc\rd").OffsetAt(new(line, character)));

    [Theory]
    [InlineData("a.RPG", "start a", "Rpg")]
    [InlineData("a.Stela", "type Reach", "Stela")]
    [InlineData("a.txt", "; var x\ntype\u00a0Reach\ninput i Int", "Rpg")]
    [InlineData(null, "Type Reach output x Int", "Rpg")]
    [InlineData(null, "input i Int output x Int type Reach loc a 1 init a trans a a", "Rpg")]
    [InlineData(null, "input i: int\nvar type: int", "Stela")]
    [InlineData("a.ISSY", "", "Issy")]
    [InlineData(null, "// x\ninput int i\ndef d = true\ngame Safety from l {\nloc l 1\n}", "Issy")]
    [InlineData(null, "var Int x\nvar Int y\nSPECIFICATION\n", "Tslmt")]
    [InlineData(null, "/*\nstate int x\nstate int y\n*/\nstart a", "Stela")]
    [InlineData(null, "", "Stela")]
    public void The_extension_decides_the_format_or_else_the_content(string? path, string text, string format) => Assert.Equal(format, FormatDetection.Detect(path, text).ToString());

    [Theory]
    [InlineData("a.stela", "", "The file is empty.")]
    [InlineData("a.rpg", " \n; Later.\n", "holds only comments")]
    [InlineData("a.rpg", "\u007fELF\u0002\0\0\0", "binary file")]
    [InlineData("a.stela", "input int i\nstate int x\nformula {\n  assert F [x = 0]\n}", "extension .issy")]
    [InlineData("a.tsl", "always guarantee {\n  [x <- add x c1()];\n}", "TSL")]
    [InlineData("a.stela", "{\\rtf1\\ansi var x: int}", "RTF")]
    [InlineData("a.stela", "type Reach\nloc a 1\ninit a\ntrans a a", "Give the file the extension .rpg.")]
    [InlineData("a.rpg", "start a\nwin always a\nlocation a { -> a }", "Give the file the extension .stela.")]
    public void A_file_that_is_no_game_gets_one_error_that_says_what_it_is(string path, string text, string message)
    {
        var analysis = Analysis.Of(text, FormatDetection.Detect(path, text));
        Assert.Contains(message, Assert.Single(GameChecker.Diagnose(analysis)).Message);
        Assert.Null(analysis.Game);
    }

    [Theory]
    [InlineData("/* Ported from:\nalways assume {\n  eq x i0();\n}\n*/\nvar x: int\nstart a\nwin always a\nlocation a { -> a { x := x + «}» }")]
    [InlineData("/*\nINFO {\nstate int x\nformula {\n*/\ninput i «int»")]
    public void A_comment_does_not_make_a_file_look_like_another_format(string text) => Snippet.Stela(text).Only("syntax", "Expected");

    [Theory]
    [InlineData("start a // one «\0»\nwin always a\nlocation a { -> a }")]
    [InlineData("type Safety\nloc a 1\ninit a\ntrans a a\n«\0\0\0»")]
    [InlineData("state«\0»int x\nformula { assert [x = 0] }\nformula { }")]
    [InlineData("var Bool b\nSPECIFICATION /* «\0» */\nguarantee { b }")]
    public void A_stray_NUL_is_reported_where_it_stands(string text) => Snippet.Of(text).Only("syntax", "NUL");

    [Fact]
    public void Any_path_can_be_read_and_a_folder_or_missing_file_is_named()
    {
        using var folder = new TemporaryFolder();
        Assert.Equal(Game, DecodedFile.Read(folder.Write("my #1 100% 游戏.STELA", Game)).Text);
        Assert.Contains("it is a folder", Assert.Throws<FileAccessException>(() => DecodedFile.Read(folder.Path)).Message);
        Assert.Contains("no such file", Assert.Throws<FileAccessException>(() => DecodedFile.Read(Path.Combine(folder.Path, "none.rpg"))).Message);
    }

    private static string Report(string text)
    {
        var snippet = Snippet.Stela(text);
        var diagnostic = Assert.Single(snippet.Diagnostics);
        return $"{snippet.Analysis.Source.PositionAt(diagnostic.Span.Start)} {diagnostic.Message}";
    }
}

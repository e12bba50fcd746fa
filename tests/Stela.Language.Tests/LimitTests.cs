using static Stela.Language.GameLimits;

namespace Stela.Language.Tests;

public class LimitTests
{
    [Theory]
    [InlineData("(", "x", ")")]
    [InlineData("-", "x", "")]
    [InlineData("abs(", "x", ")")]
    [InlineData("if b then ", "x", " else 0")]
    public void Nesting_in_stela(string open, string inner, string close)
    {
        string Nested(int depth) => Snippet.RuleFrame($"-> a {{ x := {Repeat(open, depth)}{inner}{Repeat(close, depth)} }}");
        AssertBoundary(Nested, Nesting, "nested");
        AssertExceeded(Nested(200_000), "nested");
    }

    [Theory]
    [InlineData("if ", "(not ", "b", ")", " then a else a", 1)]
    [InlineData("if ", "(let ((c b)) ", "c", ")", " then a else a", 1)]
    [InlineData("", "if b then ", "a", " else a", "", 0)]
    public void Nesting_in_rpg(string before, string open, string inner, string close, string after, int levelsAround)
    {
        string Nested(int depth) => Snippet.TransitionFrame(before + Repeat(open, depth) + inner + Repeat(close, depth) + after);
        AssertBoundary(Nested, Nesting - levelsAround, "nested");
        AssertExceeded(Nested(200_000), "nested");
    }

    [Fact]
    public void Lists_are_not_nesting()
    {
        Assert.NotNull(Read(Snippet.RuleFrame($"when b{Repeat(" => b", 20_000)} -> a {{ x := x{Repeat(" - y", 20_000)} }}")).Game);
        Assert.NotNull(Read(Snippet.TransitionFrame(Repeat("if b then a else ", 20_000) + "a")).Game);
    }

    [Fact]
    public void Digits_as_written() => AssertBoundary(digits => Snippet.RuleFrame($"-> a {{ r := 0.{new string('7', digits - 1)} }}"), Digits, "digits");

    [Fact]
    public void Digits_of_a_constant_that_is_squared_again_and_again() => AssertBoundary(levels => Definitions("const", "10", "$ * $", levels), 9, "digits");

    [Fact]
    public void Digits_of_a_factor_that_grows() => AssertBoundary(levels => Definitions("def", "x", "1000000000 * $", levels), 111, "digits");

    [Fact]
    public void Definitions_that_double()
    {
        AssertBoundary(levels => Definitions("def", "x", "$ + $", levels), 18, "parts");
        AssertExceeded(Definitions("def", "x", "$ + $", 500), "parts");
    }

    [Fact]
    public void Definitions_that_deepen()
    {
        AssertBoundary(levels => Definitions("def", "x", "$ + 1", levels), ExpandedDepth - 1, "levels deep");
        AssertExceeded(Definitions("def", "x", "$ + 1", 20_000), "levels deep");
    }

    [Fact]
    public void Lets_that_double() =>
        AssertBoundary(levels => Snippet.TransitionFrame($"sys (((x {Repeat("(let ((x (+ x x))) ", levels)}x{Repeat(")", levels)})) a)"), 18, "parts");

    [Fact]
    public void Distinct_counts_its_pairs() => AssertExceeded(Snippet.TransitionFrame($"if (or {Repeat($"(distinct{Repeat(" x", 300)})", 100)}) then a else a"), "pairs");

    [Fact]
    public void Digits_of_a_sum_of_fractions() =>
        AssertExceeded(Snippet.DeclarationFrame("const c = 0" + string.Concat(Enumerable.Range(1000, 2000).Select(k => $" + 1 / 1{new string('0', 900)}{k}"))), "digits");

    [Fact]
    public void Number_of_tokens() => AssertExceeded(new string('(', Tokens + 1), "punctuation");

    [Fact]
    public void Moves_that_double()
    {
        AssertBoundary(levels => Definitions("moves", "a", "$ | $", levels), 16, "this list");
        AssertExceeded(Definitions("moves", "a", "$ | $", 500), "this list");
    }

    [Fact]
    public void Moves_that_are_used_too_often() => AssertExceeded(Definitions("moves", "a", "$ | $", 16) + $"location c {{ {Repeat("-> d16 ", 1000)} }}", "the game");

    [Fact]
    public void Colours() => AssertBoundary(rank => $"type Parity\ninit a\nloc a {rank}\ntrans a a", Colour, "rank");

    [Fact]
    public void File_size_also_of_an_endless_stream()
    {
        using var endless = new EndlessSpaces();
        AssertExceeded(DecodedFile.Read(endless).Text, "32 MB");
    }

    [Theory]
    [InlineData("when $ -> a\n", DiagnosticCodes.Syntax)]
    [InlineData("when b -> a;\n", DiagnosticCodes.Syntax)]
    [InlineData("when z -> a\n", DiagnosticCodes.UnknownName)]
    public void Reports_of_one_kind(string rule, string code)
    {
        var reports = Read(Snippet.RuleFrame(Repeat(rule, 3 * DiagnosticsPerCode))).Diagnostics.Where(d => d.IsError).ToList();
        Assert.Equal(Enumerable.Repeat(code, DiagnosticsPerCode), reports.Select(d => d.Code));
        Assert.Contains("limit", reports[^1].Message);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    // Last first, so that each is used before it is declared.
    private static string Definitions(string keyword, string first, string step, int levels) => Snippet.DeclarationFrame(
        string.Concat(Enumerable.Range(1, levels).Reverse().Select(k => $"{keyword} d{k} = {step.Replace("$", $"d{k - 1}")}\n")) + $"{keyword} d0 = {first}");

    private static Analysis Read(string text) => Analysis.Of(text, FormatDetection.Detect(null, text));

    private static void AssertBoundary(Func<int, string> game, int largest, string message)
    {
        Assert.DoesNotContain(Read(game(largest)).Diagnostics, d => d.IsError);
        AssertExceeded(game(largest + 1), message);
    }

    private static void AssertExceeded(string text, string message)
    {
        var error = Assert.Single(Read(text).Diagnostics, d => d.IsError);
        Assert.Equal(DiagnosticCodes.LimitExceeded, error.Code);
        Assert.Contains(message, error.Message);
    }

    private sealed class EndlessSpaces : MemoryStream
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count)
        {
            buffer.AsSpan(offset, count).Fill((byte)' ');
            return count;
        }
    }
}

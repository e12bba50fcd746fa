using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Testing;

namespace Stela.Language.Tests.Formatting;

public class ConditionPrinterTests
{
    private const string Definitions = "def enough = samples >= wanted\ndef ready = p && x > 0\ndef edge = y == 0 || z == 0\ndef total = x + y\ndef gap = abs(z - 1)";

    [Theory]
    [InlineData("x <= 3 && x >= 3", "x == 3")]
    [InlineData("x <= 2 || x >= 4", "x != 3")]
    [InlineData("r < 0.5 || r > 0.5", "r != 0.5")]
    [InlineData("samples - wanted <= -1", "samples < wanted")]
    [InlineData("-x <= -1", "x > 0")]
    [InlineData("2 * r <= 15", "r <= 7.5")]
    [InlineData("x - fuel <= 0 && -x <= 0", "0 <= x <= fuel")]
    [InlineData("x + y <= 5 && x + y >= 2", "2 <= x + y <= 5")]
    [InlineData("3 * pos - fuel <= 0", "fuel >= 3 * pos")]
    [InlineData("x - y <= -3", "x <= y - 3")]
    [InlineData("x >= 0 && x <= 9 && (x < 5 || x > 5)", "0 <= x <= 9 && x != 5")]
    [InlineData("x == 1 || x == 3", "x == 1 || x == 3")]
    [InlineData("x < 0 || x > 5", "x < 0 || x > 5")]
    [InlineData("pos == 0 || (pos <= fuel && -pos <= fuel)", "pos == 0 || abs(pos) <= fuel")]
    [InlineData("pos - 23 < fuel && 23 - pos < fuel", "abs(pos - 23) < fuel")]
    [InlineData("x + y <= z && x - y <= z && y - x <= z && -x - y <= z", "z >= abs(x) + abs(y)")]
    [InlineData("(x < y && -x < y) || (x > y && -x > y)", "abs(x) < abs(y)")]
    [InlineData("x mod 2 == 0 && x >= 0", "x >= 0 && x mod 2 == 0")]
    [InlineData("done && (x < 0 || x > 5 || y < 0 || y > 5)", "done && !(0 <= x <= 5 && 0 <= y <= 5)")]
    [InlineData("x <= 3 || (x <= 5 && x mod 2 == 0)", "x < 5")]
    [InlineData("x >= 9 || (x >= 4 && x mod 5 >= 2 && x != 4)", "x >= 7")]
    [InlineData("0 <= x <= 99 && x mod 2 == 0", "0 <= x <= 99 && x mod 2 == 0")]
    [InlineData("x mod 2 != 0", "x mod 2 == 1")]
    [InlineData("x mod 3 == 1 || x mod 3 == 2", "x mod 3 != 0")]
    [InlineData("(x + 2 * y) mod 3 == 0", "x mod 3 == y mod 3")]
    [InlineData("x mod 86400 <= 3599 && x mod 86400 >= 0", "x mod 86400 <= 3599")]
    [InlineData("x mod 1440 >= 480 && (x mod 1440 < 1020 || x mod 1440 > 1439)", "480 <= x mod 1440 <= 1019")]
    [InlineData("(p && x > 5) || (p && y > 5)", "p && (x > 5 || y > 5)")]
    [InlineData("!(x == 1 || y == 2 || z == 3)", "x != 1 && y != 2 && z != 3")]
    [InlineData("x < 0 || x > 5 || y < 0 || y > 5", "!(0 <= x <= 5 && 0 <= y <= 5)")]
    [InlineData("x >= 0 && y >= x && y >= 0", "0 <= x <= y")]
    [InlineData("x > 0 || x < 5", "true")]
    [InlineData("x > 0 && x < 1", "false")]
    public void Reads_as_a_person_would_write_it(string formula, string expected) =>
        Assert.Equal(expected, Print(formula, more: "location a { when x > 5 && y > 5 -> a otherwise -> a }"));

    [Theory]
    [InlineData("0 <= x <= 10 && done", "0 <= x <= 10", "done")]
    [InlineData("x <= 0 && x >= 0", "x >= 0", "x == 0")]
    [InlineData("x >= 0", "x >= 3", "true")]
    public void Takes_the_invariant_for_granted(string formula, string given, string expected) => Assert.Equal(expected, Print(formula, given));

    [Theory]
    [InlineData("wanted - samples <= 0", "enough")]
    [InlineData("samples < wanted && done", "!enough && done")]
    [InlineData("x >= 1 && done && p", "ready && done")]
    [InlineData("!p || x <= 0", "!ready")]
    [InlineData("(y == 0 && done) || (z == 0 && done)", "edge && done")]
    [InlineData("x <= fuel - y", "total <= fuel")]
    [InlineData("z - 1 <= fuel && 1 - z <= fuel", "gap <= fuel")]
    [InlineData("samples > wanted", "samples > wanted")]
    public void Uses_the_authors_names(string formula, string expected) =>
        Assert.Equal(expected, Print(formula, more: Definitions + "\nlocation a { when enough -> a otherwise -> a }"));

    [Theory]
    [InlineData("x < 10", "x <= 9", "x < 10")]
    [InlineData("x >= 1", "x > 0", "x >= 1")]
    [InlineData("wanted > samples", "samples <= wanted - 1", "wanted > samples")]
    public void Words_a_bound_as_the_guards_do(string guard, string formula, string expected) =>
        Assert.Equal(expected, Print(formula, more: $"location a {{ when {guard} -> a otherwise -> a }}"));

    [Theory]
    [InlineData("y >= 0", "false", true, "system wins", "true", "System")]
    [InlineData("y >= 0", "y >= 0 && y < x && x < 0", true, "system wins", "true", "System")]
    [InlineData("false", "y >= 0", true, "system loses", "false", "Environment")]
    [InlineData("y >= 0 && x >= 0", "y >= 0 && x < 0", true, "system wins iff x >= 0", "x >= 0", "Mixed")]
    [InlineData("y >= 0 && x >= 0", "false", false, "system wins if x >= 0", "x >= 0", "Undecided")]
    [InlineData("false", "y >= 0 && x < 0", false, "system loses if x < 0", "false", "Undecided")]
    [InlineData("y >= 0 && x >= 5", "y >= 0 && x < 0", false, "system wins if x >= 5, loses if x < 0", "x >= 5", "Mixed")]
    [InlineData("false", "false", false, "undecided", "false", "Undecided")]
    public void Labels(string system, string environment, bool isComplete, string label, string condition, string winner)
    {
        using var printer = ConditionPrinter.For(Terms.GameWith("location a where y >= 0 { -> a }"));
        Assert.Equal(new(label, condition, Enum.Parse<LocationWinner>(winner)), printer.Describe(0, Terms.Parse(system), Terms.Parse(environment), isComplete));
    }

    [Fact]
    public void A_long_label_is_cut_between_words() => Assert.Equal("system wins iff samples …", Ellipsis.Cut("system wins iff samples < wanted", 24));

    [Fact]
    public void After_a_cancellation_the_wording_needs_no_solver()
    {
        using var printer = ConditionPrinter.For(Terms.GameWith(""), new CancellationToken(canceled: true));
        Assert.Equal("x == 3 && x + y >= 3 && y >= 0", printer.Print(Terms.Parse("x <= 3 && x >= 3 && x + y >= 3 && y >= 0"), Expr.True));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Random_conditions_parse_back_to_the_same_region(bool cancelled)
    {
        using var printer = ConditionPrinter.For(Terms.GameWith(Definitions), new CancellationToken(cancelled));
        foreach (int seed in TestBudget.Seeds(80))
        {
            var terms = new Terms(seed);
            var region = terms.Region(depth: seed % 4);
            var given = seed % 3 == 0 ? terms.Region(depth: seed % 2) : Expr.True;
            string text = printer.Print(region, given);
            Assert.True(Formulas.Equivalent(region, Terms.Parse(text, Definitions), given), $"Seed {seed}: {region} given {given} became {text}");
        }
    }

    private static string Print(string formula, string given = "true", string more = "")
    {
        using var printer = ConditionPrinter.For(Terms.GameWith(more));
        return printer.Print(Terms.Parse(formula), Terms.Parse(given));
    }
}

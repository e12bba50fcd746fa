using CsCheck;
using Stela.Language.Formatting;
using Stela.Logic;

namespace Stela.Language.Tests.Specifications;

public class ConditionTests
{
    private static readonly Expr Mode = Expr.Of(new("m", Sort.Int));
    private static readonly Expr X = Expr.Of(new("x", Sort.Int));

    [Theory]
    [InlineData("m != off && m != cool", "true", "m == heat")]
    [InlineData("m == off || m == heat", "true", "m != cool")]
    [InlineData("m == cool && q[1] >= 2 && q[1] <= 2", "true", "m == cool && q[1] == 2")]
    [InlineData("level >= 0 && level <= 9 && x >= level", "true", "level <= x")]
    [InlineData("x == 4 || x mod 6 <= 0 || x mod 6 == 2", "0 <= x < 6", "x mod 2 == 0")]
    [InlineData("y > 0 && (x mod 6 == 1 || x mod 6 == 4)", "true", "x mod 3 == 1 && y > 0")]
    [InlineData("r <= 28680 / 19", "true", "0.95 * r <= 1434")]
    [InlineData("-500 / 19 <= r <= 28680 / 19", "true", "-25 <= 0.95 * r <= 1434")]
    [InlineData("19 * r + 20 * s <= 28680", "true", "0.95 * r + s <= 1434")]
    [InlineData("s <= 1000 / 7", "true", "7 * s <= 1000")]
    [InlineData("3 * s <= 2", "true", "s <= 2 / 3")]
    public void A_condition_reads_in_the_users_words(string formula, string given, string expected)
    {
        const string More = "var level: int in 0..9\nvar r, s: real";
        var analysis = Spec.Read(More, "-> home { r := 0.95 * r }");
        using var printer = ConditionPrinter.For(analysis);
        var known = Expr.And(analysis.Game!.Locations[0].Invariant, Spec.Term(given, More));
        Assert.Equal(expected, printer.Print(Spec.Term(formula, More), known));
    }

    [Fact]
    public void Arithmetic_on_an_enum_is_printed_so_that_it_reads_back()
    {
        var analysis = Spec.Read("");
        var invariant = analysis.Game!.Locations[0].Invariant;
        using var printer = ConditionPrinter.For(analysis);
        var atom = Gen.Select(Gen.Int[-2, 2], Gen.Int[0, 1], Gen.Int[-2, 3], Gen.Bool)
            .Select(
                (weight, other, bound, isEquation) =>
                {
                    var sum = Expr.Add(Expr.Scale(weight, Mode), Expr.Scale(other, X));
                    return isEquation ? Expr.Equal(sum, Expr.Number(bound)) : Expr.LessOrEqual(sum, Expr.Number(bound));
                });
        Gen.Select(atom, atom, atom).Select((a, b, c) => Expr.Or(Expr.And(a, b), Expr.Not(c))).ForAll(
            40,
            formula =>
            {
                Spec.AssertEquivalent(formula, Spec.Term(printer.Print(formula, invariant)), invariant);
                Spec.AssertEquivalent(formula, Spec.Term(printer.Notation.Print(formula)), invariant);
            });
    }

    [Fact]
    public void The_range_of_an_enum_goes_without_saying()
    {
        var game = Spec.Read("var level: nat").Game!;
        Assert.Equal("level >= 0", new Notation(game).Print(game.Locations[0].Invariant));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_long_condition_gets_a_short_label_that_implies_it(bool isComplete)
    {
        var region = Spec.Term(
            string.Join(
                " || ",
                Enumerable.Range(1, 15).Select(step => $"x >= {step * step} && y >= {100 - (3 * step)}")));
        using var printer = ConditionPrinter.For(Spec.Read(""));
        var hint = printer.Describe(0, region, isComplete ? Expr.Not(region) : Expr.False, isComplete);
        string label = isComplete ? hint.BriefLabel! : hint.Label;
        var brief = Spec.Term(label["system wins if ".Length..].Split(',')[0]);
        Assert.InRange(label.Length, 60, 140);
        Assert.True(Testing.Formulas.Implies(brief, region));
        Spec.AssertEquivalent(region, Spec.Term(hint.Condition));
    }

    [Fact]
    public void A_short_label_keeps_the_case_that_holds_the_start()
    {
        var steps = Enumerable.Range(1, 15).Select(step => $"x >= {step * step} && y >= {100 - (3 * step)}");
        var region = Spec.Term(string.Join(" || ", steps.Append("x + y <= -500 && x - y <= 7")));
        var start = Spec.Term("x == -300 && y == -300");
        using var printer = new ConditionPrinter(Spec.Read("").Game! with { StartCondition = start }, []);
        string label = printer.Describe(0, region, Expr.False, isComplete: false).Label;
        Assert.True(Testing.Formulas.Implies(start, Spec.Term(label["system wins if ".Length..])), label);
    }

    [Fact]
    public void A_region_that_is_exponential_as_text_is_cut_to_a_part_of_it()
    {
        var doubling = Enumerable.Range(0, 40).Aggregate(Spec.Term("a"), (inner, step) =>
            Expr.Ite(Expr.Less(X, Expr.Number(step)), inner, Expr.Not(inner)));
        var region = Expr.Or(doubling, Spec.Term("y > 5"));
        using var printer = ConditionPrinter.For(
            Spec.Read(""), 1_000, new CancellationToken(canceled: true));
        var hint = printer.Describe(0, region, Expr.Not(region), isComplete: true);
        Assert.Equal(("system wins if y >= 6", true), (hint.Label, hint.IsCut));
        Assert.EndsWith("…", printer.Print(region, Expr.True));
    }
}

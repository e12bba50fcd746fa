using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Testing;

namespace Stela.Language.Tests.Formatting;

public class ExprPrinterTests
{
    [Theory]
    [InlineData("0 <= x < 5 && !done")]
    [InlineData("x != 3")]
    [InlineData("x - 2 * y - (z + 1) > -1")]
    [InlineData("(x + y) mod 2 == -(z div 3)")]
    [InlineData("r / 3 + 2.5 * s <= 1 / 3")]
    [InlineData("p || (q && done) || 0 < x < 9")]
    [InlineData("!(p || q) && (x < 0) == done")]
    [InlineData("(if p then 1 else if q then x else y) + abs(min(x, `top speed`))")]
    public void Prints_as_it_was_written(string text) => Assert.Equal(text, ExprPrinter.Print(Terms.Parse(text)));

    [Theory]
    [InlineData("x - 1 >= -y", "(>= (- x 1) (- y))")]
    [InlineData("r + x < 0.5", "(< (+ r (to_real x)) 0.5)")]
    [InlineData("max(r, 1) == r / 3", "(= (ite (>= r 1.0) r 1.0) (* (/ 1.0 3.0) r))")]
    public void Prints_well_sorted_rpg(string text, string expected) => Assert.Equal(expected, RpgPrinter.Print(Terms.Parse(text)));

    [Fact]
    public void Prints_values() => Assert.Equal(
        "`a b` = true, r = -0.05, s = 1/3",
        ExprPrinter.Values([new("a b", Sort.Bool), new("r", Sort.Real), new("s", Sort.Real)], Valuation.Empty
            .With(new("a b", Sort.Bool), 1).With(new("r", Sort.Real), new(-1, 20)).With(new("s", Sort.Real), new(1, 3))));

    [Fact]
    public void Cuts_a_term_that_doubles_at_each_level()
    {
        var huge = Enumerable.Range(0, 100).Aggregate(Terms.Parse("x"), (term, _) => Expr.Add(term, term));
        Assert.Equal("x + x + x …", ExprPrinter.Print(huge, 10));
    }

    [Fact]
    public void Nested_minima_do_not_double_in_rpg()
    {
        var nested = Enumerable.Range(0, 60).Aggregate(Terms.Parse("x"), (term, i) => Expr.Min(term, Expr.Number(i)));
        Assert.InRange(RpgPrinter.Print(nested).Length, 0, 20_000);
    }

    [Fact]
    public void Random_formulas_parse_back_from_both_formats()
    {
        foreach (int seed in TestBudget.Seeds(50))
        {
            var formula = new Terms(seed).Formula(depth: 4);
            string stela = ExprPrinter.Print(formula);
            Assert.True(Formulas.Equivalent(formula, Terms.Parse(stela)), $"Seed {seed}: {stela}");

            formula = formula.Substitute(new Dictionary<Variable, Expr> { [new("top speed", Sort.Int)] = Terms.Parse("y") });
            string rpg = RpgPrinter.Print(formula);
            var game = Analysis.Of(
                $"type Safety output x Int output y Int output r Real output s Real output p Bool output q Bool loc a 1 init a trans a if {rpg} then a else a",
                GameFormat.Rpg).Game;
            Assert.True(game is not null && Formulas.Equivalent(formula, game.Locations[0].Rules[0].Guard), $"Seed {seed}: {rpg}");
        }
    }
}

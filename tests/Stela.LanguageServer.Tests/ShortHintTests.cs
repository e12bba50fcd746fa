using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Worker;

namespace Stela.LanguageServer.Tests;

public sealed class ShortHintTests
{
    private static readonly Analysis Game = Analysis.Of("var x, y: int start a win always a location a { -> a }", GameFormat.Stela);

    [Fact]
    public void A_long_unfinished_region_shows_a_few_of_its_cases_and_that_of_the_start()
    {
        string[] points = [.. Enumerable.Range(10, 80).Select(number => $"x == {number * number} && y == {number}")];
        using var printer = ConditionPrinter.For(Game);

        var hint = ShortHint.Of(printer, 0, new(Read(string.Join(" || ", points)), Expr.False, false), Read(points[50]));

        Assert.StartsWith("system wins if ", hint.Label);
        var shown = hint.Condition.Split(" || ").Select(part => part.Trim('(', ')')).ToList();
        Assert.Contains(points[50], shown);
        Assert.Subset(points.ToHashSet(), shown.ToHashSet());
        Assert.InRange(shown.Count, 1, 4);
    }

    [Fact]
    public void An_exact_region_that_would_be_gigabytes_of_text_is_cut_and_says_so()
    {
        var region = Read("x > 0");
        for (int bound = 0; bound < 40; bound++)
        {
            region = Expr.Or(Expr.And(region, Read($"y == {bound}")), Expr.And(Expr.Not(region), Read($"x == {bound}")));
        }

        using var printer = ConditionPrinter.For(Game);

        var hint = ShortHint.Of(printer, 0, new(region, Expr.Not(region), true));

        Assert.InRange(hint.Label.Length, 20, 2 * BoundedText.Length);
        Assert.EndsWith("…", hint.Label);
    }

    private static Expr Read(string condition) =>
        Analysis.Of(Game.Source.Text.Replace("start a", $"start a where {condition}"), GameFormat.Stela).Game!.StartCondition;
}

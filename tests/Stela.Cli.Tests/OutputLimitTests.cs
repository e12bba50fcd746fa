using System.Text.Json.Nodes;
using Stela.Logic;
using Stela.Testing;

namespace Stela.Cli.Tests;

/// <summary>Regions whose text doubles with each variable.</summary>
public class OutputLimitTests
{
    private const int Count = 40;

    private static readonly Variable[] Bits =
        [.. Enumerable.Range(0, Count).Select(i => new Variable($"b{i}", Sort.Bool))];

    private static readonly string Parity = Bits.Skip(1).Aggregate("b0", (inner, bit) => $"({inner} == {bit.Name})");

    private static readonly string Game = $$"""
        var {{string.Join(", ", Bits.Select(bit => bit.Name))}}: bool
        start run
        win eventually done
        location run where {{Parity}} { -> done }
        location done { -> done }
        """;

    [Fact]
    public void Json_is_valid_and_sound_and_says_that_it_was_cut()
    {
        var run = Cli.Pipe(Game, "solve", "-", "--json");
        Assert.InRange(run.Out.Length, 0, 100_000);
        var json = JsonNode.Parse(run.Out)!;
        Assert.Equal((0, "realizable"), (run.Code, (string?)json["verdict"]));
        Assert.Equal(
            (false, true, "memory"),
            ((bool)json["complete"]!, (bool)json["truncated"]!, (string?)json["stopped"]));

        var (cut, whole) = (json["locations"]![0]!, json["locations"]![1]!);
        var invariant = TestGames.Parse(Game).Locations[0].Invariant;
        Assert.True(Formulas.Implies(TestGames.Term((string)cut["system"]!, Bits), invariant));
        Assert.Equal(
            (true, null, "true"),
            ((bool?)cut["truncated"], (bool?)whole["truncated"], (string?)whole["system"]));
    }

    [Fact]
    public void A_hint_that_needs_no_formula_is_not_cut() =>
        Assert.Equal(
            new(0, "Realizable\n  run:   system wins\n  done:  system wins\n", ""),
            Cli.Pipe(Game, "solve", "-"));

    [Fact]
    public void A_cut_condition_keeps_the_cases_that_fit()
    {
        var (first, second) = (Expr.Of(Bits[0]), Expr.Of(Bits[1]));
        var huge = Bits.Skip(2).Select(Expr.Of).Aggregate((inner, bit) =>
            Expr.Or(Expr.And(inner, bit), Expr.And(Expr.Not(inner), Expr.Not(bit))));
        var region = Expr.And(first, Expr.Or(huge, second));

        var cut = WrittenSize.UnderApproximate(region, 1000);

        Assert.InRange(SmtLib.Print(cut).Length, 0, 1000);
        Assert.True(Formulas.Implies(cut, region));
        Assert.True(Formulas.Implies(Expr.And(first, second), cut));
    }
}

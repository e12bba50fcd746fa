using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;
using Stela.Testing;

namespace Stela.Language.Tests.Relational;

public class IssyWriterTests
{
    // The two that are left out take seconds to solve once they are converted.
    public static TheoryData<string> Cases =>
    [
        .. Repository.Games("tests/cases/specs")
            .Select(path => Path.GetFileName(path))
            .Except(["balancer.stela", "follow-the-leader.stela"]),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_specification_keeps_its_verdict(string name)
    {
        string text = File.ReadAllText(Repository.PathOf("tests/cases/specs/" + name));
        var solution = Sampling.Solve(Convert(text), new() { WorkAfterVerdict = 0 });
        Assert.Equal(text.Contains("expect realizable") ? Verdict.Realizable : Verdict.Unrealizable, solution.Verdict);
    }

    [Theory]
    [InlineData("x div 3 == y")]
    [InlineData("x div -3 == y mod -2")]
    [InlineData("(x div 2 + y) mod 3 == 1")]
    [InlineData("(x div 2) div -2 == abs(y div 2)")]
    [InlineData("max(x, y) - min(x, 2) > abs(x / 2)")]
    [InlineData("(if x > 0 then 1 else 0) + (if y > 0 then 1 else 0) == -x / 3 + 1")]
    [InlineData("(x > 0) == (if y == 0 then x < 2 else y != 3)")]
    [InlineData("-2 * (x - 1) - -y <= 1.5 * (x mod 2)")]
    public void A_condition_keeps_its_meaning_without_the_operators_that_issy_lacks(string condition)
    {
        string text = $"var x, y: int start a win always a location a where {condition} {{ -> a }}";
        var converted = Convert(text).Game!.Locations[0].Invariant;
        using var smt = new SmtSession(default);
        var differs = Expr.Not(Expr.Equal(TestGames.Parse(text).Locations[0].Invariant, converted));
        Assert.Equal(Satisfiability.Unsatisfiable, smt.Check(differs).Status);
    }

    [Fact]
    public void Controls_domains_the_start_and_locations_in_formulas_become_state() => Assert.Equal("""
        input int G_2
        state int gr__e
        // Its next value is what the system picks in a round.
        state bool open
        // The number of the current location, for the formulas.
        state int location

        formula {
          assert G (open' -> F [location = 1])
        }

        game Safety from begin {
          loc begin 1 with [gr__e = 0] && [location = 0]
          loc a 1 with [location = 0]
          loc game_2 1 with [location = 1]

          from begin to game_2 with [G_2 > 0] && open' && [gr__e' = G_2]
          from begin to a with [G_2 > 0] && !open' && keep(gr__e)
          from a to game_2 with [G_2 > 0] && open' && [gr__e' = G_2]
          from a to a with [G_2 > 0] && !open' && keep(gr__e)
          from game_2 to a with [G_2 > 0] && keep(gr__e)
        }

        """, Convert("""
        input G: int where G > 0
        control open: bool
        var größe: int
        start a where größe == 0
        guarantee always (open => eventually at game)
        location a { when open -> game { größe := G } otherwise -> a }
        location game { -> a }
        """).Source.Text);

    [Theory]
    [InlineData("game Safety from l { loc l 1 from l to l with b' <-> b }")]
    [InlineData("game Safety from l { loc l from l to l with b' }")]
    [InlineData("game Safety from l { loc l 1 from l to l with b' from l to l with b }")]
    [InlineData("game Reachability from l { loc l 1 from l to l with true } formula { assert G b }")]
    [InlineData("game Buechi from l { loc l 1 from l to l with true } formula { assume G b' assert b }")]
    [InlineData("formula { assert G (true -> b) }")]
    public void A_file_that_Issy_would_refuse_or_misread_is_rewritten(string items)
    {
        var original = TestGames.Analyse("state bool b\n" + items);
        Assert.False(GameFormat.Issy.IsPortable(original));
        Assert.Equal(Sampling.Solve(original).Verdict, Sampling.Solve(Convert(original.Source.Text)).Verdict);
    }

    [Theory]
    [InlineData("control c: bool start a win always a location a { when c -> a otherwise -> a }", "the control 'c'")]
    [InlineData("var x: int start a guarantee always x > 0 location a { -> a }", "temporal formulas")]
    public void What_rpg_cannot_express_is_named(string text, string construct) => Assert.Contains(
        construct,
        Assert.Throws<ConversionException>(() => Converter.Convert(TestGames.Analyse(text), GameFormat.Rpg)).Message);

    private static Analysis Convert(string text)
    {
        var converted =
            TestGames.Analyse(Converter.Convert(TestGames.Analyse(text), GameFormat.Issy), "converted.issy");
        Assert.True(GameFormat.Issy.IsPortable(converted), converted.Source.Text);
        return converted;
    }
}

using Stela.Language.Formatting;
using Stela.Language.Tests.Relational;
using Stela.Solver;
using Stela.Testing;

namespace Stela.Language.Tests.Syntax;

/// <summary>We read the <c>.rpg</c> that Issy reads, and write only what it reads.</summary>
public class RpgInterchangeTests
{
    [Fact]
    public void A_location_without_a_transition_stays()
    {
        var snippet = Snippet.Rpg("type Buechi\nloc run 0\nloc «done» 1\ninit run\ntrans run done\n");
        var fix = Assert.Single(QuickFixes.For(snippet.Analysis, snippet.Only("missing-transition")));
        Assert.Equal(Verdict.Realizable, Sampling.Solve(snippet.Analysis).Verdict);
        Snippet.Rpg(snippet.Analysis.Source.Apply(fix.Edits)).AssertClean();
    }

    [Fact]
    public void Numbers_name_locations()
    {
        var game = TestGames.Parse(
            "type Reach\noutput x Int\nloc 0 0\nloc 1 1\ninit 0\ntrans 0 if (> x 1) then 1 else sys (((x 2)) 0)\ntrans 1 1");
        Assert.Equal(["0", "1"], game.Locations.Select(location => location.Name));
        Assert.Equal([1, 0], game.Locations[0].Rules.Select(rule => rule.Choices[0].Target));
    }

    [Theory]
    [InlineData("", "(and)", "true")]
    [InlineData("", "(or)", "false")]
    [InlineData("", "(< (* r) .5)", "r < 0.5")]
    [InlineData("", "(< r -.25)", "r < -0.25")]
    [InlineData("output .5 Real", "(< r .5)", "r < `.5`")]
    public void Short_forms_of_terms_are_read(string declaration, string term, string meaning) => Assert.Equal(
        meaning,
        ExprPrinter.Print(
            TestGames.Parse(
                $"type Safety\noutput r Real {declaration}\nloc a 1\ninit a\ntrans a if {term} then a else a").Locations[0].Rules[0].Guard));

    [Theory]
    [InlineData("a | b")]
    [InlineData("a { x := x } | b")]
    [InlineData("a { x := x + 1, y := 0 } | b { y := 0, x := 1 + x }")]
    public void Equal_updates_are_told_apart_by_an_output(string choices)
    {
        var game =
            ToRpg($"var x, y: int start a win eventually b location a {{ -> {choices} }} location b {{ -> b }}").Game!;
        Assert.Equal(
            [false, true],
            game.Locations[0].Rules[0].Choices.Select(choice => choice.Update.ContainsKey(game.Variables[2])));
    }

    [Fact]
    public void Names_become_plain_symbols() => Assert.Equal(
        ["x_", "_2x", "as_2", "gr__e", "q_0"],
        ToRpg(
            "var `x'`, `2x`, as, größe: int var q: int[1] start a win always a location a { -> a }").Game!.Variables.Select(variable => variable.Name));

    [Fact]
    public void Inputs_outside_their_domain_win_for_the_system() => Assert.Equal(
        Verdict.Realizable,
        Sampling.Solve(
            ToRpg(
                "input i: int in 1..2 var x: int start a win eventually b location a { when x > 0 -> b otherwise -> a { x := x + i } } location b { -> b }")).Verdict);

    // The system needs both of the overlapping transitions, and wins only because `i` below the bound has no move.
    [Theory]
    [InlineData(1, true)]
    [InlineData(0, false)]
    public void Overlapping_transitions_and_inputs_without_a_move_keep_their_meaning(int least, bool isRealizable)
    {
        var converted = ToRpg($$"""
            input int i
            state int x
            game Reachability from l {
              loc l 0
              loc m 1 with [x = 0]
              from l to l with [i >= {{least}}] && [i <= 1] && [x' = x - i]
              from l to l with [i >= {{least}}] && [i <= 1] && [x < 3] && [x' = x + i]
              from l to m with [i = 1] && keep(x)
              from m to m with keep(x)
            }
            """);
        Assert.Equal(isRealizable ? Verdict.Realizable : Verdict.Unrealizable, Sampling.Solve(converted).Verdict);
    }

    private static Analysis ToRpg(string text) =>
        TestGames.Analyse(Converter.Convert(TestGames.Analyse(text), GameFormat.Rpg));
}

using Stela.Games;
using Stela.Language.Formatting;
using Stela.Language.Navigation;
using Stela.Language.Tests.Navigation;
using Stela.Solver;

namespace Stela.Language.Tests.Relational;

public class IssyReadingTests
{
    private const string Values = "input int i\nstate int x\nstate real r\nstate bool a\nstate bool b\nstate bool c\n";

    [Theory]
    [InlineData("a R b R c", "(a R b) R c")]
    [InlineData("a U b U c", "a U (b U c)")]
    [InlineData("a R b U c W a", "a R (b U (c W a))")]
    [InlineData("a -> b W c", "(a -> b) W c")]
    [InlineData("F a -> F b <-> F c", "F a -> (F b <-> F c)")]
    [InlineData("F a <-> F b -> F c", "F a <-> (F b -> F c)")]
    [InlineData("G a || X b && !F c", "(G a) || ((X b) && (!(F c)))")]
    [InlineData("[!x = 0 && a || b]", "((![x = 0]) && a) || b")]
    [InlineData("[-x mod 2 + abs x * 3 = 0]", "[((-x) mod 2) + ((abs x) * 3) = 0]")]
    public void Formulas_group_as_in_Issy(string written, string grouped)
    {
        static string Read(string formula)
        {
            var specification = Analysis.Of($"{Values}formula {{ assert {formula} }}", GameFormat.Issy).Specification!;
            return new Notation(specification.Game).Print(specification.Contracts[0].Guarantees[0].Formula);
        }

        Assert.Equal(Read(grouped), Read(written));
    }

    [Theory]
    [InlineData("[x' = x + i] && keep(a)", "true: x := x + i")]
    [InlineData("[x > 0] && ([x' = 0] || [x - x' = 1]) && a'", "x > 0: x := 0, a := true | x := x - 1, a := true")]
    [InlineData("([i > 0] -> [x' = 1]) && ([i <= 0] -> [x' = 2]) && havoc(x)", "i <= 0: x := 2; i > 0: x := 1")]
    [InlineData(
        "(b -> [x' = 1]) && (!b -> [x' = 2]) && ([i > 0] && [r' = 0] || [i < 0] && [r' = 1]) && a'",
        "i > 0 || i < 0: x := if !b then 2 else 1, r := if i > 0 then 0 else 1, a := true, b := next_b")]
    [InlineData("[x' > x] && (a' <-> [x' = 5])", "next_x > x: x := next_x, a := next_x == 5")]
    [InlineData("[x' = x / 2] && keep(a)", "next_x == x / 2: x := next_x")]
    [InlineData("a -> b <-> c", "(!a || b) == c: x := next_x, a := next_a, b := next_b, c := next_c")]
    public void Equations_become_updates_and_only_free_values_that_matter_become_controls(string term, string rules)
    {
        string text = $"{Values}game Safety from l {{ loc l 1 with [x < 9] || a from l to l with {term} }}";
        var game = Analysis.Of(text, GameFormat.Issy).Game!;
        static string Update(Choice choice) =>
            string.Join(", ", choice.Update.Select(part => $"{part.Key.Name} := {ExprPrinter.Print(part.Value)}"));
        var lowered = game.Locations[0].Rules.Select(
            rule => $"{ExprPrinter.Print(rule.Guard)}: {string.Join(" | ", rule.Choices.Select(Update))}");
        Assert.Equal(rules, string.Join("; ", lowered));
    }

    [Theory]
    [InlineData("from l to l with [x' «==» 1]", "syntax", "Write '='")]
    [InlineData("from l to l with [x «≤» 1] || a'", "syntax", "Write '<='")]
    [InlineData("from l to l with [x«’» = 1]", "syntax", "Write '''")]
    [InlineData("from l to l with [x «!=» 1]", "syntax", "Negate")]
    [InlineData("from l to l with x «>» 1", "syntax", "square brackets")]
    [InlineData("from l to l with «G» a", "syntax", "'assume' or 'assert'")]
    [InlineData("from l to l with [a «->» b]", "syntax", "Close them")]
    [InlineData("from l to l with keep(a«,» b)", "syntax", "Only spaces")]
    [InlineData("from l to l with [x = 1\n«from» l to l with true", "syntax", "']'")]
    [InlineData("from l to l «wiht» true", "syntax", "Did you mean 'with'?")]
    [InlineData("from l to «m» with true", "unknown-name", "no location 'm'")]
    [InlineData("from l to l with [«i»' = 1]", "invalid-assignment", "environment")]
    [InlineData("from l to l with [x' = «x * i»]", "nonlinear", "linear")]
    [InlineData("from l to l with [«0 < x < 2»]", "type-mismatch", "do not chain")]
    [InlineData("from l to l with true loc m with «[i > 0]»", "type-mismatch", "the input 'i'")]
    [InlineData("from l to l with true loc «l»", "duplicate-name", "taken")]
    [InlineData("from l to l with keep(x) «from l to l» with [x' > x] && [x' < x + 1]", "dead-guard", "never taken")]
    [InlineData("from l to l with true loc «m» from m to m with true", "unreachable-location", "No path")]
    public void A_mistake_gets_one_diagnostic_and_its_fixes_help(string members, string code, string message)
    {
        var snippet = Snippet.Of($"{Values}game Safety from l {{\nloc l 1\n{members}\n}}");
        var diagnostic = snippet.Only(code, message);
        Assert.All(
            diagnostic.Fixes,
            fix => Assert.False(Analysis.Of(snippet.Analysis.Source.Apply(fix.Edits), GameFormat.Issy).HasErrors));
    }

    [Fact]
    public void Each_broken_member_is_reported_and_hides_no_other_error()
    {
        const string Text = """
            state integer x // expect syntax
            def = true // expect syntax
            formula {
              assert G && // expect syntax
              assert F [y > 0] // expect unknown-name
            }
            game from l { // expect syntax
              loc l 1
              from l l with true // expect syntax
              from l to m with true // expect unknown-name
            }
            """;
        Assert.Equal(Snippet.Stated(Text), Snippet.Of(Text).Found().Where(found => !found.Contains("unused")));
    }

    [Theory]
    [InlineData("game Safety from l { loc «l» 1 from l to l with [i > 0] && [x' > i] && [x' < x] || [x <= -1] }", "x = 0")]
    [InlineData("game Safety from l { loc «l» 1 from l to l with [x' = x + 1] } game Safety from m { loc m 1 from m to m with [x' < 3] }", "x = 2")]
    public void A_state_without_a_move_has_a_small_witness(string games, string witness) =>
        Snippet.Of(Values + games).Only("dead-end", $"when {witness}.");

    [Fact]
    public void A_forgotten_variable_gets_a_hint_whose_fix_keeps_it()
    {
        const string Game = """
            state int x
            input bool go
            game Reachability from l {
              loc l 0 loc m 0 loc n 1
              «from l to m» with go || [x > 5]
              from m to l with [x' = x + 1]
              from m to n with [x = 0]
              from n to n with true
            }
            """;
        var snippet = Snippet.Of(Game);
        string mended = snippet.Analysis.Source.Apply(snippet.Only("free-next-value", "'x'").Fixes.Single().Edits);
        Assert.Contains("with (go || [x > 5]) && keep(x)", mended);
        Snippet.Of(mended).AssertClean();
        Snippet.Of(Game.Replace("go || [x > 5]", "go && havoc(x)")).AssertClean();
    }

    [Fact]
    public void A_location_stands_for_its_tuple_and_one_without_a_move_gets_no_hint()
    {
        var analysis = Testing.TestGames.Analyse("""
            state int x
            game Safety from a { loc a 1 loc b 1 loc d 1 with [x = 7] from a to b with [x' = 0] from b to b with [x' = 1]
              from d to d with true }
            game Safety from a { loc a 1 loc c 1 from a to c with [x' = 0] from c to c with [x' >= 0] }
            """);
        Assert.Equal(
            ["a,a: a,a", "a,a: a,a", "c: a,c"],
            analysis.SourceMap.Places.Select(
                place => $"{place.Name}: {analysis.Game!.Locations[place.Location].Name}"));
    }

    [Fact]
    public void A_file_of_formulas_has_its_hint_on_the_first_block()
    {
        var analysis =
            Testing.TestGames.Analyse("state int x\nformula { assert G [x' = x] }\nformula { assert F [x > 0] }");
        Assert.Equal(new(12, 19), Assert.Single(analysis.SourceMap.Places).Span);
        using var printer = ConditionPrinter.For(analysis);
        var regions = Sampling.Solve(analysis).Locations[0];
        Assert.Equal(
            "system wins iff x >= 1",
            printer.Describe(0, regions.System, regions.Environment, regions.IsComplete).Label.Replace("> 0", ">= 1"));
    }

    [Fact]
    public void A_target_excuses_no_later_violation() => Assert.Equal(Verdict.Unrealizable, Sampling.Solve(Testing.TestGames.Analyse("""
        state int x
        game Reachability from l { loc l 1 from l to l with [x' = x + 1] }
        formula { assume [x = 0] assert G [x < 3] }
        """)).Verdict);

    [Fact]
    public void Too_many_joint_transitions_are_refused()
    {
        const string Game = "game Safety from a { loc a 1 loc b 1 from a to a with true from a to b with true from b to a with true }\n";
        Assert.Equal(
            "limit-exceeded",
            Assert.Single(Analysis.Of(string.Concat(Enumerable.Repeat(Game, 20)), GameFormat.Issy).Diagnostics).Code);
    }

    [Fact]
    public void Formatting_sets_spaces_and_gives_each_member_a_line() => Assert.Equal(
        "state int x\nformula { assert G ![x' = -x] }\ngame Safety from l {\n  loc l 1\n  from l to l with keep(x)\n    || [abs x > 1] // far\n}\n",
        Formatter.Format(Analysis.Of(
            "state  int x formula{assert G! [ x '=- x ]} game Safety from l{loc l 1 from l to l with keep (x)\n||[abs x>1]// far\n}",
            GameFormat.Issy)));

    [Fact]
    public void A_location_is_renamed_in_its_own_game_only()
    {
        const string Game = "game Safety from l { loc l 1 from l to l with l }";
        var cursor = Cursor.In(
            $"state bool l {Game.Replace("loc l", "loc $0l")} {Game.Replace(" l ", " m ").Replace("with m", "with l")}",
            GameFormat.Issy);
        Assert.StartsWith(
            "state bool l game Safety from m { loc m 1 from m to m with l } game Safety from m",
            cursor.Analysis.Source.Apply(Rename.To(cursor.Analysis, cursor.Offset, "m").Edits));
        Assert.NotNull(Rename.To(cursor.Analysis, cursor.Offset, "keep").Refusal);
    }

    [Theory]
    [InlineData("state $0", "int real bool")]
    [InlineData("game $0", "Reachability Safety Buechi CoBuechi ParityMaxOdd")]
    [InlineData("game Safety from o { loc o 1 }\ngame Safety from l { loc l 1 loc m 0 from l to $0 }", "l m")]
    [InlineData("game Safety from l { loc l 1 from l to l with keep(x $0", "r a b c")]
    [InlineData("def d = [$0", "x r a b c i abs true false")]
    [InlineData("formula { assert $0", "a b c keep havoc G F X true false")]
    [InlineData("formula { assert a\n$0 }", "assert assume")]
    public void Completion_offers_what_fits(string text, string labels)
    {
        var cursor = Cursor.In(Values + text, GameFormat.Issy);
        Assert.Equal(
            labels,
            string.Join(' ', Completion.At(cursor.Analysis, cursor.Offset).Suggestions.Select(one => one.Label)));
    }

    [Fact]
    public void The_outline_lists_the_members_of_each_block()
    {
        var analysis = Analysis.Of(
            "state int x formula { assert F [x = 0] } game Safety from l { loc l 1 from l to l with true }",
            GameFormat.Issy);
        Assert.Equal(
            ["x: ", "formula: assert F [x = 0]", "game Safety from l: l, from l to l"],
            Outline.Of(analysis)
                .Select(entry => $"{entry.Name}: {string.Join(", ", entry.Children.Select(child => child.Name))}"));
    }
}

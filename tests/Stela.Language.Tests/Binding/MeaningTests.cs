using Stela.Games;
using Stela.Logic;
using Stela.Testing;

namespace Stela.Language.Tests.Binding;

public class MeaningTests
{
    private static readonly Variable X = new("x", Sort.Int);
    private static readonly Variable R = new("r", Sort.Real);

    private static readonly Valuation State = Valuation.Empty.With(X, -7).With(new("y", Sort.Int), 2).With(R, new Rational(1, 2)).With(new("b", Sort.Bool), 1);

    // Each with x = -7, y = 2, r = 0.5 and b true.
    [Theory]
    [InlineData("1 + 2 * y - 3 - 4", "-2")]
    [InlineData("x div 2", "-4")]
    [InlineData("x div -2", "4")]
    [InlineData("x mod 3", "2")]
    [InlineData("x mod -3", "2")]
    [InlineData("-x mod 4", "3")]
    [InlineData("x / 2", "-7/2")]
    [InlineData("12 / 3 / 2 * r", "1")]
    [InlineData("2 * (3 * y) * n", "60")]
    [InlineData("0.1 + 0.2", "3/10")]
    [InlineData("abs(x) + min(x, y, -9) + max(r, 0)", "-3/2")]
    [InlineData("if x > 0 then 1 else if b then 2 else 3 + 1", "2")]
    [InlineData("if -8 < x <= y < 3 then 1 else 0", "1")]
    [InlineData("if -8 < x <= y < 2 then 1 else 0", "0")]
    [InlineData("if !b => !b => !b then 1 else 0", "1")]
    [InlineData("if b || b && !b then 1 else 0", "1")]
    [InlineData("if b || b => !b then 1 else 0", "0")]
    [InlineData("if b != (x == y) then 1 else 0", "1")]
    [InlineData("x\u00a0\u2212\u202f1 \u2013 1", "-9")]
    public void Infix_expressions(string expression, string value) => Assert.Equal(Rational.Parse(value), NextR(Snippet.Rules($"-> a {{ r := {expression} }}")));

    [Theory]
    [InlineData("(- x)", "7")]
    [InlineData("(- x y 1)", "-10")]
    [InlineData("((+ ((x)) -1))", "-8")]
    [InlineData("(\u2212 x \u22121)", "-6")]
    [InlineData("(* 2 y 3)", "12")]
    [InlineData("(/ (to_real y) 4 2)", "1/4")]
    [InlineData("(div x 2 2)", "-2")]
    [InlineData("(mod (abs x) 4)", "3")]
    [InlineData("(ite (and (< x 0 y)) 1 0)", "1")]
    [InlineData("(ite (distinct x y x) 1 0)", "0")]
    [InlineData("(ite (= y 2 2.0) 1 0)", "1")]
    [InlineData("(ite (=> (not b) b false) 1 0)", "1")]
    [InlineData("(ite (xor b b true) 1 0)", "1")]
    [InlineData("(let ((x y) (y x)) (- x y))", "9")]
    [InlineData("(+ (let ((x 1)) (let ((x (+ x 1))) x)) x)", "-5")]
    public void Prefix_terms(string term, string value) => Assert.Equal(Rational.Parse(value), NextR(Snippet.Transition($"sys (((r {term})) a)")));

    [Theory]
    [InlineData("eventually b", "Reachability", new[] { 0, 1, 0 })]
    [InlineData("never b", "Safety", new[] { 1, 0, 1 })]
    [InlineData("always a, b", "Safety", new[] { 1, 1, 0 })]
    [InlineData("always eventually c", "Buechi", new[] { 0, 0, 1 })]
    [InlineData("eventually always c", "CoBuechi", new[] { 0, 0, 1 })]
    [InlineData("parity max even { a: 0, b: 1, c: 3 }", "Parity", new[] { 0, 1, 3 })]
    [InlineData("parity max odd { a: 0, b: 1, c: 3 }", "Parity", new[] { 1, 2, 4 })]
    [InlineData("parity min even { a: 0, b: 1, c: 3 }", "Parity", new[] { 4, 3, 1 })]
    [InlineData("parity min odd { c: 3, a: 0, b: 1 }", "Parity", new[] { 3, 2, 0 })]
    [InlineData("parity min odd { a: 0, b: 1, c: 2 }", "Parity", new[] { 3, 2, 1 })]
    public void Objectives_become_marks(string objective, string kind, int[] marks)
    {
        var game = Snippet.Stela($"win {objective} start b location a {{ -> b }} location b {{ -> c }} location c {{ -> a }}").Analysis.Game!;
        Assert.Equal((kind, 1), (game.Objective.Kind.ToString(), game.Start));
        Assert.Equal(marks, game.Objective.Marks);
    }

    [Theory]
    [InlineData("Reach", "Reachability", new[] { 0, 1 })]
    [InlineData("Safety", "Safety", new[] { 0, 1 })]
    [InlineData("Buechi", "Buechi", new[] { 0, 1 })]
    [InlineData("coBuechi", "CoBuechi", new[] { 0, 1 })]
    [InlineData("Parity", "Parity", new[] { 1, 4 })]
    public void Ranks_become_marks(string type, string kind, int[] marks)
    {
        var objective = Snippet.Rpg($"trans a b trans b a init a loc a 0 loc b 3 type {type}").Analysis.Game!.Objective;
        Assert.Equal(kind, objective.Kind.ToString());
        Assert.Equal(marks, objective.Marks);
    }

    [Fact]
    public void Rules_and_choices_keep_their_places_in_the_text()
    {
        var analysis = Snippet.Rules("otherwise -> a | m\n when x > n -> m } moves m = a { x := 1 } | a { x := 2").Analysis;
        var rules = analysis.Model.Locations[0].Rules;
        Assert.Equal(["otherwise", "x > n"], rules.Select(rule => analysis.Source[rule.GuardSpan]));
        Assert.Equal(["a", "m", "m"], rules[0].Choices.Select(choice => analysis.Source[choice.Span]));
        Assert.Equal("a { x := 1 }", analysis.Source[rules[0].Choices[1].DefinitionSpan]);
        Assert.Equal(rules[0].Choices.Select(choice => choice.Choice), analysis.Game!.Locations[0].Rules[0].Choices);
        Assert.True(Formulas.Equivalent(Expr.LessOrEqual(Expr.Of(X), Expr.Number(5)), rules[0].Guard!));
    }

    [Fact]
    public void The_guards_of_a_long_chain_partition_and_stay_small()
    {
        const int Links = 5_000;
        string chain = string.Concat(Enumerable.Range(0, Links).Select(k => $"if (<= x {k}) then a else "));
        Location location = Analysis.Of(Snippet.TransitionFrame(chain + "a"), GameFormat.Rpg).Game!.Locations[0];

        Dictionary<Expr, int> depths = new(ReferenceEqualityComparer.Instance);
        Assert.All(location.Rules, rule => Assert.InRange(rule.Guard.Fold<int>((_, below) => 1 + below.DefaultIfEmpty().Max(), depths), 1, 8));
        Assert.InRange(depths.Keys.Sum(node => node.Operands.Count), Links, 40 * Links);
        Assert.True(location.GuardsPartition);
        foreach (int x in (int[])[0, 15, 16, 17, 255, 256, 4096, Links])
        {
            Dictionary<Expr, Rational> memo = new(ReferenceEqualityComparer.Instance);
            bool Holds(Rule rule) => !rule.Guard.Fold((node, a) => node.Variable is null ? Valuation.Apply(node.Op, node.Value, a) : x, memo).IsZero;
            Assert.Same(location.Rules[x], Assert.Single(location.Rules, Holds));
        }
    }

    [Fact]
    public void Equal_updates_are_one_object_and_all_their_names_are_references()
    {
        var analysis = Snippet.Transition("if b then sys (((x (+ x 1))) a) else sys (((x (+ x 1))) a ((y (+  x 1))) a)").Analysis;
        var rules = analysis.Game!.Locations[0].Rules;
        Assert.Same(rules[0].Choices[0].Update, rules[1].Choices[0].Update);
        Assert.Same(rules[0].Choices[0].Update[X], rules[1].Choices[1].Update.Values.Single());
        Assert.Equal(5, analysis.Model.References(analysis.Model.Symbols.Single(symbol => symbol.Name == "x")).Count);
    }

    [Theory]
    [InlineData("// Far above.\n\n// The fuel,\n// in litres.\nvar z: int", "The fuel,\nin litres.")]
    [InlineData("/**\n * The fuel.\n */\nvar z: int", "The fuel.")]
    [InlineData("var w: int // About w.\nvar z: int", null)]
    public void Comments_directly_above_a_declaration_document_it(string text, string? documentation) =>
        Assert.Equal(documentation, Snippet.Declarations(text).Analysis.Model.Symbols.Single(symbol => symbol.Name == "z").Documentation);

    private static Rational NextR(Snippet snippet)
    {
        snippet.AssertClean();
        return State.Evaluate(snippet.Analysis.Game!.Locations[0].Rules[0].Choices[0].Update[R]);
    }
}

using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Testing;

namespace Stela.Language.Tests.Specifications;

public class LoweringTests
{
    public static TheoryData<string> Cases =>
    [
        .. Repository.Games("tests/cases/specs").Concat(Repository.Games("tests/cases/check-specs"))
            .Select(path => Path.GetRelativePath(Repository.Root, path)),
    ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_case_gets_exactly_the_errors_that_it_states(string path)
    {
        string text = DecodedFile.Read(Repository.PathOf(path)).Text;
        var analysis = Analysis.Of(text, GameFormat.Stela);
        var errors = GameChecker.Diagnose(analysis, CheckScope.Errors).Where(diagnostic => diagnostic.IsError);
        Assert.Equal(
            Snippet.Stated(text),
            errors.Select(error => $"{analysis.Source.PositionAt(error.Span.Start).Line + 1}: {error.Code}"));
    }

    [Theory]
    [InlineData("forall j in 0..n - 1: q[j] > j", "q[0] > 0 && q[1] > 1 && q[2] > 2")]
    [InlineData("a && exists j in 1..2: q[j] > 0 || b", "a && (q[1] > 0 || q[2] > 0 || b)")]
    [InlineData("!forall j in 0..1: q[j] > 0", "q[0] <= 0 || q[1] <= 0")]
    [InlineData(
        "1 + sum j in 0..2: if q[j] > 0 then j else 0",
        "1 + (if q[1] > 0 then 1 else 0) + (if q[2] > 0 then 2 else 0)")]
    [InlineData("(forall j in 1..0: false) && !(exists j in 1..0: true) && (sum j in 1..0: x) == 0", "true")]
    [InlineData("sum j in 0..2: sum l in j..2: x", "6 * x")]
    [InlineData("sum x in 1..2: x + y", "3 + 2 * y")]
    [InlineData("q[x mod 3]", "if x mod 3 == 0 then q[0] else if x mod 3 == 1 then q[1] else q[2]")]
    [InlineData("twice(twice(x)) + total(q)", "4 * x + q[0] + q[1] + q[2]")]
    [InlineData("sum y in 1..2: plusY(y)", "3 + 2 * y")]
    [InlineData("either(a, x == 1)", "a || x == 1")]
    public void An_expression_is_written_out(string text, string meaning)
    {
        const string Definitions = """
            def twice(v) = v + v
            def total(list) = sum j in 0..n - 1: list[j]
            def plusY(v) = v + y
            def either(p, r) = p || r
            """;
        Spec.AssertEquivalent(Spec.Term(meaning), Spec.Term(text, Definitions));
    }

    [Theory]
    [InlineData("always eventually x == 0", "always eventually x == 0")]
    [InlineData("!eventually x == 0", "!(eventually x == 0)")]
    [InlineData("always a && eventually b || next c", "(always a && eventually b) || next c")]
    [InlineData("a => always b", "a => always b")]
    [InlineData("a && b until c unless a", "(a && b) until (c unless a)")]
    [InlineData("never at away", "never at away")]
    [InlineData("forall j in 0..1: always q[j]' >= q[j]", "always q[0]' >= q[0] && always q[1]' >= q[1]")]
    [InlineData("always (m == heat => q[x]' == x')", "always (m != heat || q[x]' == x')")]
    [InlineData("(always a) != (eventually b)", "!((always a) == (eventually b))")]
    [InlineData("if a then next b else next c", "(a => next b) && (a || next c)")]
    [InlineData("exists j in 1..0: always a", "false")]
    public void A_formula_groups_by_precedence_and_prints_back(string text, string grouped)
    {
        var notation = new Notation(Spec.Read("").Game!);
        Assert.Equal(grouped, notation.Print(Spec.Formula(text)));
        Assert.Equal(grouped, notation.Print(Spec.Formula(grouped)));
    }

    [Fact]
    public void Domains_join_the_invariants_or_limit_the_picks()
    {
        var game = Spec.Read(
            "var level: nat where level <= x\ninput wind: real[2] in -1..0.5\ncontrol to: Mode where to != m").Game!;
        Expr Of(string name, Sort sort = Sort.Int) => Expr.Of(new(name, sort));
        Expr Within(Rational low, Expr value, Expr high) =>
            Expr.And(Expr.LessOrEqual(Expr.Number(low), value), Expr.LessOrEqual(value, high));

        var half = Expr.Number(new(1, 2));
        var states = Expr.And(Within(0, Of("m"), Expr.Number(2)), Within(0, Of("level"), Of("x")));
        Assert.All(game.Locations, location => Spec.AssertEquivalent(states, location.Invariant));
        Spec.AssertEquivalent(
            Expr.And(
                Within(0, Of("i"), Expr.Number(3)),
                Within(-1, Of("wind[0]", Sort.Real), half),
                Within(-1, Of("wind[1]", Sort.Real), half)),
            game.InputDomain);
        Spec.AssertEquivalent(
            Expr.And(
                Within(0, Of("k"), Expr.Number(3)),
                Within(0, Of("to"), Expr.Number(2)),
                Expr.Not(Expr.Equal(Of("to"), Of("m")))),
            game.ControlDomain);
        Assert.Equal(["m", "to"], game.Enums.Keys.Select(variable => variable.Name));
        Assert.Equal(["q", "wind"], game.Arrays.Keys);
    }

    [Fact]
    public void A_varying_index_assigns_one_element_and_keeps_the_others()
    {
        var update = Spec.Read("", "-> home { q[x] := 7, for j in 2..2: q[j] := q[0] }")
            .Game!.Locations[0]
            .Rules[0]
            .Choices[0]
            .Update;
        string[] expected = ["if x == 0 then 7 else q[0]", "if x == 1 then 7 else q[1]", "if x == 2 then 7 else q[0]"];
        Assert.All(expected.Index(), element =>
            Spec.AssertEquivalent(Spec.Term(element.Item), update[new($"q[{element.Index}]", Sort.Int)]));
    }

    [Fact]
    public void The_objective_becomes_a_guarantee_beside_formulas()
    {
        var specification = Spec.Read("guarantee always a\nwin eventually away\nassume always b").Specification!;
        var contract = Assert.Single(specification.Contracts);
        var notation = new Notation(specification.Game);
        Assert.Equal(
            [(8, "always a"), (9, "eventually at away")],
            contract.Guarantees.Select(one => (one.Line, notation.Print(one.Formula))));
        Assert.Equal(10, Assert.Single(contract.Assumptions).Line);
        Assert.Equal(9, specification.ObjectiveLine);
        Assert.Empty(Spec.Read("win eventually away").Specification!.Contracts);
    }

    [Theory]
    [InlineData("var sum: int const in = 2 def d = sum mod in - 1")]
    [InlineData("var sum: int def d = sum\nmoves in = home\ninput z: int in 0..1")]
    [InlineData("var guarantee, next: int def d =\nguarantee - next")]
    [InlineData("var control, assume: bool def d = control &&\nassume def e = a")]
    [InlineData("var until, at, Control, G, output: int def d = until + at + Control + G + output")]
    [InlineData("enum Phase { Start, Win } var p: Phase guarantee p == Start until p == Win")]
    [InlineData("def G(v) = v > 0 guarantee G(x)")]
    [InlineData("enum mode { on } var mode: mode guarantee mode == on")]
    [InlineData("def f(d) = d + 1 def d = f(x)")]
    [InlineData("var early: int[late] const late = later(1) def later(v) = v + 1")]
    public void New_words_are_names_wherever_they_can_be(string text) => Assert.NotNull(Spec.Read(text).Specification);

    [Fact]
    public void A_constant_can_be_left_unknown()
    {
        var analysis = Spec.Read("const top = 5\nconst half = top div 2\nvar level: "
            + "int in 0..top\nstart home where level == half\ndef high = q[top - 4] > 0\nassume high");
        var (specification, top, indexFault) = SymbolicConstant.Bind(analysis, "top");
        var game = specification.Game;
        var level = Expr.Of(new("level", Sort.Int));
        Assert.Equal(top, game.Variables[^1]);
        Spec.AssertEquivalent(Expr.Equal(level, Expr.Div(Expr.Of(top), 2)), game.StartCondition);
        Assert.True(Testing.Formulas.Implies(game.Locations[0].Invariant, Expr.LessOrEqual(level, Expr.Of(top))));
        Assert.Equal(
            [3, 7],
            Enumerable.Range(3, 5).Where(value => Valuation.Empty.With(top, value).Satisfies(indexFault)));
    }

    [Theory]
    [InlineData(
        "const w = 2\ndef d = w * x", "w", "on line 10 it multiplies or divides a value that varies, in 'w * x'")]
    [InlineData("const w = 2\nconst v = w + 1\nvar list: int[v]", "w", "on line 11 it sizes an array")]
    [InlineData("def d = sum j in 0..n: j", "n", "on line 9 it bounds a quantifier or a loop")]
    [InlineData("", "x", "not the variable 'x'. Choose 'n'.")]
    [InlineData("const width = 2", "widht", "Did you mean 'width'?")]
    public void A_constant_whose_value_is_needed_is_refused(string text, string name, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<SymbolicConstantException>(() => SymbolicConstant.Bind(Spec.Read(text), name)).Message);
}

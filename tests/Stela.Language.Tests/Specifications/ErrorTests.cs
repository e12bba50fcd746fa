using CsCheck;
using static Stela.Language.DiagnosticCodes;

namespace Stela.Language.Tests.Specifications;

public class ErrorTests
{
    [Theory]
    [InlineData("def d = «m» + 1", TypeMismatch, "'m' is of type 'Mode'. Compare it with == or !=.")]
    [InlineData("def d = m == «1»", TypeMismatch, "Expected a value of 'Mode', such as 'off'")]
    [InlineData("enum Road { main }\ndef d = m == «main»", TypeMismatch, "is of type 'Road'")]
    [InlineData("def d = «q» == 1", TypeMismatch, "'q' is an array")]
    [InlineData("def d = «x[0]»", TypeMismatch, "Only an array takes an index")]
    [InlineData("def d = «x'» > 0", TypeMismatch, "A prime stands only in the formula")]
    [InlineData("def d = «always» a", TypeMismatch, "'always' stands only in the formula")]
    [InlineData("def d = «at» home", TypeMismatch, "'at' stands only in the formula")]
    [InlineData("guarantee «i'» > 0", TypeMismatch, "Use 'next'")]
    [InlineData("guarantee x + «next» y > 0", TypeMismatch, "cannot stand inside a number")]
    [InlineData("guarantee always «x»", TypeMismatch, "Expected a condition")]
    [InlineData("def f(v) = v + 1\ndef d = «f(a)»", TypeMismatch, "Expected a number")]
    [InlineData("def f(v) = v + 1\ndef d = «f(1, 2)»", TypeMismatch, "takes 1 argument, but has 2")]
    [InlineData("def f(v, w) = v * w\ndef d = «f(x, y)»", Nonlinear, "Both sides")]
    [InlineData("def f(v) = v + «missing»\ndef d = f(1) + f(2)", UnknownName, "'missing' is not declared")]
    [InlineData("def f(v) = «j»\ndef d = sum j in 0..1: f(j)", UnknownName, "'j' is not declared")]
    [InlineData("def d = forall j in 1..0: «missing»", UnknownName, "'missing' is not declared")]
    [InlineData("def «f»(v) = g(v)\ndef g(v) = f(v)", CyclicDefinition, "'f' uses 'g' uses 'f'")]
    [InlineData("def f(v, «v») = v", DuplicateName, "Two parameters")]
    [InlineData("var «`q[1]`»: int", DuplicateName, "an element of an array")]
    [InlineData("def d = sum j in 0..«x»: j", TypeMismatch, "is constant, but this depends on the variable 'x'")]
    [InlineData("input z: real in «[»0, 1)", DiagnosticCodes.Syntax, "For an open one write 'where")]
    [InlineData("input z: int in 0..«x»", TypeMismatch, "Put a bound that varies after 'where'")]
    [InlineData("input z: int in 0..«1.5»", TypeMismatch, "Expected an integer")]
    [InlineData("input z: bool in «0..1»", TypeMismatch, "Only a number has a range")]
    [InlineData(
        "input z: int where z < «k»", TypeMismatch, "speaks of inputs and variables only, but 'k' is a control")]
    [InlineData("var z: int where z < «i»", TypeMismatch, "speaks of variables only, but 'i' is an input")]
    [InlineData("var z: int[«n - 3»]", TypeMismatch, "at least one element")]
    [InlineData("var z: «Mod»", DiagnosticCodes.Syntax, "Did you mean 'Mode'?")]
    [InlineData("var z«[»3]: int", DiagnosticCodes.Syntax, "follows its type")]
    [InlineData("var z: int[3]«[»2]", DiagnosticCodes.Syntax, "one index")]
    [InlineData("guarantee always x «in» 0..5", DiagnosticCodes.Syntax, "'0 <= x <= 5'")]
    [InlineData("guarantee forall «j», l in 0..2: q[j] == q[l]", DiagnosticCodes.Syntax, "takes one name and a range")]
    [InlineData("guarantee m == Mode«.»off", DiagnosticCodes.Syntax, "The values of an enum stand alone")]
    [InlineData("def d = a «until» b", DiagnosticCodes.Syntax, "stands only in the formula")]
    [InlineData("var z: int[«10001»]", LimitExceeded, "more than 10,000 elements")]
    [InlineData(
        "var z0, z1, z2, z3, z4, z5, z6, z7, z8, z9: bool«[10000]»", LimitExceeded, "100,000 elements together")]
    [InlineData("def d = «sum j in 0..100000000000000000000: x»", LimitExceeded, "more than 1,000,000 parts")]
    [InlineData(
        "guarantee «forall j in 0..999: forall l in 0..999: always x != j»",
        LimitExceeded,
        "more than 1,000,000 parts")]
    [InlineData("guarantee «always a until» b", AmbiguousFormula, "whether 'always' ends before 'until'")]
    [InlineData("guarantee «always eventually a ||» (next b)", AmbiguousFormula, "")]
    [InlineData("guarantee always (a => «next b &&» c)", AmbiguousFormula, "'next'")]
    [InlineData("«input z: int in 1..0»", NoInput, "No value is in this domain, so")]
    [InlineData("input z: nat\n«input w: int where 0 <= w < z <= x»\ninput v: nat", NoInput, "when x = 0")]
    [InlineData("«control z: real where i < z < 3»", NoControl, "when i = 3")]
    [InlineData(
        "guarantee always «q[k]» > 0", IndexOutOfRange, "This index is 3 when k = 3, but those of 'q' are 0..2.")]
    [InlineData("guarantee always (k < 3 => next «q[k]» > 0)", IndexOutOfRange, "k = 3")]
    [InlineData("guarantee always «q[x']» > 0", IndexOutOfRange, "when x' = -1")]
    [InlineData("guarantee forall j in 0..5: «q[j]» > 0", IndexOutOfRange, "This index is 3, but")]
    [InlineData("def head = «q[i]»\nassume head > 0\nassume head < 9", IndexOutOfRange, "i = 3")]
    [InlineData("control z: int where z == «q[i]»", IndexOutOfRange, "i = 3")]
    [InlineData("start home where «q[x]» == 0", IndexOutOfRange, "x = -1")]
    public void A_faulty_declaration_gets_one_diagnostic(string text, string code, string message) =>
        Spec.Declarations(text).Only(code, message);

    [Theory]
    [InlineData("-> home { «k» := 1 }", InvalidAssignment, "The system picks the control 'k'")]
    [InlineData("-> home { «q» := 1 }", InvalidAssignment, "element by element")]
    [InlineData("-> home { m := «1» }", TypeMismatch, "Expected a value of 'Mode'")]
    [InlineData("-> home { for j in 0..2: «q[j div 2]» := j }", InvalidAssignment, "assigns to 'q[0]' twice")]
    [InlineData("-> home { q[k mod 3] := 1, «q[2]» := 2 }", InvalidAssignment, "assigns to 'q[2]' twice when k = 2")]
    [InlineData("-> home { «q[k]» := 1 }", IndexOutOfRange, "k = 3")]
    [InlineData("when «q[k]» > 0 && k < 3 -> home otherwise -> home", IndexOutOfRange, "k = 3")]
    [InlineData("when m != off -> home when «m != heat» -> home", OverlappingGuards, "when m = cool")]
    [InlineData("when «i > 3» -> home otherwise -> home", DeadGuard, "within the declared domains")]
    public void A_faulty_rule_gets_one_diagnostic(string text, string code, string message) =>
        Spec.Rules(text).Only(code, message);

    [Theory]
    [InlineData("when k < 3 && q[k] > 0 -> home otherwise -> home")]
    [InlineData("when k == 3 || q[k] > 0 -> home otherwise -> home")]
    [InlineData("when k < 3 => q[k] > 0 -> home otherwise -> home")]
    [InlineData("when k == 3 -> home otherwise -> home { q[k] := 1 }")]
    [InlineData("-> home { x := if k < 3 then q[k] else 0 }")]
    [InlineData("-> home { for j in 0..2: q[j] := if j > 0 then q[j - 1] else i }")]
    [InlineData("when 0 < k < 3 -> home { q[k] := q[k - 1], q[k - 1] := q[k] } otherwise -> home")]
    [InlineData("when i <= 3 && m == off -> home when m == heat || m == cool -> home")]
    public void What_surrounds_a_rule_makes_it_sound(string text) => Spec.Rules(text).AssertClean();

    [Theory]
    [InlineData("guarantee always (k < 3 => q[k] > 0 && next a)")]
    [InlineData("guarantee forall j in 0..2: j < 2 => eventually q[j + 1] > 0")]
    [InlineData("var z: int in 0..2\nguarantee always q[z']' > q[z]")]
    [InlineData("def safe(j) = 0 <= j < n && q[j] > 0\nassume safe(x) && safe(5)")]
    public void What_surrounds_an_index_keeps_it_in_range(string text) => Spec.Declarations(text).AssertClean();

    [Theory]
    [InlineData("var z: «itn»\ncosnt w = 1", DiagnosticCodes.Syntax)]
    [InlineData("var z: «itn» = 1", DiagnosticCodes.Syntax)]
    [InlineData("def d = «missing»\ncosnt w = 1", UnknownName)]
    [InlineData("const w = «x»\ninptu z: int", TypeMismatch)]
    [InlineData("guarantee always «missing»\ngaurantee always a", UnknownName)]
    [InlineData("start «nowhere»\nwni always home", UnknownName)]
    public void A_slip_after_a_declaration_does_not_hide_its_own_error(string text, string code)
    {
        var snippet = Spec.Declarations(text);
        var errors = snippet.Diagnostics.Where(diagnostic => diagnostic.IsError).ToList();
        Assert.Equal([code, DiagnosticCodes.Syntax], errors.Select(error => error.Code));
        Assert.Equal(snippet.Marked, errors[0].Span);
    }

    [Fact]
    public void A_dead_end_in_an_array_shows_one_element()
    {
        string rule = "«->» home { for j in 0..49: stock[j] := stock[j] - (if j == 7 then i else 0) }";
        var witness = Snippet.Stela(Spec.Frame("var stock: nat[50]", rule + " | away { stock[7] := stock[7] - 1 }"))
            .Only(DeadEnd)
            .Witness!;
        Assert.Equal([new("i", "1"), new("stock[7]", "0")], witness);
    }

    [Fact]
    public void Definitions_that_double_at_each_step_stop_at_the_limit()
    {
        string chain = string.Concat(
            Enumerable.Range(1, 40).Select(level => $"def f{level}(v) = f{level - 1}(v) + f{level - 1}(v + 1)\n"));
        Spec.Declarations($"def f0(v) = v\n{chain}def d = «f40(1)»").Only(LimitExceeded, "1,000,000");
    }

    [Fact]
    public void A_dead_end_is_reported_exactly_if_some_input_leaves_no_control_a_choice()
    {
        var small = Gen.Int[0, 3];
        Gen.Select(small, small, small, small, small).ForAll(
            40,
            sample =>
            {
                var (top, load, push, split, drop) = sample;
                string text = $$"""
                    input load: int in 0..{{load}}
                    control push: int in 0..{{push}}
                    var x: int in 0..{{top + 2}}
                    start run
                    guarantee true
                    location run {
                      when push < {{split}} -> run { x := x - load + push }
                      otherwise -> run { x := x + push - {{drop}} }
                    }
                    """;
                bool CanMove(int x, int input) => Enumerable.Range(0, push + 1)
                    .Select(control => x + control - (control < split ? input : drop))
                    .Any(next => next >= 0 && next <= top + 2);

                bool isStuck = Enumerable.Range(0, top + 3)
                    .Any(x => Enumerable.Range(0, load + 1).Any(input => !CanMove(x, input)));
                var found = GameChecker.Check(Analysis.Of(text, GameFormat.Stela), CheckScope.Errors);
                Assert.Equal(isStuck, found.Any(diagnostic => diagnostic.Code == DeadEnd));
            });
    }
}

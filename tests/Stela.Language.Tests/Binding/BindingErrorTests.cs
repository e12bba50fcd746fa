using static Stela.Language.DiagnosticCodes;

namespace Stela.Language.Tests.Binding;

public class BindingErrorTests
{
    [Theory]
    [InlineData("-> a { x := «z» + 1 }", UnknownName, "'z' is not declared. Declare it")]
    [InlineData("-> a { b := «True» }", UnknownName, "Did you mean 'true'?")]
    [InlineData("-> «A»", UnknownName, "There is no location 'A'. Did you mean 'a'?")]
    [InlineData("-> «x»", UnknownName, "Expected a location here, but this is the variable 'x'.")]
    [InlineData("-> a { x := «mx»(1, y) }", UnknownName, "Did you mean 'max'?")]
    [InlineData("when b -> a\n otherwise -> a\n «otherwise» -> a", DuplicateName, "one 'otherwise' at most")]
    [InlineData("when «x + 1» -> a", TypeMismatch, "Expected a condition, but 'x + 1' is int.")]
    [InlineData("when 0 < «b» < 2 -> a", TypeMismatch, "Expected a number")]
    [InlineData("when b == «1» -> a", TypeMismatch, "Expected a condition")]
    [InlineData("-> a { x := «2.0» }", TypeMismatch, "Expected an integer")]
    [InlineData("-> a { x := «y / 2» }", TypeMismatch, "Expected an integer")]
    [InlineData("-> a { x := «r» mod 2 }", TypeMismatch, "Expected an integer")]
    [InlineData("-> a { x := if b then 1 else «b» }", TypeMismatch, "Expected a number")]
    [InlineData("-> a { x := «abs(x, y)» }", TypeMismatch, "'abs' takes 1 argument, but has 2.")]
    [InlineData("-> a { x := 1 + «2 * x * y» }", Nonlinear, "Both sides of this product vary.")]
    [InlineData("-> a { r := «1 / x» }", Nonlinear, "divides by 'x'")]
    [InlineData("-> a { x := «x mod (n - 5)» }", Nonlinear, "divides by zero")]
    [InlineData("-> a { «i» := 0 }", InvalidAssignment, "The environment picks the input 'i'")]
    [InlineData("-> a { «n» := 0 }", InvalidAssignment, "not the constant 'n'")]
    [InlineData("-> a { x := 0, «x» := 1 }", InvalidAssignment, "twice")]
    [InlineData("-> a { r := «2.5.0» }", MalformedNumber, "is read as '2.5'")]
    public void In_a_rule(string rules, string code, string message) => Snippet.Rules(rules).Only(code, message);

    [Theory]
    [InlineData("const «x» = 1", DuplicateName, "taken by the variable 'x'")]
    [InlineData("const c = «x + 1»", TypeMismatch, "A constant cannot depend on the variable 'x'.")]
    [InlineData("def «d» = e + 1\ndef e = d + d\ndef f = e", CyclicDefinition, "'d' uses 'e' uses 'd'")]
    [InlineData("moves «m» = a | m", CyclicDefinition, "'m' uses 'm'")]
    [InlineData("def d = «z»\ndef e = d * d", UnknownName, "'z'")]
    [InlineData("moves m = a\nmoves k = «m» { x := 1 }", TypeMismatch, "this is the moves 'm'")]
    [InlineData("def «d» = 1", UnusedName, "Nothing uses the definition 'd'.")]
    public void In_a_declaration(string text, string code, string message) => Snippet.Declarations(text).Only(code, message);

    [Theory]
    [InlineData("start a\n«start a»\nwin always a\nlocation a { -> a }", DuplicateName, "one start")]
    [InlineData("start a\nwin always a\n«win never a»\nlocation a { -> a }", DuplicateName, "one objective")]
    [InlineData("start a\nwin always a\nlocation a { -> a }\nlocation «a» { -> b }\nlocation b { -> b }", DuplicateName, "the location 'a'")]
    [InlineData("start a\nwin parity max even { a: 0, «a»: 1 }\nlocation a { -> a }", DuplicateName, "already has a colour")]
    [InlineData("start a\nwin parity max even { a: «0.5» }\nlocation a { -> a }", TypeMismatch, "whole number")]
    [InlineData("start a\nwin parity max even { a: 0 }\nlocation a { -> b }\nlocation «b» { -> a }", MissingDeclaration, "'b' has no colour")]
    [InlineData("start idle\nwin parity max even { «idel»: 0 }\nlocation idle { -> idle }", UnknownName, "Did you mean 'idle'?")]
    [InlineData("«win always a»\nlocation a { -> a }", MissingDeclaration, "no start")]
    [InlineData("«start a»\nlocation a { -> a }", MissingDeclaration, "no objective")]
    [InlineData("input i: int\nstart a where «i» > 0\nwin always a\nlocation a { -> a }", TypeMismatch, "A start condition speaks of variables only, but 'i' is an input.")]
    [InlineData("input i: int\ndef d = i > 0\nstart a\nwin always a\nlocation a where «d» { -> a }", TypeMismatch, "'d' depends on the input 'i'")]
    public void In_a_game(string text, string code, string message) => Snippet.Stela(text).Only(code, message);

    [Theory]
    [InlineData("if («!=» x 0) then a else a", UnknownName, "'!=' is not a function.")]
    [InlineData("if (and (let ((z b)) z) «z») then a else a", UnknownName, "'z' is not declared")]
    [InlineData("if (let ((z b) («z» b)) z) then a else a", DuplicateName, "twice")]
    [InlineData("if «(not b b)» then a else a", TypeMismatch, "takes 1 argument")]
    [InlineData("if «x» then a else a", TypeMismatch, "'x' is Int")]
    [InlineData("sys (((x «(* x y)»)) a)", Nonlinear, "linear")]
    [InlineData("sys (((«i» 0)) a)", InvalidAssignment, "input")]
    [InlineData("a\ntrans «a» a", DuplicateName, "already has a transition")]
    [InlineData("c\nloc «c» 0", MissingTransition, "'c' has no transition")]
    [InlineData("goal\nloc goal 0\ntrans «gaol» a", UnknownName, "Did you mean 'goal'?")]
    [InlineData("c\nloc c «-1»\ntrans c c", TypeMismatch, "A rank is a whole number")]
    public void In_an_rpg_file(string transition, string code, string message) => Snippet.Transition(transition).Only(code, message);

    [Fact]
    public void A_misspelt_name_is_not_unused_as_well() =>
        Assert.Equal(["4: unknown-name"], Snippet.Stela("var speed: int\nstart a\nwin always a\nlocation a { -> a { sped := 1 } }").Found());

    [Fact]
    public void A_repeated_faulty_update_is_reported_each_time() =>
        Assert.Equal([MalformedNumber, MalformedNumber], Snippet.Transition("if b then sys (((r 1.0.0)) a) else sys (((r 1.0.0)) a)").Findings.Select(d => d.Code));
}

namespace Stela.Language.Tests.Fixes;

public class QuickFixTests
{
    [Theory]
    [InlineData("when x «=» 1 -> a", "when x == 1 -> a")]
    [InlineData("when b «and» x > 0 -> a", "when b && x > 0 -> a")]
    [InlineData("when (b) «OR» x > 0 -> a", "when (b) || x > 0 -> a")]
    [InlineData("when «not» b -> a", "when !b -> a")]
    [InlineData("when «not» (x > 0) -> a", "when !(x > 0) -> a")]
    [InlineData("when «not» abs(x) + 1 > 2 && b -> a", "when !(abs(x) + 1 > 2) && b -> a")]
    [InlineData("when x «≤» 1 -> a", "when x <= 1 -> a")]
    [InlineData("when x «<>» 1 -> a", "when x != 1 -> a")]
    [InlineData("when x«%»2 == 0 -> a", "when x mod 2 == 0 -> a")]
    [InlineData("when b «&» b -> a", "when b && b -> a")]
    [InlineData("when b «|» x > 0 -> a", "when b || x > 0 -> a")]
    [InlineData("when b «→» a", "when b -> a")]
    [InlineData("when b «=>» a", "when b -> a")]
    [InlineData("when b -> a«;»", "when b -> a")]
    [InlineData("when b -> a «#» note", "when b -> a // note")]
    [InlineData("«;» Note: x = 1.\n  when b -> a", "// Note: x = 1.\n  when b -> a")]
    [InlineData("when b -> a { x «+=» 1 }", "when b -> a { x := x + 1 }")]
    [InlineData("«When» b -> a", "when b -> a")]
    [InlineData("«if» b -> a", "when b -> a")]
    [InlineData("when b «a»", "when b -> a")]
    [InlineData("when (b «->» a", "when (b) -> a")]
    [InlineData("when b -> a { x «=» 1 }", "when b -> a { x := 1 }")]
    [InlineData("when b -> a { x := 1, y «==» 1 }", "when b -> a { x := 1, y := 1 }")]
    [InlineData("when b -> a { x := 1«;» y := 1 }", "when b -> a { x := 1, y := 1 }")]
    [InlineData("when b -> a { x := 1 «y» := 1 }", "when b -> a { x := 1, y := 1 }")]
    [InlineData("when b -> a { x := 2«y» }", "when b -> a { x := 2 * y }")]
    [InlineData("when b -> a { r := «2.0.0» }", "when b -> a { r := 2.0 }")]
    [InlineData("when «B» -> a", "when b -> a")]
    [InlineData("when b -> a { x := «mni»(x, y) }", "when b -> a { x := min(x, y) }")]
    [InlineData("when b -> a\n  // Never.\n  when «false» -> a // Really.", "when b -> a\n  // Never.")]
    [InlineData("when x >= 0 -> a\n  when «x <= 0» -> a", "when x >= 0 -> a\n  when x < 0 -> a")]
    [InlineData("when x >= n -> a\n  when «b || y > 0» -> a", "when x >= n -> a\n  when (b || y > 0) && x < n -> a")]
    [InlineData("when b -> a\n  when !b && x == n -> a\n  when «y > 0» -> a", "when b -> a\n  when !b && x == n -> a\n  when y > 0 && !b && !(!b && x == n) -> a")]
    [InlineData("when x > 0 -> a\n  when «x == 7» -> a", "when x > 0 && x != 7 -> a\n  when x == 7 -> a")]
    public void The_first_fix_of_a_rule(string before, string after) =>
        Assert.Equal(Snippet.RuleFrame(after + "\n  otherwise -> a"), Fix(Snippet.Rules(before + "\n  otherwise -> a")));

    [Theory]
    [InlineData("const c «:=» 1", "const c = 1")]
    [InlineData("var z: «integer»", "var z: int")]
    [InlineData("«VAR» z: int", "var z: int")]
    [InlineData("var «then»: int", "var `then`: int")]
    [InlineData("var «p», q: int", "var q: int")]
    [InlineData("var p, «q», s: int", "var p, s: int")]
    [InlineData("var p: int\n// About q.\nconst «q» = 1 // One.", "var p: int")]
    [InlineData("moves «m» = a var p: int", "var p: int")]
    public void The_first_fix_of_a_declaration(string before, string after) => Assert.Equal(Snippet.DeclarationFrame(after), Fix(Snippet.Declarations(before)));

    [Theory]
    [InlineData("if b then a else if «b» then a else sys (() a)", "if b then a else sys (() a)")]
    [InlineData("if b then a else if (not b) then sys (() a) «else» a", "if b then a else sys (() a)")]
    [InlineData("if true then if b then a else sys (() a)«else» a", "if b then a else sys (() a)")]
    [InlineData("if true then a «else» if b then a else a", "a")]
    [InlineData("if b «Then» a else a", "if b then a else a")]
    [InlineData("if (not b «then» a else a", "if (not b) then a else a")]
    [InlineData("c\nloc «c» 0", "c\nloc c 0\ntrans c c")]
    [InlineData("a\nloc «c» 0\ntrans c sys (() c)", "a")]
    [InlineData("a\noutput «z» Int", "a")]
    public void The_first_fix_of_a_transition(string before, string after) => Assert.Equal(Snippet.TransitionFrame(after), Fix(Snippet.Transition(before)));

    [Theory]
    [InlineData("var x: int start a win always a\nlocation «a» { when x > 0 -> a }", "Add 'otherwise'", "{ when x > 0 -> a otherwise -> a }")]
    [InlineData("var x: int start a win always a\r\nlocation «a» {\r\n\twhen x > 0 -> a // Up.\r\n\twhen x < 0 -> a\r\n}", "Add the missing guard 'x == 0'", "a\r\n\twhen x == 0 -> a\r\n}")]
    [InlineData("var x: int const n = 3 start a win always a\nlocation «a» { when x > n -> a }", "Add the missing guard 'x <= n'", "when x <= n -> a }")]
    [InlineData("start `a b` win always `a b`\nlocation «`a b`» {}", "Add a rule that stays here", "{ -> `a b` }")]
    [InlineData("var x: int start a win always a\nlocation a { when x > 5 -> a when «x > 0» -> a otherwise -> a }", "Exclude the earlier guard", "when 0 < x <= 5 ->")]
    [InlineData("var b: bool start a win always a\nlocation a { when b -> a «->» a }", "Exclude the earlier guard", "when !b -> a }")]
    [InlineData("var x: int // Kept.\nstart a win always a\nlocation a { -> a { x := «fuel» } }", "Declare 'var fuel: int'", "// Kept.\nvar fuel: int\nstart")]
    [InlineData("start a win always a\nlocation a { when «go» -> a otherwise -> a }", "Declare 'input go: bool'", "input go: bool\nstart")]
    [InlineData("start a win parity max even { a: 2 }\nlocation a { -> «home» }", "Declare the location 'home'", "{ a: 2, home: 0 }")]
    [InlineData("start a win parity max even { a: 2, }\nlocation a { -> c }\nlocation «c» { -> a }", "Give 'c' the colour 0", "{ a: 2, c: 0 }")]
    [InlineData("«win always a»\n// First.\nlocation a { -> a }", "Add 'start a'", "start a\n// First.")]
    [InlineData("«start a»\nlocation a { -> a }", "Add 'win eventually a'", "start a\nwin eventually a\n")]
    [InlineData("«»", "Add a small game to start from", "location idle")]
    [InlineData("var x: int start a\nwin parity min odd { c: 0, a: 1 }\nlocation a { -> c { x := 0 } | a }\nlocation «c» where x > 0 { -> c }", "Remove the location 'c'", "{ a: 1 }\nlocation a { -> a }\n")]
    [InlineData("«type Reach»\nloc a 1\ntrans a a", "Add 'init a'", "init a\nloc a")]
    [InlineData("«init a»\nloc a 1\ntrans a a", "Add 'type Buechi'", "type Buechi\nloc a")]
    [InlineData("«; Nothing yet.»", "Add a small game to start from", "yet.\ntype Safety")]
    [InlineData("type Reach\ninit a\nloc a 1\ntrans a «home»", "Declare the location 'home'", "loc home 0\ntrans a home\ntrans home home\n")]
    [InlineData("type Reach\ninit a\ntrans a «a»\nloc c 1\ntrans c c", "Declare the location 'a'", "loc c 1\nloc a 0\ntrans c c")]
    [InlineData("type Reach\ninit a\nloc a 1\ntrans a sys (((«r» 0.5)) a)", "Declare 'output r Real'", "output r Real\ntype")]
    public void A_fix_by_its_title(string text, string title, string result) => Assert.Contains(result, Fix(Snippet.Of(text), title));

    [Theory]
    [InlineData("var x: int start a where x > 0 win always a location a { when x < 0 -> c otherwise -> a } location «c» { -> a }")]
    [InlineData("start a win eventually c location a { -> a } location «c» { -> a }")]
    [InlineData("var x: int start a win always a location a { -> a } location d where x > 0 { -> c | d { x := x - 1 } } location «c» { -> a }")]
    [InlineData("type Reach\ninit a\nloc a 1\nloc «c» 0\ntrans a if true then a else c\ntrans c c")]
    public void A_removal_that_would_add_an_error_is_not_offered(string text)
    {
        var snippet = Snippet.Of(text);
        Assert.Empty(QuickFixes.For(snippet.Analysis, snippet.Diagnostics.Single(d => d.Span == snippet.Marked)));
    }

    [Fact]
    public void Only_declarations_that_fit_the_use_are_offered()
    {
        var snippet = Snippet.Rules("-> a { «level» := 0.5 }");
        Assert.Equal(["Declare 'var level: real'"], QuickFixes.For(snippet.Analysis, snippet.Only(DiagnosticCodes.UnknownName)).Select(fix => fix.Title));
    }

    /// <summary>After the fix the diagnostic is gone, and there is no new error, from Z3 neither.</summary>
    internal static string AssertMends(Snippet before, Diagnostic diagnostic, QuickFix fix)
    {
        string text = before.Analysis.Source.Apply(fix.Edits);
        var after = GameChecker.Diagnose(Analysis.Of(text, before.Analysis.Format));
        int Change(string code) => after.Count(d => d.Code == code) - before.Diagnostics.Count(d => d.Code == code);

        string story = $"{fix.Title}\n{before.Analysis.Source.Text}\ngave\n{text}";
        Assert.True(Change(diagnostic.Code) < 0, story);
        Assert.True(after.Where(d => d.IsError).All(d => Change(d.Code) <= 0), story);
        return text;
    }

    private static string Fix(Snippet snippet, string? title = null)
    {
        var diagnostic = Assert.Single(snippet.Diagnostics, d => d.Span == snippet.Marked);
        var fixes = QuickFixes.For(snippet.Analysis, diagnostic);
        Assert.NotEmpty(fixes);
        var results = fixes.ToDictionary(fix => fix.Title, fix => AssertMends(snippet, diagnostic, fix));
        return Assert.Contains(title ?? fixes[0].Title, results);
    }
}

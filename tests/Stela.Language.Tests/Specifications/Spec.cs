using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Tests.Specifications;

/// <summary>Fragments in a game that has an enum, arrays, a control and two locations.</summary>
internal static class Spec
{
    private const string Head = """
        enum Mode { off, heat, cool }
        input i: int in 0..3
        control k: int in 0..3
        var x, y: int
        var a, b, c: bool
        var m: Mode
        var q: int[3]
        const n = 3

        """;

    /// <summary>The frame adds a start and an objective, unless the text has its own.</summary>
    public static string Frame(string declarations, string rules = "-> home | away { x := 1 }") =>
        Head + declarations
        + (declarations.Contains("start ") ? "" : "\nstart home")
        + (declarations.Contains("win ") ? "" : "\nguarantee true")
        + $"\nlocation home {{\n  {rules}\n}}\nlocation away {{ -> home }}\n";

    public static Snippet Declarations(string text) => Snippet.Stela(Frame(text));

    public static Snippet Rules(string text) => Snippet.Stela(Frame("", text + " | away { y := 7 }"));

    public static Analysis Read(string declarations, string rules = "-> home")
    {
        var analysis = Analysis.Of(Frame(declarations, rules), GameFormat.Stela);
        Assert.Empty(
            analysis.Diagnostics.Where(diagnostic => diagnostic.IsError).Select(diagnostic => diagnostic.Message));
        return analysis;
    }

    public static Expr Term(string text, string more = "") =>
        Read($"{more}\ndef term = {text}").Model.Symbols.Single(symbol => symbol.Name == "term").Value!;

    public static Ltl Formula(string text) => Read($"guarantee {text}").Model.Requirements[0].Formula!;

    public static void AssertEquivalent(Expr expected, Expr actual, Expr? given = null) =>
        Assert.True(Testing.Formulas.Equivalent(expected, actual, given), $"{expected} differs from {actual}");
}

using System.Text.RegularExpressions;

namespace Stela.Language.Tests;

/// <summary>A game text in which «…» marks where a diagnostic is expected.</summary>
internal sealed partial class Snippet
{
    private Snippet(string marked, GameFormat format)
    {
        int start = marked.IndexOf('«');
        Marked = start < 0 ? null : new(start, marked.IndexOf('»') - 1);
        Analysis = Analysis.Of(marked.Replace("«", "").Replace("»", ""), format);
        Diagnostics = GameChecker.Diagnose(Analysis);
    }

    public Analysis Analysis { get; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    public TextSpan? Marked { get; }

    /// <summary>Those that no frame around a fragment can cause.</summary>
    public IEnumerable<Diagnostic> Findings => Diagnostics.Where(d => d.Code != DiagnosticCodes.UnusedName || d.Span == Marked);

    public static Snippet Stela(string text) => new(text, GameFormat.Stela);

    public static Snippet Rpg(string text) => new(text, GameFormat.Rpg);

    public static Snippet In(GameFormat format, string text) => new(text, format);

    public static Snippet Of(string text) => new(text, FormatDetection.Detect(null, text.Replace("«", "")));

    /// <summary>Declarations in a game with the location <c>a</c>, and variables of each type.</summary>
    public static Snippet Declarations(string text) => Stela(DeclarationFrame(text));

    /// <summary>The rules of the location <c>a</c>.</summary>
    public static Snippet Rules(string text) => Stela(RuleFrame(text));

    /// <summary>The transition of the location <c>a</c>, and whatever follows it.</summary>
    public static Snippet Transition(string text) => Rpg(TransitionFrame(text));

    public static string DeclarationFrame(string text) => $"input i: int\nvar x, y: int\nvar r: real\nvar b: bool\n{text}\nstart a\nwin always a\nlocation a {{ -> a }}\n";

    public static string RuleFrame(string text) => $"input i: int\nvar x, y: int\nvar r: real\nvar b: bool\nconst n = 5\nstart a\nwin always a\nlocation a {{\n  {text}\n}}\n";

    public static string TransitionFrame(string text) => $"type Safety\ninput i Int\noutput x Int\noutput y Int\noutput r Real\noutput b Bool\nloc a 1\ninit a\ntrans a {text}\n";

    /// <summary>The lines and codes of the comments <c>expect CODE</c>.</summary>
    public static IEnumerable<string> Stated(string text) =>
        text.Split('\n').Index().SelectMany(line => Expectation().Matches(line.Item).Select(match => (line.Index, Code: match.Groups[1].Value)))
            .Where(stated => DiagnosticCodes.All.Contains(stated.Code))
            .Select(stated => $"{stated.Index + 1}: {stated.Code}");

    public IEnumerable<string> Found() => Diagnostics.Select(d => $"{Analysis.Source.PositionAt(d.Span.Start).Line + 1}: {d.Code}");

    /// <summary>The marked text has this diagnostic, and the game has no other.</summary>
    public Diagnostic Only(string code, string messagePart = "")
    {
        var diagnostic = Assert.Single(Findings);
        Assert.Equal((code, Analysis.Source[Marked!.Value], Marked.Value), (diagnostic.Code, Analysis.Source[diagnostic.Span], diagnostic.Span));
        Assert.Contains(messagePart, diagnostic.Message);
        return diagnostic;
    }

    public void AssertClean() => Assert.Empty(Findings);

    [GeneratedRegex(@"(?://|;) expect ([a-z-]+)")]
    private static partial Regex Expectation();
}

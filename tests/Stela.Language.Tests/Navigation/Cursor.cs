namespace Stela.Language.Tests.Navigation;

/// <summary>A snippet in which <c>$0</c> marks the cursor.</summary>
internal sealed record Cursor(Analysis Analysis, int Offset)
{
    public static Cursor InStela(string snippet) => In(snippet, GameFormat.Stela);

    public static Cursor InRpg(string snippet) => In(snippet, GameFormat.Rpg);

    public static Cursor In(string snippet, GameFormat format) => new(Analysis.Of(snippet.Replace("$0", ""), format), snippet.IndexOf("$0", StringComparison.Ordinal));

    /// <summary>The text with each span in square brackets, after its tag.</summary>
    public string Mark(IEnumerable<(TextSpan Span, string Tag)> spans) =>
        Analysis.Source.Apply(spans.Select(one => new TextEdit(one.Span, $"{one.Tag}[{Analysis.Source[one.Span]}]")));
}

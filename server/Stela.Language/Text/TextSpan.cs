namespace Stela.Language;

/// <summary>From <paramref name="Start"/> up to <paramref name="End"/>, in UTF-16 units as in LSP.</summary>
internal readonly record struct TextSpan(int Start, int End)
{
    public int Length => End - Start;

    /// <summary>Includes the end, where the cursor stands after typing a word.</summary>
    public bool Contains(int offset) => Start <= offset && offset <= End;

    public bool Contains(TextSpan span) => Start <= span.Start && span.End <= End;

    public TextSpan Through(TextSpan last) => new(Start, last.End);
}

/// <summary>Zero-based, in UTF-16 units.</summary>
internal readonly record struct LinePosition(int Line, int Character);

internal sealed record TextEdit(TextSpan Span, string NewText)
{
    public static TextEdit Insert(int offset, string text) => new(new(offset, offset), text);
}

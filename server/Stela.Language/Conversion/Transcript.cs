using System.Text;

namespace Stela.Language.Formatting.Conversion;

/// <summary>
/// The converted text as it grows, with the original's opening comment and the comments above its declarations.
/// </summary>
internal sealed class Transcript
{
    private readonly StringBuilder _text = new();
    private readonly Dictionary<(bool IsLocation, string Name), string> _documentation = [];
    private readonly string _commentMark;
    private bool _isAtParagraphEnd;
    private long _counted;

    public Transcript(Analysis original, string commentMark)
    {
        _commentMark = commentMark;
        int firstToken = original.Tree.TokenAt(0).Span.Start;
        foreach (string comment in original.Tree.Comments.TakeWhile(comment => comment.Start < firstToken)
            .Select(comment => original.Source[comment]))
        {
            Comment(comment is ['/', '*', .. var inner, '*', '/'] ? inner.Trim() : comment.TrimStart(comment[0]));
        }

        EndParagraph();
        var kept = original.Model.Symbols.Where(symbol => symbol.Varies || symbol.Kind == SymbolKind.Location);
        foreach (var symbol in kept.DistinctBy(symbol => symbol.Declaration.FirstToken))
        {
            if (symbol is { Documentation: { } documentation, Declaration.FirstToken: > 0 })
            {
                _documentation[(symbol.Kind == SymbolKind.Location, symbol.Name)] = documentation;
            }
        }
    }

    /// <exception cref="ConversionException">A text of this length is past the limit for a file.</exception>
    public static void CheckLength(long length)
    {
        if (length > GameLimits.FileSize)
        {
            throw new ConversionException("With every def and moves written out, the game would pass the limit of "
                + $"{Wording.Number(GameLimits.FileSize)} characters for a file.");
        }
    }

    /// <summary>Counts a piece that will be written later against the limit for a file.</summary>
    public string Counted(string piece)
    {
        _counted += piece.Length;
        CheckLength(_counted);
        return piece;
    }

    public void Line(string line)
    {
        _text.Append(_isAtParagraphEnd && _text.Length > 0 ? "\n" : "").Append(line).Append('\n');
        _isAtParagraphEnd = false;
    }

    public void EndParagraph() => _isAtParagraphEnd = true;

    public void Comment(string comment, string indentation = "")
    {
        foreach (string line in comment.ReplaceLineEndings("\n").Split('\n'))
        {
            Line($"{indentation}{_commentMark} {(line.StartsWith(' ') ? line[1..] : line)}".TrimEnd());
        }
    }

    public void Document(string originalName, bool isLocation, string indentation = "")
    {
        if (_documentation.TryGetValue((isLocation, originalName), out string? documentation))
        {
            Comment(documentation, indentation);
        }
    }

    public override string ToString() => _text.ToString();
}

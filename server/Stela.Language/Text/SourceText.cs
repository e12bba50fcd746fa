using System.Text;

namespace Stela.Language;

/// <summary>An immutable text with its lines, which end in LF, CRLF or CR.</summary>
internal sealed class SourceText(string text)
{
    private List<int>? _lineStarts;

    public string Text => text;

    public int Length => text.Length;

    public int LineCount => LineStarts.Count;

    /// <summary>The first line's end, or LF.</summary>
    public string NewLine =>
        text.AsSpan().IndexOfAny('\r', '\n') is var first && (first < 0 || text[first] == '\n') ? "\n"
        : first + 1 < text.Length && text[first + 1] == '\n' ? "\r\n"
        : "\r";

    private List<int> LineStarts => _lineStarts ??= FindLineStarts();

    public string this[TextSpan span] => text[span.Start..span.End];

    public LinePosition PositionAt(int offset)
    {
        offset = Math.Clamp(offset, 0, text.Length);
        int found = LineStarts.BinarySearch(offset);
        int line = found >= 0 ? found : ~found - 1;
        return new(line, offset - LineStarts[line]);
    }

    /// <summary>A position past the end of its line, or of the text, means that end.</summary>
    public int OffsetAt(LinePosition position)
    {
        if (position.Line < 0 || position.Line >= LineCount)
        {
            return position.Line < 0 ? 0 : text.Length;
        }

        var line = LineSpan(position.Line);
        return line.Start + Math.Clamp(position.Character, 0, line.Length);
    }

    /// <summary>Without the line's end.</summary>
    public TextSpan LineSpan(int line)
    {
        int start = LineStarts[line];
        int end = line + 1 < LineCount ? LineStarts[line + 1] : text.Length;
        return new(start, start + text.AsSpan(start, end - start).TrimEnd("\r\n").Length);
    }

    public bool HasLineBreak(int start, int end) => text.AsSpan(start, end - start).ContainsAny('\r', '\n');

    /// <summary>The text after edits that do not overlap.</summary>
    public string Apply(IEnumerable<TextEdit> edits)
    {
        var result = new StringBuilder();
        int copied = 0;
        foreach (var edit in edits.OrderBy(edit => edit.Span.Start))
        {
            result.Append(text, copied, edit.Span.Start - copied).Append(edit.NewText);
            copied = edit.Span.End;
        }

        return result.Append(text, copied, text.Length - copied).ToString();
    }

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        for (int at = 0; text.AsSpan(at).IndexOfAny('\r', '\n') is >= 0 and var distance;)
        {
            at += distance;
            at += text.AsSpan(at).StartsWith("\r\n") ? 2 : 1;
            starts.Add(at);
        }

        return starts;
    }
}

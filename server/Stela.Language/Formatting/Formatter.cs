using System.Text;
using static Stela.Language.Layout;

namespace Stela.Language.Formatting;

/// <summary>
/// Sets spaces and indentation, and gives each declaration and rule a line of its own. Other line breaks are the
/// author's. Only the white space between tokens and comments changes, so the meaning cannot.
/// </summary>
internal sealed class Formatter
{
    public const string DefaultIndentation = Layout.DefaultIndentation;

    private readonly SyntaxTree _tree;
    private readonly string _indentation;
    private readonly List<TextEdit> _edits = [];
    private readonly StringBuilder _space = new();
    private int _position;
    private int _comment;

    private Formatter(SyntaxTree tree, string indentation)
    {
        _tree = tree;
        _indentation = indentation;
    }

    /// <returns>Null if the file has syntax errors.</returns>
    public static string? Format(Analysis analysis) =>
        Edits(analysis) is { } edits ? analysis.Source.Apply(edits) : null;

    /// <returns>
    /// An edit for each run of white space that has to change, or null if the file has syntax errors.
    /// </returns>
    public static IReadOnlyList<TextEdit>? Edits(Analysis analysis, string indentation = DefaultIndentation) =>
        analysis.HasSyntaxErrors ? null : new Formatter(analysis.Tree, indentation).Run();

    private List<TextEdit> Run()
    {
        var layout = _tree.Format.CreateLayout(_tree).Arrange();
        var lines = new (int Depth, bool Starts)[_tree.TokenCount];
        for (int token = 0; token < _tree.TokenCount; token++)
        {
            var (anchor, indent, space) = layout[token];
            var span = _tree.TokenAt(token).Span;
            bool closes = anchor >= 0 && indent == Indent.Same;
            int depth = anchor < 0
                ? 0
                : lines[anchor].Depth + (closes || (indent == Indent.Aligned && lines[anchor].Starts) ? 0 : 1);

            int commentsBefore = _comment;
            bool broken = PlaceComments(span.Start, closes ? depth + 1 : depth);
            int breaks = Math.Min(BreaksBefore(span.Start), closes ? 1 : 2);
            breaks = breaks == 0 && space == Space.Break && !broken ? 1 : breaks;
            Place(span, breaks, depth, spaced: space != Space.None || _comment > commentsBefore);
            lines[token] = broken || breaks > 0 ? (depth, true) : (lines[token - 1].Depth, false);
        }

        PlaceComments(_tree.Source.Length, 0);
        Place(new(_tree.Source.Length, _tree.Source.Length), 1, 0, spaced: false);
        return _edits;
    }

    /// <returns>Whether one of them starts a line.</returns>
    private bool PlaceComments(int end, int depth)
    {
        bool broken = false;
        for (; _comment < _tree.Comments.Count && _tree.Comments[_comment].Start < end; _comment++)
        {
            var comment = _tree.Comments[_comment];
            int breaks = Math.Min(BreaksBefore(comment.Start), 2);
            broken |= breaks > 0 || _position == 0;
            Place(
                new(comment.Start, comment.Start + _tree.Source[comment].TrimEnd().Length),
                breaks,
                depth,
                spaced: true);
        }

        return broken;
    }

    private int BreaksBefore(int offset)
    {
        var gap = _tree.Source.Text.AsSpan(_position, offset - _position);
        return gap.Count('\n') + gap.Count('\r') - gap.Count("\r\n");
    }

    private void Place(TextSpan next, int breaks, int depth, bool spaced)
    {
        _space.Clear();
        if (_position > 0 && breaks > 0)
        {
            _space.Insert(0, _indentation, depth).Insert(0, _tree.Source.NewLine, breaks);
        }
        else if (_position > 0 && spaced)
        {
            _space.Append(' ');
        }

        if (!_space.Equals(_tree.Source.Text.AsSpan(_position, next.Start - _position)))
        {
            _edits.Add(new(new(_position, next.Start), _space.ToString()));
        }

        _position = next.End;
    }
}

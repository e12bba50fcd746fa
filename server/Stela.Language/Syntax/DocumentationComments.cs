namespace Stela.Language;

/// <summary>The comments that document a declaration: on lines of their own, directly above it.</summary>
internal static class DocumentationComments
{
    public static string? Above(SyntaxNode declaration)
    {
        var source = declaration.Tree.Source;
        string text = string.Join('\n', Spans(declaration).SelectMany(span => Lines(source[span]))).Trim();
        return text.Length == 0 ? null : text;
    }

    public static IReadOnlyList<TextSpan> Spans(SyntaxNode declaration)
    {
        var tree = declaration.Tree;
        int Line(int offset) => tree.Source.PositionAt(offset).Line;

        int previousEnd = declaration.FirstToken > 0 ? tree.Tokens.Span(declaration.FirstToken - 1).End : -1;
        int below = declaration.Span.Start;
        List<TextSpan> spans = [];
        for (int i = CountBefore(tree.Comments, below) - 1; i >= 0; i--)
        {
            var comment = tree.Comments[i];
            if (Line(below) - Line(comment.End) > 1 || (previousEnd >= 0 && Line(comment.Start) <= Line(previousEnd)))
            {
                break;
            }

            spans.Add(comment);
            below = comment.Start;
        }

        spans.Reverse();
        return spans;
    }

    private static int CountBefore(IReadOnlyList<TextSpan> comments, int offset)
    {
        int low = 0;
        for (int high = comments.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = comments[middle].Start < offset ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private static IEnumerable<string> Lines(string comment) => comment.StartsWith("/*", StringComparison.Ordinal)
        ? comment[2..].TrimEnd('/')
        .Split(["\r\n", "\r", "\n"], StringSplitOptions.None)
        .Select(line => line.Trim().Trim('*').Trim())
        : [comment.TrimStart(comment[0]).Trim()];
}

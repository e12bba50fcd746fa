namespace Stela.Language;

/// <summary>The first words of lines, by which formats are told apart.</summary>
internal static class LineStarts
{
    private const int MostLines = 10_000;

    /// <summary>The first lines of a text without their indentation, but for those that begin in a comment.</summary>
    /// <param name="comments">In the order of the text.</param>
    public static List<ReadOnlyMemory<char>> Outside(string text, IReadOnlyList<TextSpan> comments)
    {
        List<ReadOnlyMemory<char>> lines = [];
        int comment = 0;
        int start = 0;
        for (int seen = 0; seen < MostLines && start < text.Length; seen++)
        {
            int length = text.AsSpan(start).IndexOfAny('\r', '\n');
            int end = length < 0 ? text.Length : start + length;
            var line = text.AsMemory(start..end).TrimStart();
            int first = end - line.Length;
            while (comment < comments.Count && comments[comment].End <= first)
            {
                comment++;
            }

            if (!line.IsEmpty && (comment == comments.Count || comments[comment].Start > first))
            {
                lines.Add(line);
            }

            start = end + 1;
        }

        return lines;
    }

    /// <summary>A mark that ends in a space is a word, in any case, before any white space.</summary>
    public static bool HasAny(this ReadOnlyMemory<char> line, IReadOnlyList<string> marks)
    {
        var text = line.Span;
        foreach (string mark in marks)
        {
            bool matches = mark[^1] != ' '
                ? text.StartsWith(mark)
                : text.Length >= mark.Length
                    && char.IsWhiteSpace(text[mark.Length - 1])
                    && text.StartsWith(mark.AsSpan(..^1), StringComparison.OrdinalIgnoreCase);
            if (matches)
            {
                return true;
            }
        }

        return false;
    }
}

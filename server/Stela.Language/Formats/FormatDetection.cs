namespace Stela.Language;

/// <summary>Tells formats apart by how their lines begin.</summary>
internal static class FormatDetection
{
    private const int LinesThatConvince = 2;

    private static readonly ForeignFormat[] ForeignFormats =
    [
        new("a TLSF specification", ["INFO {", "MAIN {"]),
        new("an automaton in HOA format", ["HOA:"]),
        new("an SMT-LIB script", ["(set-logic ", "(declare-fun ", "(declare-const "]),
        new("a PDF document", ["%PDF-"]),
        new("a rich text (RTF) document", [@"{\rtf"]),
        new("a web page", ["<!DOCTYPE", "<html"]),
    ];

    /// <summary>By the extension, in any case, and otherwise by the content.</summary>
    public static GameFormat Detect(string? path, string text)
    {
        foreach (var format in GameFormats.All)
        {
            if (path is not null && path.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase))
            {
                return format;
            }
        }

        var lines = LineStarts.Outside(text, BlockComments(text));
        int Score(GameFormat format) => lines.Count(line => line.HasAny([format.LineComment, .. format.LineMarks]));

        var best = GameFormats.All.MaxBy(Score)!;
        return Score(best) > 0 && lines.Count > 1 ? best : DetectInOneLine(text) ?? best;
    }

    /// <summary>Says what a text is that has nothing of its own format in it. Comments do not count.</summary>
    public static string? DescribeOtherFormat(TokenList tokens, GameFormat own)
    {
        var lines = LineStarts.Outside(tokens.Source.Text, tokens.Comments);
        bool hasOwnLines = lines.Exists(line => line.HasAny(own.LineMarks));
        foreach (var foreign in ForeignFormats)
        {
            if (lines.Take(hasOwnLines ? 1 : lines.Count).Any(line => line.HasAny(foreign.Marks)))
            {
                string known = Wording.Alternatives([.. GameFormats.All.Select(format => format.Extension)]);
                return $"This looks like {foreign.Name}. Stela reads {known} files, saved as plain text.";
            }
        }

        int OnlyIn(GameFormat format, GameFormat other) =>
            lines.Count(line => line.HasAny(format.LineMarks) && !line.HasAny(other.LineMarks));

        var likeliest = GameFormats.All.MaxBy(format => OnlyIn(format, own))!;
        return OnlyIn(likeliest, own) >= LinesThatConvince && OnlyIn(own, likeliest) == 0
            ? $"This looks like a game in the {likeliest.Extension} format. "
                + $"Give the file the extension {likeliest.Extension}."
            : null;
    }

    // A game on one line gives nothing away by the start of its lines, so the formats are tried in turn.
    private static GameFormat? DetectInOneLine(string text)
    {
        const int LongestTried = 100_000;
        return text.Length > LongestTried ? null : GameFormats.All.FirstOrDefault(format => LargeStack.Run(() =>
        {
            var errors = new DiagnosticBag();
            SyntaxTree.Parse(TokenList.Read(new(text), format, default), format, errors, default);
            return errors.Offered == 0;
        }));
    }

    // No lexer is chosen yet, so only the comments that begin a line and are closed are found.
    private static List<TextSpan> BlockComments(string text)
    {
        List<TextSpan> comments = [];
        int start = text.IndexOf("/*", StringComparison.Ordinal);
        while (start >= 0 && text.IndexOf("*/", start + 2, StringComparison.Ordinal) is >= 0 and var end)
        {
            if (text.AsSpan(0, start).TrimEnd(" \t") is [] or [.., '\r' or '\n'])
            {
                comments.Add(new(start, end + 2));
            }

            start = text.IndexOf("/*", end + 2, StringComparison.Ordinal);
        }

        return comments;
    }

    private sealed record ForeignFormat(string Name, string[] Marks);
}

namespace Stela.Language;

internal enum GameFormat
{
    Stela,
    Rpg,
}

/// <summary>Tells formats apart by how their lines begin.</summary>
internal static class FormatDetection
{
    private static readonly string[] StelaMarks = ["var ", "const ", "def ", "moves ", "start ", "win ", "location ", "when ", "//", "/*"];
    private static readonly string[] RpgMarks = ["type ", "output ", "loc ", "init ", "trans ", ";"];

    private static readonly ForeignFormat[] ForeignFormats =
    [
        new("an Issy specification", ["formula {", "formula{", "state int ", "state real ", "state bool ", "game Safety ", "game Reachability ", "game Buechi ", "game CoBuechi ", "game Parity"]),
        new("a TSL specification", ["always assume", "always guarantee", "initially assume", "initially guarantee", "assume {", "guarantee {"]),
        new("a TLSF specification", ["INFO {", "MAIN {"]),
        new("an automaton in HOA format", ["HOA:"]),
        new("an SMT-LIB script", ["(set-logic ", "(declare-fun ", "(declare-const "]),
        new("a PDF document", ["%PDF-"]),
        new("a rich text (RTF) document", [@"{\rtf"]),
        new("a web page", ["<!DOCTYPE", "<html"]),
    ];

    /// <summary>By the extension, in any case, and otherwise by the content.</summary>
    public static GameFormat Detect(string? path, string text) =>
        HasExtension(path, ".stela") ? GameFormat.Stela
        : HasExtension(path, ".rpg") ? GameFormat.Rpg
        : (CountLines(text, RpgMarks) - CountLines(text, StelaMarks)) switch
        {
            > 0 => GameFormat.Rpg,

            // No line gives it away, as in a game written on one line.
            0 when text.Contains("trans ", StringComparison.Ordinal) && !text.Contains('{') => GameFormat.Rpg,
            _ => GameFormat.Stela,
        };

    /// <summary>For a text that does not parse: a message that says what it is instead, if that is plain.</summary>
    public static string? DescribeOtherFormat(string text, GameFormat format)
    {
        if (Array.Find(ForeignFormats, foreign => CountLines(text, foreign.Marks) > 0) is { } other)
        {
            return $"This looks like {other.Name}. Stela reads games in the .stela and .rpg formats, saved as plain text.";
        }

        int stela = CountLines(text, StelaMarks);
        int rpg = CountLines(text, RpgMarks);
        return format == GameFormat.Stela && stela == 0 && rpg >= 3 ? "This looks like a game in the .rpg format. Give the file the extension .rpg."
            : format == GameFormat.Rpg && rpg == 0 && stela >= 3 ? "This looks like a game in the .stela format. Give the file the extension .stela."
            : null;
    }

    private static bool HasExtension(string? path, string extension) => path is not null && path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private static int CountLines(string text, string[] marks)
    {
        const int Enough = 10_000;
        int count = 0;
        int seen = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            var rest = line.TrimStart();
            foreach (string mark in marks)
            {
                count += Begins(rest, mark) ? 1 : 0;
            }

            if (++seen == Enough)
            {
                break;
            }
        }

        return count;
    }

    private static bool Begins(ReadOnlySpan<char> line, string mark) => mark[^1] == ' '
        ? line.Length >= mark.Length && char.IsWhiteSpace(line[mark.Length - 1]) && line.StartsWith(mark.AsSpan(..^1), StringComparison.OrdinalIgnoreCase)
        : line.StartsWith(mark);

    private sealed record ForeignFormat(string Name, string[] Marks);
}

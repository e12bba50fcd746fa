using System.Globalization;
using System.Text;
using Stela.Language;

namespace Stela.Cli;

/// <summary>A diagnostic as compilers print it: the position, the source line and a caret.</summary>
internal static class DiagnosticText
{
    // A generated file may have a line of half a million characters.
    private const int ShownBefore = 80;
    private const int ShownAfter = 100;

    public static void Write(GameFile file, Diagnostic diagnostic, TerminalWriter output)
    {
        var style = diagnostic.Severity switch
        {
            Severity.Error => Style.Red,
            Severity.Warning => Style.Yellow,
            _ => Style.Cyan,
        };
        string label = $"{NameOf(diagnostic.Severity)}[{diagnostic.Code}]";
        Write(file, diagnostic.Span, label, diagnostic.Message, style, output);
        foreach (var related in diagnostic.Related)
        {
            Write(file, related.Span, "note", related.Message, Style.Faint, output);
        }
    }

    /// <summary>Scripts rely on these words, so they do not follow the names in the code.</summary>
    public static string NameOf(Severity severity) => severity switch
    {
        Severity.Error => "error",
        Severity.Warning => "warning",
        Severity.Information => "information",
        _ => "hint",
    };

    private static void Write(
        GameFile file,
        TextSpan span,
        string label,
        string message,
        Style style,
        TerminalWriter output)
    {
        var source = file.Analysis.Source;
        var position = source.PositionAt(span.Start);
        output.Write($"{file.Name}:{position.Line + 1}:{position.Character + 1}: ", Style.Bold);
        output.Write(label, style);
        output.WriteLine(": " + message);

        // A binary file has no line worth showing.
        var line = source.LineSpan(position.Line);
        if (line.Length == 0 || source.Text.AsSpan(line.Start, Math.Min(line.Length, ShownAfter)).Contains('\0'))
        {
            return;
        }

        int start = Math.Min(span.Start, line.End);
        int from = Math.Max(line.Start, start - ShownBefore);
        int to = Math.Min(line.End, start + ShownAfter);
        string Shown(int first, int end) => TerminalWriter.Inert(source.Text[first..end]).Replace("\t", "    ");
        string before = (from > line.Start ? "…" : "") + Shown(from, start);
        string number = $" {position.Line + 1} ";
        output.Write(number + "| ", Style.Faint);
        output.WriteLine(before + Shown(start, to) + (to < line.End ? "…" : ""));
        output.Write(new string(' ', number.Length) + "| ", Style.Faint);
        int carets = Math.Max(1, Columns(Shown(start, Math.Min(span.End, to))));
        output.WriteLine(new string(' ', Columns(before)) + new string('^', carets), style);
    }

    private static int Columns(string text) => text.EnumerateRunes().Sum(rune => rune.Value switch
    {
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.Format => 0,

        // The main blocks of East Asian scripts and emoji, which terminals draw twice as wide.
        (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3)
            or (>= 0xF900 and <= 0xFAFF) or (>= 0xFF01 and <= 0xFF60) or (>= 0x1F300 and <= 0x1FAFF)
            or (>= 0x20000 and <= 0x3FFFD) => 2,
        _ => 1,
    });
}

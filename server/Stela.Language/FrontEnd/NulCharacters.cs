namespace Stela.Language;

/// <summary>Tells a binary file from a text with a stray NUL, which lexers read as a space.</summary>
internal static class NulCharacters
{
    /// <summary>Null unless the text has several NULs and no line that begins as the format's lines do.</summary>
    public static Diagnostic? DescribeBinary(SourceText source, GameFormat format)
    {
        int first = source.Text.IndexOf('\0');
        if (first < 0 || first == source.Text.LastIndexOf('\0'))
        {
            return null;
        }

        if (LineStarts.Outside(source.Text, []).Any(line => line.HasAny(format.LineMarks)))
        {
            return null;
        }

        const string Message = "This is a binary file, not text. Stela reads games that are saved as plain text.";
        return new(DiagnosticCodes.Syntax, new(first, first + 1), Message);
    }

    public static void Report(SourceText source, DiagnosticBag diagnostics)
    {
        string text = source.Text;
        int start = text.IndexOf('\0');
        while (start >= 0 && diagnostics.Accepts(DiagnosticCodes.Syntax))
        {
            var run = new TextSpan(start, text.Length - text.AsSpan(start).TrimStart('\0').Length);
            const string Message = "The invisible character NUL (U+0000) has no place in a text file. Remove it.";
            diagnostics.Add(new(DiagnosticCodes.Syntax, run, Message) { Fixes = [new("Remove it", [new(run, "")])] });
            start = text.IndexOf('\0', run.End);
        }
    }
}

using System.Globalization;
using System.Text;
using Antlr4.Runtime;
using Antlr4.Runtime.Misc;

namespace Stela.Language;

/// <summary>
/// Shows a lexer the text as ASCII, unit for unit. So offsets are UTF-16 as in LSP, the spaces and minus signs of a PDF
/// mean what they look like, and the lexer needs no Unicode tables and stays on its fast path.
/// </summary>
internal sealed class FoldedText(string text) : ICharStream
{
    private const char Letter = 'Z';
    private const char Symbol = '\u007F';

    public int Index { get; private set; }

    /// <summary>The furthest index that the lexer has moved to, and so may have read.</summary>
    public int Furthest { get; set; }

    public int Size => text.Length;

    public string SourceName => "";

    public static char Fold(string text, int index) =>
        text[index] is >= ' ' and <= '~' or '\n' or '\r' ? text[index] : FoldUnusual(text, index);

    public static ReadOnlySpan<char> WithPlainMinus(ReadOnlySpan<char> word)
    {
        foreach (char c in word)
        {
            if (IsTypographicMinus(c))
            {
                return word.ToString().Select(other => IsTypographicMinus(other) ? '-' : other).ToArray();
            }
        }

        return word;
    }

    public int LA(int i) =>
        Index + i - 1 is var at && (uint)at < (uint)text.Length ? Fold(text, at) : IntStreamConstants.EOF;

    public void Consume() => Furthest = ++Index;

    public void Seek(int index) => Index = index;

    public int Mark() => 0;

    public void Release(int marker)
    {
    }

    public string GetText(Interval interval) => text.Substring(interval.a, interval.Length);

    private static bool IsTypographicMinus(char c) =>
        c is '\u2212' or (>= '\u2010' and <= '\u2014') or '\uFE63' or '\uFF0D';

    private static char FoldUnusual(string text, int index)
    {
        char c = text[index];

        // Also the zero-width spaces, a stray byte-order mark, the end-of-file mark of DOS, and NUL.
        if (char.IsWhiteSpace(c) || c is '\u200B' or '\u2060' or '\uFEFF' or '\u001A' or '\0')
        {
            return ' ';
        }

        if (IsTypographicMinus(c))
        {
            return '-';
        }

        int start = char.IsLowSurrogate(c) && index > 0 && char.IsHighSurrogate(text[index - 1]) ? index - 1 : index;
        bool isLetter = Rune.TryGetRuneAt(text, start, out var rune) && (Rune.IsLetterOrDigit(rune)
            || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark
                or UnicodeCategory.LetterNumber);

        // Persian and Indic words hold joiners.
        return isLetter || c is '\u200C' or '\u200D' ? Letter : Symbol;
    }
}

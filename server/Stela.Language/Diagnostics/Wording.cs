using System.Globalization;

namespace Stela.Language;

/// <summary>The pieces that messages are made of.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    public static string Quote(string text) => text.Length <= LongestQuote
        ? $"'{text}'"
        : $"'{text[..(char.IsHighSurrogate(text[LongestQuote - 1]) ? LongestQuote - 1 : LongestQuote)]}…'";

    /// <summary>With one space for each run of white space.</summary>
    public static string OneLine(string text) =>
        string.Join(' ', text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));

    public static string Number(int number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>"1 error", "2 errors".</summary>
    public static string Count(int count, string noun) => $"{Number(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b or c".</summary>
    public static string Alternatives(IReadOnlyList<string> words) => words.Count == 1
        ? words[0]
        : $"{string.Join(", ", words.Take(words.Count - 1))} or {words[^1]}";

    /// <summary>A sentence to append, or nothing.</summary>
    public static string DidYouMean(string? suggestion) =>
        suggestion is null ? "" : $" Did you mean {Quote(suggestion)}?";
}

namespace Stela.Language;

internal static class Spelling
{
    private const int LongestWord = 100;

    /// <summary>The first of the nearest candidates, if a slip of the finger could turn it into the word.</summary>
    public static string? Closest(string word, IEnumerable<string> candidates)
    {
        string? best = null;
        int allowed = word.Length > LongestWord ? -1 : Math.Min((word.Length + 1) / 3, 3);
        foreach (string candidate in candidates)
        {
            if (candidate != word
                && Math.Abs(candidate.Length - word.Length) <= allowed
                && Distance(word, candidate) is var distance
                && distance <= allowed)
            {
                best = candidate;
                allowed = distance - 1;
            }
        }

        return best;
    }

    // Insertions, deletions, replacements and swaps of neighbours. Case is free.
    private static int Distance(string a, string b)
    {
        bool Same(int i, int j) => char.ToLowerInvariant(a[i - 1]) == char.ToLowerInvariant(b[j - 1]);

        Span<int> older = stackalloc int[b.Length + 1];
        Span<int> previous = stackalloc int[b.Length + 1];
        Span<int> row = stackalloc int[b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                row[j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(Math.Min(previous[j], row[j - 1]) + 1, previous[j - 1] + (Same(i, j) ? 0 : 1));
                if (i > 1 && j > 1 && Same(i, j - 1) && Same(i - 1, j))
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }

            previous.CopyTo(older);
            row.CopyTo(previous);
        }

        return row[b.Length];
    }
}

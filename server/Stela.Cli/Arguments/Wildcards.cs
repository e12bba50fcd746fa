namespace Stela.Cli;

/// <summary>Expands <c>*</c> and <c>?</c> in any part of a path, as a Unix shell does.</summary>
internal static class Wildcards
{
    private static readonly EnumerationOptions Matching = new() { MatchType = MatchType.Simple };

    /// <returns>
    /// The matching files in name order. Without any, the pattern itself, so that it is reported as missing.
    /// </returns>
    public static IEnumerable<string> Expand(string pattern)
    {
        string[] files = [.. Matches(pattern).Where(File.Exists).Order(StringComparer.Ordinal)];
        return files.Length > 0 ? files : [pattern];
    }

    // The root of a long Windows path is "\\?\".
    private static bool HasWildcard(string path) =>
        path.AsSpan(Path.GetPathRoot(path.AsSpan()).Length).ContainsAny('*', '?');

    private static IEnumerable<string> Matches(string pattern)
    {
        if (!HasWildcard(pattern))
        {
            return [pattern];
        }

        string name = Path.GetFileName(pattern);
        return Matches(Path.GetDirectoryName(pattern) ?? "").SelectMany(folder => MatchesIn(folder, name));
    }

    private static IEnumerable<string> MatchesIn(string folder, string name)
    {
        string listed = folder.Length == 0 ? "." : folder;
        if (!HasWildcard(name))
        {
            return [Path.Join(folder, name)];
        }

        string[] entries = Directory.Exists(listed) ? Directory.GetFileSystemEntries(listed, name, Matching) : [];
        return entries.Select(entry => Path.Join(folder, Path.GetFileName(entry)));
    }
}

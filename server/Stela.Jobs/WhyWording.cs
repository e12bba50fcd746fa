using Stela.Language;

namespace Stela.Jobs;

/// <summary>The reasons for a verdict in sentences, for the editor and the terminal.</summary>
internal static class WhyWording
{
    private const int MostLines = 12;

    /// <summary>Gives all that the report says, a sentence at a time.</summary>
    public static IEnumerable<string> Sentences(WhyReport report) => report.Verdict switch
    {
        Realizability.Unrealizable => OfUnrealizable(report),
        Realizability.Realizable => OfRealizable(report),
        _ => ["There is no verdict to explain."],
    };

    public static string Conflict(WhyReport report)
    {
        string start = report.LosingStart is { Length: > 0 } values ? $" from the start with {values}" : "";
        string minimality = report.IsMinimal
            ? "Without any one of them, it can meet the rest."
            : "This set may not be minimal.";
        return report.Conflict switch
        {
            [] => $"The system runs out of choices{start}, whatever it guarantees.",
            [var only] => $"The system cannot meet line {only + 1}{start}.",
            var lines => $"The system cannot meet {Lines(lines)} together{start}. {minimality}",
        };
    }

    public static string Unneeded(WhyReport report)
    {
        string claim = report.Unneeded.Count == 1
            ? $"The assumption on {Lines(report.Unneeded)} is not needed: the system wins without it."
            : $"The assumptions on {Lines(report.Unneeded)} are not needed: the system wins without all of them.";
        return report.IsMinimal ? claim : claim + " More may be unneeded.";
    }

    public static string Vacuous(WhyReport report) =>
        $"The system can win by making what is assumed on {Lines(report.Falsifiable)} false, "
        + "and then it need not meet the guarantees that rest on it.";

    private static IEnumerable<string> OfUnrealizable(WhyReport report)
    {
        yield return Conflict(report);
        if (report.WinningStart is { } condition)
        {
            yield return $"It wins from the start states where {condition}.";
        }
    }

    private static IEnumerable<string> OfRealizable(WhyReport report)
    {
        if (report.Falsifiable.Count > 0)
        {
            yield return Vacuous(report);
        }
        else if (!report.IsVacuityDecided)
        {
            yield return "It is not known whether the system can win by making the assumptions false.";
        }

        yield return report.Unneeded.Count > 0 ? Unneeded(report)
            : report.IsMinimal ? "No assumption can be dropped."
            : "No assumption was proved unneeded, but some may be.";
    }

    private static string Lines(IReadOnlyList<int> lines)
    {
        List<string> numbers = [.. lines.Take(MostLines).Select(line => $"{line + 1}")];
        if (lines.Count > MostLines)
        {
            numbers.Add($"{Wording.Number(lines.Count - MostLines)} more");
        }

        return numbers.Count == 1
            ? $"line {numbers[0]}"
            : $"lines {string.Join(", ", numbers[..^1])} and {numbers[^1]}";
    }
}

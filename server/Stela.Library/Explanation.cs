using Stela.Jobs;
using Stela.Language;

namespace Stela.Library;

/// <summary>An assumption, a guarantee or an objective in the text of a game.</summary>
public sealed class Requirement
{
    internal Requirement(SourceText source, int line)
    {
        Line = line + 1;
        Text = source[source.LineSpan(line)].Trim();
    }

    /// <summary>The line on which it begins, counted from 1.</summary>
    public int Line { get; }

    /// <summary>That line.</summary>
    public string Text { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Line}: {Text}";
}

/// <summary>The reasons for a verdict, as <c>stela why</c> gives them. All that it states is proved.</summary>
public sealed class Explanation
{
    private readonly WhyReport _report;

    internal Explanation(SourceText source, Verdict verdict, WhyReport report)
    {
        _report = report;
        Verdict = verdict;
        Conflict = [.. report.Conflict.Select(line => new Requirement(source, line))];
        Unneeded = [.. report.Unneeded.Select(line => new Requirement(source, line))];
    }

    /// <summary>The verdict that is explained.</summary>
    public Verdict Verdict { get; }

    /// <summary>If unrealizable: guarantees, and perhaps the objective, that cannot be met together.</summary>
    public IReadOnlyList<Requirement> Conflict { get; }

    /// <summary>If realizable: assumptions that can be dropped together.</summary>
    public IReadOnlyList<Requirement> Unneeded { get; }

    /// <summary>
    /// False if a solve on the way was unknown. The conflict may then be smaller, or more may be unneeded.
    /// </summary>
    public bool IsMinimal => _report.IsMinimal && Verdict != Verdict.Unknown;

    /// <summary>
    /// Whether the system can win from every start state by making the assumptions false. Null if unknown.
    /// </summary>
    public bool? IsVacuous =>
        _report.IsVacuityDecided && Verdict != Verdict.Unknown ? _report.Falsifiable.Count > 0 : null;

    /// <summary>
    /// If unrealizable, but some start states win: a condition under which they do, in <c>.stela</c> syntax.
    /// </summary>
    public string? WinningStart => _report.WinningStart;

    /// <summary>If unrealizable: a short play that the system loses, for people, with a line for each round.</summary>
    public IReadOnlyList<string> LosingPlay => [.. _report.Rounds.Select(round => round.Text)];

    /// <summary>For people, with a sentence on each line.</summary>
    public override string ToString() => string.Join(Environment.NewLine, WhyWording.Sentences(_report));
}

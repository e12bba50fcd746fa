namespace Stela.Jobs;

/// <summary>The reasons for a verdict, with their formulas printed. Lines are zero-based and ascending.</summary>
/// <param name="Conflict">The lines of guarantees, and of the objective, that cannot be met together.</param>
/// <param name="Unneeded">The lines of assumptions that can be dropped together.</param>
/// <param name="Falsifiable">The lines of assumptions that the system can make false from every start state.</param>
/// <param name="IsMinimal">If not, the conflict may be smaller, or more assumptions may be unneeded.</param>
/// <param name="LosingStart">The values of the variables at a start from which the conflict shows.</param>
/// <param name="WinningStart">A condition on the start under which the system wins.</param>
/// <param name="Rounds">A short play that the system loses.</param>
/// <param name="Play">The same play, in the shape of the protocol.</param>
internal sealed record WhyReport(
    Realizability Verdict,
    IReadOnlyList<int> Conflict,
    IReadOnlyList<int> Unneeded,
    IReadOnlyList<int> Falsifiable,
    bool IsMinimal,
    bool IsVacuityDecided,
    string? LosingStart,
    string? WinningStart,
    IReadOnlyList<RoundReport> Rounds,
    PlayAnswer? Play) : Answer;

/// <summary>One round of a play in words, with the rule that it took.</summary>
internal sealed record RoundReport(string Location, int Rule, string Text);

using Stela.Games;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Diagnosis;

/// <summary>The reasons for a verdict. Lines are zero-based and ascending, and all that is stated is proved.</summary>
internal sealed record WhyAnswer(Verdict Verdict)
{
    /// <summary>If unrealizable: the lines of guarantees, and of the objective, that cannot be met together.</summary>
    public IReadOnlyList<int> Conflict { get; init; } = [];

    /// <summary>If unrealizable: the specification with no other guarantees than those in conflict.</summary>
    public Specification? Core { get; init; }

    /// <summary>If unrealizable: values of all variables at the start from which the conflict shows.</summary>
    public Valuation? LosingStart { get; init; }

    /// <summary>If unrealizable, but some start states win: a condition under which they do.</summary>
    public Expr? WinningStart { get; init; }

    /// <summary>If realizable: the lines of assumptions that can be dropped together.</summary>
    public IReadOnlyList<int> Unneeded { get; init; } = [];

    /// <summary>If realizable: the lines of assumptions that the system can make false from every start state.</summary>
    public IReadOnlyList<int> Falsifiable { get; init; } = [];

    public bool IsVacuous => Falsifiable.Count > 0;

    /// <summary>
    /// False if a solve on the way was Unknown: the conflict may then be smaller, or more may be unneeded.
    /// </summary>
    public bool IsMinimal { get; init; } = true;

    /// <summary>False if it is unknown whether the system can make the assumptions false.</summary>
    public bool IsVacuityDecided { get; init; } = true;
}

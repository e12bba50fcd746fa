using System.Runtime.CompilerServices;
using Stela.Games;

namespace Stela.Temporal;

/// <summary>
/// Bounds the work of a translation by counting steps, so that a formula is refused in every run or in none.
/// </summary>
internal sealed class TranslationBudget(CancellationToken cancellation)
{
    public const int MaxStates = 2000;
    public const int MaxSteps = 2_000_000;

    private long _steps;

    /// <summary>The line of the requirement that is being translated.</summary>
    public int Line { get; set; }

    public void Spend(int steps = 1)
    {
        cancellation.ThrowIfCancellationRequested();
        _steps += steps;
        if (_steps > MaxSteps || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Exceeded("Translating this formula into an automaton takes more work than the limit allows.");
        }
    }

    public void RequireStates(int count)
    {
        if (count > MaxStates)
        {
            throw Exceeded($"The automaton for this formula has more than the limit of {MaxStates} states.");
        }
    }

    public FormulaLimitException Exceeded(
        string cause,
        string advice = "Split it into smaller formulas, or count with a variable.") => new(Line, $"{cause} {advice}");
}

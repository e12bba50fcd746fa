namespace Stela.Logic;

/// <summary>Why the logic could not answer.</summary>
internal enum Undecided
{
    OutOfBudget,
    TooManyCases,
    IntegerMeetsReal,
    Z3GaveUp,
}

/// <summary>
/// The logic cannot answer: Z3 gave up, or the result has no form of a usable size. Nothing may be concluded.
/// </summary>
internal class UndecidedException(string reason, Undecided kind = Undecided.Z3GaveUp) : Exception(reason)
{
    public Undecided Kind { get; } = kind;

    /// <summary>
    /// The index of the game's location that the work was about, once a caller that knows it has said so.
    /// </summary>
    public int? Location { get; set; }
}

internal sealed class OutOfBudgetException() : UndecidedException("the budget is spent", Undecided.OutOfBudget);

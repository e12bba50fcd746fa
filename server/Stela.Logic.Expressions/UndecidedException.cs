namespace Stela.Logic;

/// <summary>The logic cannot answer: Z3 gave up, or the result has no form of a usable size. Nothing may be concluded.</summary>
internal class UndecidedException(string reason) : Exception(reason);

internal sealed class OutOfBudgetException() : UndecidedException("the budget is spent");

using Stela.Logic;

namespace Stela.Language;

/// <summary>The reasoning that a writer needs. Front ends do not reach Z3, so their caller provides it.</summary>
internal interface IGuardReasoner
{
    /// <summary>Whether it is proved that no values meet the condition.</summary>
    bool IsImpossible(Expr condition);

    /// <summary>
    /// The condition that some values of these variables meet it, or null if that cannot be worked out.
    /// </summary>
    Expr? Exists(IReadOnlyList<Variable> variables, Expr condition);

    /// <summary>An equivalent guard without the conjuncts that others plainly imply.</summary>
    Expr Shorten(Expr guard);
}

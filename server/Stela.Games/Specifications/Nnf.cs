namespace Stela.Games;

internal enum NnfKind
{
    Literal,
    And,
    Or,
    Next,
    Until,
    Unless,
}

/// <summary>
/// A temporal formula in negation normal form. It belongs to one <see cref="NnfTable"/>, in which formulas of the same
/// shape are the same object. True is the empty conjunction, and false the empty disjunction.
/// </summary>
internal sealed class Nnf(int id, NnfKind kind, Nnf[] operands, int atom, bool isPositive)
{
    /// <summary>Greater than the number of every subformula.</summary>
    public int Id => id;

    public NnfKind Kind => kind;

    public IReadOnlyList<Nnf> Operands => operands;

    public int Atom => atom;

    public bool IsPositive => isPositive;

    /// <summary>How deeply <c>next</c> is nested in it.</summary>
    public int Delay { get; } =
        operands.Select(operand => operand.Delay).DefaultIfEmpty().Max() + (kind == NnfKind.Next ? 1 : 0);

    public Nnf Left => operands[0];

    public Nnf Right => operands[^1];

    public bool IsTrue => kind == NnfKind.And && operands.Length == 0;

    public bool IsFalse => kind == NnfKind.Or && operands.Length == 0;

    /// <summary>The operand, if this is <c>always f</c>.</summary>
    public Nnf? AlwaysOperand => kind == NnfKind.Unless && Right.IsFalse ? Left : null;

    /// <summary>The operand, if this is <c>eventually f</c>.</summary>
    public Nnf? EventuallyOperand => kind == NnfKind.Until && Left.IsTrue ? Right : null;

    /// <summary>This formula and all below it, each once, and operands before what holds them.</summary>
    public List<Nnf> Subformulas()
    {
        List<Nnf> found = [this];
        HashSet<Nnf> seen = [this];
        for (int i = 0; i < found.Count; i++)
        {
            found.AddRange(found[i].Operands.Where(seen.Add));
        }

        found.Sort((a, b) => a.Id.CompareTo(b.Id));
        return found;
    }
}

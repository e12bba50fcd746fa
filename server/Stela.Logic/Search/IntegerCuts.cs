namespace Stela.Logic;

/// <summary>Two bounds of which one must hold, given the support, and which both exclude the current point.</summary>
internal sealed record IntegerCut(Node First, Node Second, Support Because);

/// <summary>What the simplex, which knows only reals, leaves open: whole values and congruences.</summary>
internal sealed class IntegerCuts(Simplex simplex, List<Node> asserted)
{
    /// <summary>A cut around a fractional integer or a broken congruence; null if there is neither.</summary>
    public IntegerCut? Find()
    {
        if (simplex.Variables.Find(variable => variable.IsInteger && !variable.Value.IsInteger) is { } fractional)
        {
            return Around(fractional, fractional.Value.Floor, 1, default);
        }

        if (asserted.Find(node => node.Modulus != 0 && !Holds(node)) is not { } broken)
        {
            return null;
        }

        long value = simplex.ValueOf(broken.Column).Floor;
        return broken.Kind == FormulaKind.Incongruent
            ? Around(broken.Column, checked(value - 1), 2, broken.AssertedBy)
            : Around(broken.Column, checked(value - Remainder(broken)), broken.Modulus, broken.AssertedBy);
    }

    public bool Holds(Node congruence) =>
        simplex.ValueOf(congruence.Column).IsInteger
            && (Remainder(congruence) == 0) == (congruence.Kind == FormulaKind.Congruent);

    /// <summary>
    /// An asserted congruence that this one contradicts. Cuts would never show that on an unbounded term.
    /// </summary>
    public Node? Contradicting(Node congruence) =>
        asserted.Find(other =>
            other.Column == congruence.Column && (RulesOut(congruence, other) || RulesOut(other, congruence)));

    private static bool RulesOut(Node congruence, Node other)
    {
        long shared = SmallRational.Gcd(congruence.Modulus, other.Modulus);
        bool agree = (congruence.Bound.Floor - other.Bound.Floor) % shared == 0;
        return congruence.Kind == FormulaKind.Congruent
            && (other.Kind == FormulaKind.Congruent ? !agree : agree && shared == other.Modulus);
    }

    // The side towards zero goes first, which keeps models small.
    private static IntegerCut Around(Column column, long below, long gap, Support because)
    {
        Node down = new(FormulaKind.Upper, [], column, Whole(below), 0);
        Node up = new(FormulaKind.Lower, [], column, Whole(checked(below + gap)), 0);
        return below < 0 ? new(up, down, because) : new(down, up, because);
    }

    private static DeltaRational Whole(long value) => new(new SmallRational(value));

    private long Remainder(Node congruence)
    {
        long remainder =
            checked(simplex.ValueOf(congruence.Column).Floor - congruence.Bound.Floor) % congruence.Modulus;
        return remainder < 0 ? remainder + congruence.Modulus : remainder;
    }
}

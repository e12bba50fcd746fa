using Stela.Games;

namespace Stela.Temporal;

/// <summary>Where a formula stands in the safety-progress hierarchy, by how its operators nest.</summary>
/// <param name="HasUntil">Without an until it is a safety formula, and without an unless a co-safety formula.</param>
/// <param name="HasUntilUnderUnless">Without this it is in Σ₂, and has a deterministic co-Büchi automaton.</param>
/// <param name="HasUnlessUnderUntil">Without this it is in Π₂, and has a deterministic Büchi automaton.</param>
internal sealed record Nesting(bool HasUntil, bool HasUnless, bool HasUntilUnderUnless, bool HasUnlessUnderUntil);

internal sealed class Hierarchy
{
    private readonly Dictionary<Nnf, Nesting> _known = [];

    public Nesting Of(Nnf formula)
    {
        if (_known.TryGetValue(formula, out var known))
        {
            return known;
        }

        Nesting[] below = [.. formula.Operands.Select(Of)];
        bool isUntil = formula.Kind == NnfKind.Until;
        bool isUnless = formula.Kind == NnfKind.Unless;
        return _known[formula] = new(
            isUntil || below.Any(operand => operand.HasUntil),
            isUnless || below.Any(operand => operand.HasUnless),
            below.Any(operand => operand.HasUntilUnderUnless || (isUnless && operand.HasUntil)),
            below.Any(operand => operand.HasUnlessUnderUntil || (isUntil && operand.HasUnless)));
    }
}

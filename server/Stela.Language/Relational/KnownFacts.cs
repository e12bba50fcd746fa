using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Some literals that are taken to hold, and what follows from them at a glance: the same atom again, or another bound
/// on the same sum. It needs no solver, and knows nothing in all other cases.
/// </summary>
internal sealed class KnownFacts
{
    private readonly Dictionary<Expr, bool> _atoms = [];
    private readonly Dictionary<LinearSum, List<Comparison>> _comparisons = [];
    private readonly Dictionary<Expr, Comparison> _read = [];

    /// <summary>Where a sum may lie, relative to a bound.</summary>
    [Flags]
    private enum Sides
    {
        None = 0,
        Below = 1,
        At = 2,
        Above = 4,
        All = Below | At | Above,
    }

    public void Clear()
    {
        _atoms.Clear();
        _comparisons.Clear();
    }

    public void Assume(Expr literal)
    {
        const int MostPerSum = 32;
        bool holds = literal.Op != Op.Not;
        var atom = holds ? literal : literal.Operands[0];
        _atoms[atom] = holds;
        if (Read(atom) is not { } comparison)
        {
            return;
        }

        _comparisons.TryAdd(comparison.Sum, []);
        if (_comparisons[comparison.Sum] is { Count: < MostPerSum } known)
        {
            known.Add(holds ? comparison : comparison with { Sides = Sides.All & ~comparison.Sides });
        }
    }

    /// <returns>Null if the facts do not settle it.</returns>
    public bool? ValueOf(Expr literal)
    {
        if (literal.Op == Op.Not)
        {
            return !ValueOf(literal.Operands[0]);
        }

        if (literal.IsConstant || _atoms.ContainsKey(literal))
        {
            return literal.IsConstant ? literal.IsTrue : _atoms[literal];
        }

        if (Read(literal) is not { } asked)
        {
            return literal.Op == Op.Equal && literal.Operands[0].Equals(literal.Operands[1]) ? true : null;
        }

        var possible = asked.Sum.Terms.Count == 0 ? SidesOf(new(asked.Sum, 0, Sides.At), asked.Bound) : Sides.All;
        foreach (var known in _comparisons.GetValueOrDefault(asked.Sum) ?? [])
        {
            possible &= SidesOf(known, asked.Bound);
        }

        return (possible & asked.Sides) == Sides.None ? false : (possible & ~asked.Sides) == Sides.None ? true : null;
    }

    // These are the sides of another bound on which a sum may lie that meets the known comparison.
    private static Sides SidesOf(Comparison known, Rational bound) =>
        known.Bound == bound ? known.Sides
        : known.Bound < bound ? (known.Sides.HasFlag(Sides.Above) ? Sides.All : Sides.Below)
        : known.Sides.HasFlag(Sides.Below) ? Sides.All : Sides.Above;

    private static Sides Mirror(Sides sides) => (sides & Sides.At)
        | (sides.HasFlag(Sides.Below) ? Sides.Above : Sides.None)
        | (sides.HasFlag(Sides.Above) ? Sides.Below : Sides.None);

    // Scales the sum so that all multiples of one sum get the same key.
    private Comparison? Read(Expr atom)
    {
        var sides = atom.Op switch
        {
            Op.Equal when atom.Operands[0].Sort != Sort.Bool => Sides.At,
            Op.Less => Sides.Below,
            Op.LessOrEqual => Sides.Below | Sides.At,
            Op.Greater => Sides.Above,
            Op.GreaterOrEqual => Sides.Above | Sides.At,
            _ => Sides.None,
        };
        if (sides == Sides.None || _read.ContainsKey(atom))
        {
            return _read.GetValueOrDefault(atom);
        }

        var difference = LinearSum.Of(atom.Operands[0]) - LinearSum.Of(atom.Operands[1]);
        var leading = difference.Terms.OrderBy(term => term.Key.Variable?.Name, StringComparer.Ordinal)
            .Take(1)
            .ToList();
        Rational factor = leading is [var first] ? 1 / first.Value : 1;
        var sum = factor * difference.Only(_ => true);
        return _read[atom] = new(sum, -(factor * difference.Constant), factor.Sign < 0 ? Mirror(sides) : sides);
    }

    private sealed record Comparison(LinearSum Sum, Rational Bound, Sides Sides);
}

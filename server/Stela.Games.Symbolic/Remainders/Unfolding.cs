using System.Numerics;
using System.Runtime.CompilerServices;
using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// Rewrites <c>div</c> and <c>mod</c> by a large constant as a few cases, one for each quotient that the dividend can
/// have under a condition. The result has the same value wherever the condition holds and the residue variables have
/// their meaning.
/// </summary>
internal sealed class Unfolding(Expr condition, ResidueVariables residues)
{
    private const int MostQuotients = 4;

    private readonly Dictionary<Expr, Expr> _results = new(ReferenceEqualityComparer.Instance);

    private Ranges Ranges => field ??= new(condition, residues.RangeOf);

    public Expr Rewrite(Expr expression)
    {
        if (!expression.HasLargeDivisor)
        {
            return expression;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        return _results.TryGetValue(expression, out var known) ? known : _results[expression] = expression switch
        {
            { IsLargeDivision: true } or { Op: Op.Mod, Operands: [{ Op: Op.Div }] } => Unfold(expression),
            { Op: Op.And } => BesideTheOthers(expression),
            _ => null,
        } ?? expression.With([.. expression.Operands.Select(Rewrite)]);
    }

    /// <summary>Restates a remainder by cases, or returns null if there would be too many.</summary>
    public Expr? Remainder(Expr dividend, BigInteger modulus)
    {
        Expr? Cases(Expr value) =>
            ByQuotient(
                value,
                modulus,
                (rewritten, quotient) => Expr.Subtract(rewritten, Expr.Number(quotient * modulus)));
        if (Cases(dividend) is { } plain)
        {
            return plain;
        }

        var reduced = Congruent(dividend, modulus);
        var remainder = Cases(reduced);
        if (remainder is not null)
        {
            residues.Use(reduced);
        }

        return remainder;
    }

    /// <summary>A conjunct matters only where the others hold, so their bounds may be used.</summary>
    private Expr? BesideTheOthers(Expr conjunction)
    {
        var parts = conjunction.Flatten(Op.And).ToLookup(part => part.HasLargeDivisor);
        if (!parts[false].Any())
        {
            return null;
        }

        var inner = new Unfolding(Expr.And([condition, .. parts[false]]), residues);
        return Expr.And(conjunction.Flatten(Op.And).Select(inner.Rewrite));
    }

    private Expr? Unfold(Expr division)
    {
        var dividend = division.Operands[0];
        var divisor = division.Value.Numerator;
        var modulus = BigInteger.Abs(divisor);
        if (division.Op == Op.Div)
        {
            return ByQuotient(dividend, modulus, (_, quotient) => Expr.Number(quotient * divisor.Sign));
        }

        // The hour of a count of minutes follows from the minute of the day.
        return dividend is { Op: Op.Div, Value: { Sign: > 0, Numerator: var unit } }
            && Remainder(dividend.Operands[0], unit * modulus) is { } inPeriod
            ? Expr.Div(inPeriod, unit)
            : Remainder(dividend, modulus);
    }

    private Expr? ByQuotient(Expr dividend, BigInteger modulus, Func<Expr, BigInteger, Expr> value)
    {
        if ((new Rational(1, modulus) * Ranges.Of(dividend)) is not ({ } low, { } high)
            || high.Floor() - low.Floor() >= MostQuotients)
        {
            return null;
        }

        var rewritten = Rewrite(dividend);
        var cases = value(rewritten, high.Floor());
        for (var above = high.Floor(); above > low.Floor(); above--)
        {
            cases = Expr.Ite(Expr.Less(rewritten, Expr.Number(above * modulus)), value(rewritten, above - 1), cases);
        }

        return cases;
    }

    /// <summary>
    /// An expression with the same remainder, in which residue variables stand for the variables that range widely.
    /// </summary>
    private Expr Congruent(Expr number, BigInteger modulus)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var a = number.Operands;
        return number.Op switch
        {
            Op.Variable when Ranges.Of(number) is ({ } low, { } high) && high - low < modulus => number,
            Op.Variable when residues.For(number.Variable!, modulus) is { } residue => Expr.Of(residue),
            Op.Add or Op.Scale => number.With([.. a.Select(operand => Congruent(operand, modulus))]),
            Op.Ite => Expr.Ite(a[0], Congruent(a[1], modulus), Congruent(a[2], modulus)),
            Op.Mod when (number.Value.Numerator % modulus).IsZero => Congruent(a[0], modulus),
            _ => number,
        };
    }
}

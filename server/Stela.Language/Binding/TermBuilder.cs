using System.Numerics;
using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// The typing rules of all formats, with the checks for linearity and size. Null stands for a term whose error is
/// already reported, and passes through in silence.
/// </summary>
internal sealed class TermBuilder(SourceText source, FormatSyntax format, DiagnosticBag diagnostics)
{
    private readonly Dictionary<Expr, Expr> _shared = [];

    /// <summary>One object for equal expressions, so that later stages work on each once.</summary>
    public Expr Share(Expr value) => _shared.TryGetValue(value, out var known) ? known : _shared[value] = value;

    /// <summary>The term, if it may stand where this sort is expected.</summary>
    public BoundTerm? Expect(BoundTerm? term, Sort sort)
    {
        if (term?.Enum is { } type)
        {
            string wanted = sort == Sort.Bool ? "a condition" : "a number";
            string message = $"Expected {wanted}, but {Quote(term)} is of type {Wording.Quote(type.Name)}. "
                + "Compare it with == or !=.";
            return Fail(DiagnosticCodes.TypeMismatch, term.Span, message);
        }

        if (term is null || term.Sort == sort || (term.Sort == Sort.Int && sort == Sort.Real))
        {
            return term;
        }

        string expected = sort == Sort.Bool ? "a condition" : term.Sort == Sort.Real ? "an integer" : "a number";
        string advice = sort == Sort.Bool ? "Compare it with something."
            : term.Sort == Sort.Real ? "An integer may stand for a real, but not the other way round."
            : format.CountingAdvice;
        return Fail(
            DiagnosticCodes.TypeMismatch,
            term.Span,
            $"Expected {expected}, but {Quote(term)} is {format.TypeName(term.Sort)}. {advice}");
    }

    /// <summary>The term, if it may be assigned to this variable or to an element of it.</summary>
    public BoundTerm? ExpectValueOf(BoundTerm? term, Symbol variable) =>
        variable.Enum is { } type ? Expect(term, type) : Expect(term, variable.Sort!.Value);

    public BoundTerm? Apply(Operator op, TextSpan span, params BoundTerm?[] operands)
    {
        // Step by step, so that a sum of fractions stops as soon as its denominator has too many digits.
        if (op == Operator.Add
            && operands.Length > 2
            && Array.TrueForAll(operands, operand => operand is { Value.IsConstant: true }))
        {
            return Chain(op, span, operands);
        }

        if (!AreWellTyped(op, operands) || Compute(op, span, operands!) is not { } value)
        {
            return null;
        }

        long size = 1;
        int depth = 0;
        Symbol? reads = null;
        bool isReal = op is Operator.Divide or Operator.ToReal;
        foreach (var operand in operands)
        {
            size += operand!.Size;
            depth = Math.Max(depth, operand.Depth);
            reads = Symbol.Later(reads, operand.Reads);
            isReal |= operand.Sort == Sort.Real;
        }

        var sort = value.Sort == Sort.Bool ? Sort.Bool : isReal ? Sort.Real : Sort.Int;
        return WithinLimits(new(value.IsConstant ? value : Share(value), sort, span, reads)
        {
            Size = value.IsConstant ? 1 : (int)Math.Min(size, int.MaxValue),
            Depth = value.IsConstant ? 1 : depth + 1,
            Enum = op == Operator.Ite ? operands[1]!.Enum : null,
            UsesEnumOrArray = !value.IsConstant && Array.Exists(operands, operand => operand!.UsesEnumOrArray),
            Obligation = Obligation.Of(op, operands!),
        });
    }

    /// <summary>Folds from the left.</summary>
    public BoundTerm? Chain(Operator op, TextSpan span, ReadOnlySpan<BoundTerm?> operands)
    {
        var result = operands[0];
        foreach (var operand in operands[1..])
        {
            result = Apply(op, span, result, operand);
        }

        return result;
    }

    public BoundTerm? Fail(string code, TextSpan span, string message)
    {
        diagnostics.Add(code, span, message);
        return null;
    }

    public BoundTerm? TooManyDigits(TextSpan span) =>
        Fail(
            DiagnosticCodes.LimitExceeded,
            span,
            $"This number has more than {Wording.Number(GameLimits.Digits)} digits, which is the limit.");

    private static bool HasTooManyDigits(BigInteger number) =>
        number.GetBitLength() > 3 * GameLimits.Digits
        && BigInteger.Abs(number) >= BigInteger.Pow(10, GameLimits.Digits);

    public BoundTerm? WithinLimits(BoundTerm term)
    {
        if (HasTooManyDigits(term.Value.Value.Numerator) || HasTooManyDigits(term.Value.Value.Denominator))
        {
            return TooManyDigits(term.Span);
        }

        string? excess =
            term.Size > GameLimits.ExpandedSize ? $"has more than {Wording.Number(GameLimits.ExpandedSize)} parts"
            : term.Depth > GameLimits.ExpandedDepth
                ? $"is more than {Wording.Number(GameLimits.ExpandedDepth)} levels deep"
            : null;
        return excess is null
            ? term
            : Fail(
                DiagnosticCodes.LimitExceeded,
                term.Span,
                $"Written out in full, this expression {excess}, which is the limit.");
    }

    private BoundTerm? Expect(BoundTerm? term, EnumType type)
    {
        if (term is null || ReferenceEquals(term.Enum, type))
        {
            return term;
        }

        string found = term.Enum is { } other ? $"of type {Wording.Quote(other.Name)}" : format.TypeName(term.Sort);
        string example = type.Values.Count > 0 ? $", such as {Wording.Quote(type.Values[0])}" : "";
        string message = $"Expected a value of {Wording.Quote(type.Name)}{example}, but {Quote(term)} is {found}.";
        return Fail(DiagnosticCodes.TypeMismatch, term.Span, message);
    }

    private bool AreWellTyped(Operator op, BoundTerm?[] operands)
    {
        // The operands of = and the results of ite must be like the first of them.
        var first = operands[op == Operator.Ite ? 1 : 0];
        Sort? expected = op switch
        {
            <= Operator.Implies => Sort.Bool,
            <= Operator.Distinct => first is null ? null : first.Sort == Sort.Bool ? Sort.Bool : Sort.Real,
            Operator.Div or Operator.Mod => Sort.Int,
            _ => Sort.Real,
        };
        var type = op is Operator.Ite or Operator.Equal or Operator.Distinct ? first?.Enum : null;
        bool areWellTyped = true;
        for (int i = 0; i < operands.Length; i++)
        {
            var accepted = op == Operator.Ite && i == 0 ? Expect(operands[i], Sort.Bool)
                : type is not null ? Expect(operands[i], type)
                : expected is { } sort ? Expect(operands[i], sort)
                : null;
            areWellTyped &= accepted is not null;
        }

        return areWellTyped;
    }

    private Expr? Compute(Operator op, TextSpan span, BoundTerm[] terms)
    {
        var a = Array.ConvertAll(terms, term => term.Value);
        return op switch
        {
            Operator.Not => Expr.Not(a[0]),
            Operator.And => Expr.And(a),
            Operator.Or => Expr.Or(a),
            Operator.Xor or Operator.Distinct => Expr.Not(Expr.Equal(a[0], a[1])),
            Operator.Implies => Expr.Or([.. a[..^1].Select(Expr.Not), a[^1]]),
            Operator.Ite => Expr.Ite(a[0], a[1], a[2]),
            Operator.Equal => Expr.Equal(a[0], a[1]),
            Operator.Less => Expr.Less(a[0], a[1]),
            Operator.AtMost => Expr.LessOrEqual(a[0], a[1]),
            Operator.Greater => Expr.Greater(a[0], a[1]),
            Operator.AtLeast => Expr.GreaterOrEqual(a[0], a[1]),
            Operator.Add => Expr.Add(a),
            Operator.Negate => Expr.Scale(-1, a[0]),
            Operator.Multiply => Multiply(span, terms[0], terms[1]),
            Operator.Divide or Operator.Div or Operator.Mod => Divide(op, span, a[0], terms[1]),
            Operator.Abs => Expr.Abs(a[0]),
            Operator.Min => Expr.Min(a[0], a[1]),
            Operator.Max => Expr.Max(a[0], a[1]),
            _ => a[0],
        };
    }

    private Expr? Multiply(TextSpan span, BoundTerm left, BoundTerm right)
    {
        var (factor, other) = left.Value.IsConstant ? (left.Value, right.Value) : (right.Value, left.Value);
        if (!factor.IsConstant)
        {
            return Fail(
                DiagnosticCodes.Nonlinear,
                span,
                "Both sides of this product vary. Arithmetic must be linear, so make one of them a constant.")?.Value;
        }

        // Factors are multiplied out, so that the limit on digits holds for their product too.
        return other.Op == Op.Scale && other.Value != -1
            ? Expr.Scale(factor.Value * other.Value, other.Operands[0])
            : Expr.Scale(factor.Value, other);
    }

    private Expr? Divide(Operator op, TextSpan span, Expr dividend, BoundTerm divisor)
    {
        var value = divisor.Value.Value;
        if (!divisor.Value.IsConstant || value.IsZero)
        {
            return Fail(DiagnosticCodes.Nonlinear, span, divisor.Value.IsConstant
                ? "This divides by zero. Divide by a constant other than zero."
                : $"This divides by {Quote(divisor)}, which varies. Arithmetic must be linear, "
                    + "so divide by a constant.")?.Value;
        }

        return op == Operator.Divide ? Expr.Scale(1 / value, dividend)
            : op == Operator.Div ? Expr.Div(dividend, value.Numerator)
            : Expr.Mod(dividend, value.Numerator);
    }

    private string Quote(BoundTerm term) =>
        Wording.Quote(source.Text.Substring(term.Span.Start, Math.Min(term.Span.Length, 100)).ReplaceLineEndings(" "));
}

using Stela.Logic;

namespace Stela.Testing;

/// <summary>Evaluates expressions over machine integers. It is written apart from <see cref="Valuation"/>, so that the two share no mistake.</summary>
internal sealed class Interpreter(IEnumerable<Variable> slots)
{
    private readonly Dictionary<Variable, int> _slots = slots.Index().ToDictionary(slot => slot.Item, slot => slot.Index);

    public Func<long[], bool> Condition(Expr expression)
    {
        var value = Term(expression);
        return state => value(state) != 0;
    }

    public Func<long[], long> Term(Expr expression)
    {
        if (expression.Sort == Sort.Real)
        {
            throw new ArgumentException($"{expression} is not over integers.", nameof(expression));
        }

        Func<long[], long>[] all = [.. expression.Operands.Select(Term)];
        var (a, b) = (all.ElementAtOrDefault(0)!, all.ElementAtOrDefault(1)!);
        long k = (long)expression.Value.Numerator;
        int slot = expression.Variable is { } variable ? _slots[variable] : -1;
        return expression.Op switch
        {
            Op.Constant => _ => k,
            Op.Variable => s => s[slot],
            Op.Not => s => 1 - a(s),
            Op.And => all.Aggregate((left, right) => s => left(s) == 0 ? 0 : right(s)),
            Op.Or => all.Aggregate((left, right) => s => left(s) == 0 ? right(s) : 1),
            Op.Ite => s => a(s) != 0 ? b(s) : all[2](s),
            Op.Equal => s => a(s) == b(s) ? 1 : 0,
            Op.Less => s => a(s) < b(s) ? 1 : 0,
            Op.LessOrEqual => s => a(s) <= b(s) ? 1 : 0,
            Op.Greater => s => a(s) > b(s) ? 1 : 0,
            Op.GreaterOrEqual => s => a(s) >= b(s) ? 1 : 0,
            Op.Add => all.Aggregate((left, right) => s => checked(left(s) + right(s))),
            Op.Scale => s => checked(k * a(s)),
            Op.Div => s => (a(s) - Remainder(a(s), k)) / k,
            Op.Mod => s => Remainder(a(s), k),
            Op.Abs => s => Math.Abs(a(s)),
            Op.Min => s => Math.Min(a(s), b(s)),
            Op.Max => s => Math.Max(a(s), b(s)),
            _ => throw new ArgumentException($"{expression.Op} is not known.", nameof(expression)),
        };
    }

    private static long Remainder(long value, long divisor) => ((value % divisor) + Math.Abs(divisor)) % divisor;
}

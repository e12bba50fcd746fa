namespace Stela.Logic;

/// <summary>Immutable values of variables. A Boolean is 0 or 1, and a variable that is not listed is 0.</summary>
internal sealed class Valuation(IEnumerable<KeyValuePair<Variable, Rational>> values)
{
    private readonly Dictionary<Variable, Rational> _values = new(values);

    public static Valuation Empty { get; } = new([]);

    public IReadOnlyDictionary<Variable, Rational> Values => _values;

    public Rational this[Variable variable] => _values.GetValueOrDefault(variable);

    public Valuation With(Variable variable, Rational value) => With([new(variable, value)]);

    public Valuation With(IEnumerable<KeyValuePair<Variable, Rational>> changes)
    {
        var changed = new Valuation(_values);
        foreach (var (variable, value) in changes)
        {
            changed._values[variable] = value;
        }

        return changed;
    }

    public bool Satisfies(Expr condition) => new Evaluator(this).Holds(condition);

    public Rational Evaluate(Expr expression) => new Evaluator(this).Value(expression);

    /// <summary>The meaning of each operator.</summary>
    internal static Rational Apply(Op op, Rational value, Rational[] a) => op switch
    {
        Op.Constant => value,
        Op.Not => Truth(a[0].IsZero),
        Op.And => Truth(Array.TrueForAll(a, x => !x.IsZero)),
        Op.Or => Truth(Array.Exists(a, x => !x.IsZero)),
        Op.Ite => a[0].IsZero ? a[2] : a[1],
        Op.Equal => Truth(a[0] == a[1]),
        Op.Less => Truth(a[0] < a[1]),
        Op.LessOrEqual => Truth(a[0] <= a[1]),
        Op.Greater => Truth(a[0] > a[1]),
        Op.GreaterOrEqual => Truth(a[0] >= a[1]),
        Op.Add => a.Aggregate((x, y) => x + y),
        Op.Scale => value * a[0],
        Op.Div => Rational.Div(a[0].Numerator, value.Numerator),
        Op.Mod => Rational.Mod(a[0].Numerator, value.Numerator),
        Op.Abs => a[0].Abs(),
        Op.Min => a[0] <= a[1] ? a[0] : a[1],
        Op.Max => a[0] >= a[1] ? a[0] : a[1],
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    private static Rational Truth(bool holds) => holds ? 1 : 0;
}

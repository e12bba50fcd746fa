namespace Stela.Logic;

/// <summary>
/// Replaces variables all at once, and remembers each result. Numbers become piecewise values and Booleans formulas.
/// </summary>
internal sealed class Substitution(
    FormulaTable table,
    Dictionary<Var, Piece[]> numbers,
    Dictionary<Var, Formula> booleans)
{
    private readonly Dictionary<Formula, Formula> _results = [];

    public Dictionary<Var, Piece[]> Numbers { get; } = numbers;

    public Dictionary<Var, Formula> Booleans { get; } = booleans;

    public Var[] Changed { get; } = [.. numbers.Keys, .. booleans.Keys];

    /// <summary>The variables that occur in the new values.</summary>
    public HashSet<Var> Reads => field ??=
    [
        .. Booleans.Values.SelectMany(value => value.Vars),
        .. Numbers.Values.SelectMany(value => value).SelectMany(piece => piece.Value.Vars.Concat(piece.Condition.Vars)),
    ];

    public static Substitution Of(FormulaTable table, Var variable, Affine value) =>
        new(table, new() { [variable] = [new(table.True, value)] }, []);

    public static Substitution Of(FormulaTable table, Var boolean, bool value) =>
        new(table, [], new() { [boolean] = table.Constant(value) });

    public static Substitution Renaming(FormulaTable table, IReadOnlyList<Var> from, IReadOnlyList<Var> to)
    {
        Dictionary<Var, Piece[]> numbers = [];
        Dictionary<Var, Formula> booleans = [];
        for (int i = 0; i < from.Count; i++)
        {
            if (from[i].Sort == Sort.Bool)
            {
                booleans[from[i]] = table.Holds(to[i]);
            }
            else
            {
                numbers[from[i]] = [new(table.True, Affine.Of(to[i]))];
            }
        }

        return new(table, numbers, booleans);
    }

    public Formula Apply(Formula formula)
    {
        if (_results.TryGetValue(formula, out var known))
        {
            return known;
        }

        if (!formula.MentionsAny(Changed))
        {
            return formula;
        }

        return _results[formula] = formula.Kind switch
        {
            FormulaKind.And => table.And(formula.Children.Select(Apply)),
            FormulaKind.Or => table.Or(formula.Children.Select(Apply)),
            FormulaKind.Incongruent => table.Not(Apply(table.Not(formula))),
            _ when formula.Term.IsBoolean =>
                formula.Kind == FormulaKind.Lower ? Booleans[formula.Vars[0]] : table.Not(Booleans[formula.Vars[0]]),
            _ => Pieces.Where(table, Apply(formula.Excess), excess => formula.IsBound
                ? table.AtMostZero(excess, formula.IsStrict)
                : table.Divides(formula.Modulus, excess)),
        };
    }

    public Piece[] Apply(Affine value)
    {
        Piece[] result = [new(table.True, value)];
        for (int i = 0; i < value.Vars.Length; i++)
        {
            var variable = value.Vars[i];
            var coefficient = value.Coefficients[i];
            if (Numbers.TryGetValue(variable, out var replacement))
            {
                result = Pieces.Combine(
                    table,
                    result,
                    replacement,
                    (sum, part) => sum.Plus(coefficient, part - Affine.Of(variable)));
            }
        }

        return result;
    }

    public Piece[] Apply(Piece[] value) =>
        Pieces.Merge(table, value.SelectMany(outer => Pieces.Under(table, Apply(outer.Condition), Apply(outer.Value))));
}

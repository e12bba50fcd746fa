namespace Stela.Logic.Instances;

/// <summary>An integer variable that stands for a real term rounded down.</summary>
internal sealed record Floor(Variable Variable, Expr Argument)
{
    /// <summary>It has one solution whatever the other variables are, so adding it excludes no model.</summary>
    public Expr Definition => Expr.And(
        Expr.LessOrEqual(Expr.Of(Variable), Argument),
        Expr.Less(Argument, Expr.Add(Expr.Of(Variable), Expr.Number(1))));
}

/// <summary>Rounds terms down. <see cref="Expr"/> has no floor of a real, so each becomes a new variable.</summary>
internal sealed class Floors
{
    private readonly Dictionary<Expr, Expr> _byArgument = [];
    private readonly OrderedDictionary<Variable, Floor> _byVariable = [];
    private int _count;

    /// <summary>Returns an integer term.</summary>
    public Expr Of(LinearSum sum)
    {
        if (sum.Terms.Keys.Any(atom => atom.Sort != Sort.Int))
        {
            return Of(sum.ToExpr());
        }

        return sum.Denominator.IsOne ? sum.ToExpr() : Expr.Div((sum.Denominator * sum).ToExpr(), sum.Denominator);
    }

    public Expr Of(Expr term)
    {
        if (!_byArgument.TryGetValue(term, out var floor))
        {
            var variable = NewInteger();
            _byVariable[variable] = new(variable, term);
            floor = _byArgument[term] = Expr.Of(variable);
        }

        return floor;
    }

    /// <summary>No game can declare this name, and it differs from those of <see cref="Variable.Fresh"/>.</summary>
    public Variable NewInteger() => new($"`floor {_count++}", Sort.Int);

    /// <summary>The floors that the terms mention, directly or not. Each comes after those in its argument.</summary>
    public IReadOnlyList<Floor> In(IEnumerable<Expr> terms)
    {
        if (_byVariable.Count == 0)
        {
            return [];
        }

        HashSet<Variable> found = [];
        Stack<Expr> unread = new(terms);
        while (unread.TryPop(out var term))
        {
            foreach (var variable in term.Variables().Where(_byVariable.ContainsKey).Where(found.Add))
            {
                unread.Push(_byVariable[variable].Argument);
            }
        }

        return [.. found.OrderBy(_byVariable.IndexOf).Select(variable => _byVariable[variable])];
    }

    /// <summary>The point with the values of the floors that the terms mention.</summary>
    public Valuation Extend(Valuation point, params IEnumerable<Expr> terms) => Extend(point, In(terms));

    public static Valuation Extend(Valuation point, IReadOnlyList<Floor> floors) =>
        floors.Aggregate(point, (known, floor) => known.With(floor.Variable, known.Evaluate(floor.Argument).Floor()));
}

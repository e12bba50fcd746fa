namespace Stela.Logic.Instances;

/// <summary>Terms for the variables that a player picks. A variable that is not listed is 0 or false.</summary>
/// <param name="Floors">The floors that the terms mention, each after those in its argument.</param>
internal sealed record Witness(IReadOnlyDictionary<Variable, Expr> Terms, IReadOnlyList<Floor> Floors)
{
    public static Witness Zero { get; } = new(new Dictionary<Variable, Expr>(), []);

    public Expr this[Variable variable] => Terms.GetValueOrDefault(variable) ?? Expr.Constant(variable.Sort, 0);

    /// <summary>The formula with the terms in place of the variables.</summary>
    public Expr Apply(Expr formula, IEnumerable<Variable> variables) =>
        formula.Substitute(variables.ToDictionary(variable => variable, variable => this[variable]));

    /// <summary>The values of the variables at a point.</summary>
    public Valuation Evaluate(IEnumerable<Variable> variables, Valuation point)
    {
        var values = new Evaluator(Instances.Floors.Extend(point, Floors));
        return new(variables.Select(variable => KeyValuePair.Create(variable, values.Value(this[variable]))));
    }
}

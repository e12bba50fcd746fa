namespace Stela.Logic;

/// <summary>Values of a table's variables. One that is not listed is 0.</summary>
internal sealed class Model(Dictionary<Var, Rational> values)
{
    private readonly Dictionary<Formula, bool> _truth = [];

    public Rational this[Var variable] => values.TryGetValue(variable, out var value) ? value : default;

    public Rational Evaluate(Affine value)
    {
        var sum = value.Constant;
        for (int i = 0; i < value.Vars.Length; i++)
        {
            sum += value.Coefficients[i] * this[value.Vars[i]];
        }

        return sum;
    }

    /// <summary>The condition that a variable has its value here.</summary>
    public Formula Pin(FormulaTable table, Var variable) => variable.Sort switch
    {
        Sort.Bool => this[variable].Sign > 0 ? table.Holds(variable) : table.Not(table.Holds(variable)),
        _ => table.IsZero(Affine.Of(variable) - this[variable]),
    };

    public bool Satisfies(Formula formula)
    {
        if (formula.IsLiteral)
        {
            return SatisfiesLiteral(formula);
        }

        if (_truth.TryGetValue(formula, out bool known))
        {
            return known;
        }

        bool isAnd = formula.Kind == FormulaKind.And;
        foreach (var child in formula.Children)
        {
            if (Satisfies(child) != isAnd)
            {
                return _truth[formula] = !isAnd;
            }
        }

        return _truth[formula] = isAnd;
    }

    /// <summary>Literals that hold here and together imply the formula, which must hold here.</summary>
    public List<Formula> Implicant(Formula formula)
    {
        List<Formula> literals = [];
        HashSet<Formula> seen = [];
        bool IsEntailed(Formula part) => part.IsLiteral && literals.Exists(literal => literal.Entails(part));
        void Visit(Formula part)
        {
            if (!seen.Add(part))
            {
                return;
            }

            if (part.IsLiteral)
            {
                literals.Add(part);
            }
            else if (part.Kind == FormulaKind.And)
            {
                Array.ForEach(part.Children, Visit);
            }
            else if (!Array.Exists(part.Children, IsEntailed))
            {
                Visit(
                    Array.Find(part.Children, Satisfies)
                        ?? throw new InvalidOperationException("The model does not satisfy the formula."));
            }
        }

        Visit(formula);
        return literals;
    }

    private bool SatisfiesLiteral(Formula literal)
    {
        Rational value = 0;
        for (int i = 0; i < literal.Term.Vars.Length; i++)
        {
            value += literal.Term.Coefficients[i] * this[literal.Term.Vars[i]];
        }

        if (!literal.IsBound)
        {
            return Rational.Mod(value.Numerator, literal.Modulus) == literal.Bound.Numerator == (
                literal.Kind == FormulaKind.Congruent);
        }

        int order = literal.Kind == FormulaKind.Upper ? value.CompareTo(literal.Bound) : literal.Bound.CompareTo(value);
        return order < 0 || (order == 0 && !literal.IsStrict);
    }
}

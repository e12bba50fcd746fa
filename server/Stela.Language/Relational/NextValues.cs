using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>The primed variables of a file, and the literals that give one of them a value.</summary>
internal sealed class NextValues(IReadOnlyList<Variable> variables)
{
    private readonly HashSet<Variable> _primed = [.. variables.Select(Specification.Primed)];
    private readonly Dictionary<Expr, bool> _occurs = [];

    /// <summary>Treats every other primed variable as a given value.</summary>
    public static NextValues Only(Variable primed)
    {
        var next = new NextValues([]);
        next._primed.Add(primed);
        return next;
    }

    public bool IsPrimed(Variable variable) => _primed.Contains(variable);

    public bool OccurIn(Expr expression) => expression.Fold(
        (node, operands) => node.Variable is { } variable ? _primed.Contains(variable) : operands.Contains(true),
        _occurs);

    /// <summary>Solves the literal for a primed variable. The value may speak of other primed variables.</summary>
    /// <returns>
    /// Null unless the literal is equivalent to an equation whose right side has the variable's type.
    /// </returns>
    public KeyValuePair<Variable, Expr>? Solve(Expr literal)
    {
        bool holds = literal.Op != Op.Not;
        var atom = holds ? literal : literal.Operands[0];
        if (!OccurIn(atom))
        {
            return null;
        }

        if (atom.Variable is { } flag)
        {
            return new(flag, Expr.Bool(holds));
        }

        if (atom.Op != Op.Equal || (!holds && atom.Operands[0].Sort != Sort.Bool))
        {
            return null;
        }

        for (int side = 0; side < 2; side++)
        {
            var value = atom.Operands[1 - side];
            if (atom.Operands[side].Variable is { } variable && CanStandFor(value, variable))
            {
                return new(variable, holds ? value : Expr.Not(value));
            }
        }

        return atom.Operands[0].Sort == Sort.Bool ? null : Isolate(atom);
    }

    private bool CanStandFor(Expr value, Variable variable) => _primed.Contains(variable)
        && (variable.Sort != Sort.Int || value.Sort == Sort.Int)
        && !(OccurIn(value) && value.Variables().Contains(variable));

    private KeyValuePair<Variable, Expr>? Isolate(Expr equation)
    {
        var difference = LinearSum.Of(equation.Operands[0]) - LinearSum.Of(equation.Operands[1]);
        foreach (var (atom, weight) in difference.Terms)
        {
            if (atom.Variable is not { } variable || !_primed.Contains(variable))
            {
                continue;
            }

            var rest = (-1 / weight) * difference.Replace(atom, Rational.Zero);
            var terms = rest.Terms.Select(term => Expr.Scale(term.Value, term.Key));
            var value = Expr.Add(rest.Constant.IsZero ? terms : terms.Append(Expr.Number(rest.Constant)));
            if (CanStandFor(value, variable))
            {
                return new(variable, value);
            }
        }

        return null;
    }
}

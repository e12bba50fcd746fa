using System.Numerics;
using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// Gives a name to each remainder and quotient that would still split into many cases. The name is an input, or a
/// control if the dividend reads one, whose domain allows just the right value. Projection then meets only the cases
/// that matter.
/// </summary>
internal sealed class NamedDivisions
{
    private const int LeastDivisor = 64;

    private readonly List<Variable> _inputs;
    private readonly List<Variable> _controls;
    private readonly List<Expr> _inputDefinitions = [];
    private readonly List<Expr> _controlDefinitions = [];
    private readonly Dictionary<Expr, Expr> _names = [];
    private readonly Dictionary<Expr, Expr> _results = new(ReferenceEqualityComparer.Instance);

    private NamedDivisions(Game game)
    {
        _inputs = [.. game.Inputs];
        _controls = [.. game.Controls];
    }

    public static Game Introduce(Game game)
    {
        var divisions = new NamedDivisions(game);
        var named = RoundExpressions.Rewrite(game, divisions.Rewrite);
        return divisions._names.Count == 0 ? game : named with
        {
            Inputs = divisions._inputs,
            Controls = divisions._controls,
            InputDomain = Expr.And([named.InputDomain, .. divisions._inputDefinitions]),
            ControlDomain = Expr.And([named.ControlDomain, .. divisions._controlDefinitions]),
        };
    }

    /// <summary>
    /// Whether lowering needs no cases for an operand: a remainder tested for one value, or a quotient compared.
    /// </summary>
    private static bool NeedsNoCases(Expr parent, Expr operand) => parent.Sort == Sort.Bool && (operand.Op == Op.Mod
        ? parent.Op == Op.Equal && parent.Operands.Any(other => other.IsConstant)
        : operand.Value.Sign > 0 && parent.Operands.All(other => other.Sort == Sort.Int));

    private Expr Rewrite(Expr expression) =>
        expression.HasLargeDivisor ? Name(expression.Fold(NameOperands, _results)) : expression;

    private Expr NameOperands(Expr node, Expr[] operands) =>
        node.With(Array.ConvertAll(operands, operand => NeedsNoCases(node, operand) ? operand : Name(operand)));

    private Expr Name(Expr division)
    {
        if (!division.IsLargeDivision || division.Value.Abs() < LeastDivisor)
        {
            return division;
        }

        // Cases for the remainders of the state alone are made once, which is no worse than projecting in each step.
        var read = division.Variables();
        bool readsControl = read.Any(_controls.Contains);
        if (!readsControl && !read.Any(_inputs.Contains) && division.Value.Abs() <= Pieces.Limit)
        {
            return division;
        }

        if (_names.TryGetValue(division, out var known))
        {
            return known;
        }

        var variable = Variable.Fresh($"division {_names.Count}", Sort.Int);
        (readsControl ? _controls : _inputs).Add(variable);
        (readsControl ? _controlDefinitions : _inputDefinitions).Add(Definition(division, Expr.Of(variable)));
        return _names[division] = Expr.Of(variable);
    }

    private static Expr Definition(Expr division, Expr name)
    {
        var dividend = division.Operands[0];
        var modulus = BigInteger.Abs(division.Value.Numerator);
        Expr IsRemainder(Expr value) =>
            Expr.And(Expr.LessOrEqual(Expr.Number(0), value), Expr.Less(value, Expr.Number(modulus)));
        return division.Op == Op.Div
            ? IsRemainder(Expr.Subtract(dividend, Expr.Scale(division.Value, name)))
            : Expr.And(IsRemainder(name), Expr.Equal(Expr.Mod(Expr.Subtract(dividend, name), modulus), Expr.Number(0)));
    }
}

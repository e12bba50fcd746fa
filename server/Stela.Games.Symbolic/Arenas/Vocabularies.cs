using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// What guards test and what updates assign, both ways round, and integer bounds also one step further.
/// </summary>
internal static class Vocabularies
{
    public static List<Formula> Of(LoweredGame game)
    {
        var arena = game.Arena;
        var table = game.Arena.Reasoner.Table;
        var branches = arena.Branches.SelectMany(all => all).ToList();
        List<Formula> sources = [game.Start, .. arena.Invariants, .. branches.Select(arena.Enabled)];
        if (arena.Controls.Length > 0)
        {
            sources.AddRange(branches.SelectMany(branch => branch.Moves).Select(move => move.Available).Distinct());
        }

        foreach (var update in branches.SelectMany(branch => branch.Moves).Select(move => move.Update).Distinct())
        {
            foreach (var variable in update.Changed)
            {
                sources.AddRange(variable.Sort == Sort.Bool
                    ? [table.Holds(variable)]
                    : update.Numbers[variable]
                    .SelectMany(piece => Assigned(table, variable, piece.Value, arena.RoundVars, sources))
                    .ToList());
            }
        }

        var literals = sources
            .Distinct()
            .SelectMany(source => source.Literals())
            .Distinct()
            .Where(literal => !literal.MentionsAny(arena.RoundVars));
        return [.. literals
            .SelectMany(literal => new[] { literal, table.Not(literal) })
            .SelectMany(literal => literal.IsNumericBound && literal.Term.IsInteger
                ? [literal, table.AtMostZero(literal.Excess - 1)]
                : new[] { literal })
            .Distinct()];
    }

    private static IEnumerable<Formula> Assigned(
        FormulaTable table,
        Var variable,
        Affine value,
        Var[] inputs,
        List<Formula> sources)
    {
        // A stored input or control keeps the bounds that a guard or domain put on it.
        if (value.Vars is [var input] && inputs.Contains(input))
        {
            var stored =
                Substitution.Of(table, input, (1 / value.Coefficients[0]) * (Affine.Of(variable) - value.Constant));
            return sources.Where(source => source.Mentions(input)).SelectMany(source => source.Literals())
                .Where(literal => literal.IsBound && literal.Vars is [var only] && only == input)
                .Distinct()
                .Select(stored.Apply);
        }

        // A counter that moves in steps keeps its remainder.
        var change = value - Affine.Of(variable);
        return change.IsConstant && variable.Sort == Sort.Int && change.Constant.Abs() > 1
            ? [table.Divides(change.Constant.Abs().Numerator, Affine.Of(variable))]
            : [table.IsZero(change)];
    }
}

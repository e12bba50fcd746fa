using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// A set of states that holds the start and that no move leaves. Each location begins with all candidate literals, false
/// among them, and drops those that a state arriving there breaks (Houdini).
/// </summary>
internal static class ForwardInvariants
{
    /// <exception cref="UndecidedException">The budget ran out: what was left by then is not yet invariant.</exception>
    public static Formula[] Find(LoweredGame game)
    {
        var (arena, table, prover) = (game.Arena, game.Arena.Reasoner.Table, game.Arena.Reasoner.Prover);
        var candidates = Candidates(game);
        var held = new List<Formula>?[arena.Count];
        var invariants = Array.ConvertAll(arena.Invariants, _ => table.False);
        List<int> changed = [];

        void Arrive(Formula source, Substitution update, int target)
        {
            while (prover.FindModel(source, update.Apply(table.Not(invariants[target]))) is { } model)
            {
                var before = held[target] ?? candidates;
                prover.Budget.Charge(before.Count / 32);
                invariants[target] = table.And(held[target] = before.FindAll(literal => model.Satisfies(update.Apply(literal))));
                if (!changed.Contains(target))
                {
                    changed.Add(target);
                }
            }
        }

        Arrive(game.Start, arena.Reasoner.Update([], []), game.Game.Start);
        while (changed is [int location, ..])
        {
            changed.RemoveAt(0);
            foreach (var branch in arena.Branches[location])
            {
                var source = table.And(invariants[location], arena.Invariants[location], branch.Guard);
                foreach (var move in branch.Moves.Where(move => !invariants[move.Target].IsTrue))
                {
                    Arrive(table.And(source, move.Available), move.Update, move.Target);
                }
            }
        }

        return invariants;
    }

    /// <summary>What guards test and what updates assign, both ways round, and integer bounds also one step further.</summary>
    private static List<Formula> Candidates(LoweredGame game)
    {
        var (arena, table) = (game.Arena, game.Arena.Reasoner.Table);
        var branches = arena.Branches.SelectMany(all => all).ToList();
        List<Formula> sources = [game.Start, .. arena.Invariants, .. branches.Select(branch => branch.Guard)];
        foreach (var update in branches.SelectMany(branch => branch.Moves).Select(move => move.Update).Distinct())
        {
            foreach (var variable in update.Changed)
            {
                sources.AddRange(variable.Sort == Sort.Bool
                    ? [table.Holds(variable)]
                    : update.Numbers[variable].SelectMany(piece => Assigned(table, variable, piece.Value, arena.Inputs, sources)).ToList());
            }
        }

        var literals = sources.Distinct().SelectMany(source => source.Literals()).Distinct().Where(literal => !literal.MentionsAny(arena.Inputs));
        return [.. literals
            .SelectMany(literal => new[] { literal, table.Not(literal) })
            .SelectMany(literal => literal.IsNumericBound && literal.Term.IsInteger
                ? [literal, table.AtMostZero(literal.Excess - 1)]
                : new[] { literal })
            .Distinct()];
    }

    private static IEnumerable<Formula> Assigned(FormulaTable table, Var variable, Affine value, Var[] inputs, List<Formula> sources)
    {
        // A stored input keeps the bounds that a guard put on it.
        if (value.Vars is [var input] && inputs.Contains(input))
        {
            var stored = Substitution.Of(table, input, (1 / value.Coefficients[0]) * (Affine.Of(variable) - value.Constant));
            return sources.Where(source => source.Mentions(input)).SelectMany(source => source.Literals())
                .Where(literal => literal.IsBound && literal.Vars is [var only] && only == input).Distinct().Select(stored.Apply);
        }

        // A counter that moves in steps keeps its remainder.
        var change = value - Affine.Of(variable);
        return change.IsConstant && variable.Sort == Sort.Int && change.Constant.Abs() > 1
            ? [table.Divides(change.Constant.Abs().Numerator, Affine.Of(variable))]
            : [table.IsZero(change)];
    }
}

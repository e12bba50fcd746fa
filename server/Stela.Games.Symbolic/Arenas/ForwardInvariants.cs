using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// A set of states that holds the start and that no move leaves. Each location begins with false, which is all
/// the vocabulary at once, and drops the literals that a state arriving there breaks (Houdini).
/// </summary>
internal static class ForwardInvariants
{
    /// <exception cref="UndecidedException">The budget ran out: what was left by then is not yet invariant.</exception>
    public static Formula[] Find(LoweredGame game)
    {
        var arena = game.Arena;
        var table = game.Arena.Reasoner.Table;
        var prover = game.Arena.Reasoner.Prover;
        var held = new List<Formula>?[arena.Count];
        var invariants = Array.ConvertAll(arena.Invariants, _ => table.False);
        List<int> changed = [];

        void Arrive(Formula source, Substitution update, int target)
        {
            while (prover.FindModel(source, update.Apply(table.Not(invariants[target]))) is { } model)
            {
                var before = held[target] ?? game.Vocabulary;
                prover.Budget.Charge(before.Count / 32);
                invariants[target] =
                    table.And(held[target] = before.FindAll(literal => model.Satisfies(update.Apply(literal))));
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
                var source = table.And(invariants[location], arena.Invariants[location], arena.Enabled(branch));
                foreach (var move in branch.Moves.Where(move => !invariants[move.Target].IsTrue))
                {
                    Arrive(table.And(source, move.Available), move.Update, move.Target);
                }
            }
        }

        return invariants;
    }
}

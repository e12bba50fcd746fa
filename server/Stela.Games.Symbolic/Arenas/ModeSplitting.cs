using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// Splits branches by the value of a <i>mode</i>: an integer with a few values that is added to another variable, such
/// as a heading of -1 or 1. Each case then adds a constant, so its preimages keep their shape and can be extrapolated.
/// </summary>
internal static class ModeSplitting
{
    private const int MostCases = 9;

    /// <summary>The same game. Where no location has a mode, it is the same object.</summary>
    public static Arena Split(Arena arena)
    {
        Branch[][] branches = [.. Enumerable.Range(0, arena.Count).Select(location =>
            arena.Branches[location].SelectMany(branch =>
                Split(arena, arena.Invariants[location], branch, MostCases)).ToArray())];
        return branches.Zip(arena.Branches).All(pair => pair.First.SequenceEqual(pair.Second))
            ? arena
            : new(arena.Reasoner, arena.Inputs, arena.Controls, arena.Invariants, branches);
    }

    private static IEnumerable<Branch> Split(Arena arena, Formula invariant, Branch branch, int room)
    {
        var reasoner = arena.Reasoner;
        var table = reasoner.Table;
        foreach (var mode in Added(branch).Except(arena.RoundVars))
        {
            if (invariant.RangeOf(mode) is not ({ } low, { } high) || high - low >= room)
            {
                continue;
            }

            Branch Case(int offset)
            {
                var value = Substitution.Of(table, mode, Affine.Of(low + offset));
                Move Specialise(Move move) =>
                    new(move.Target, reasoner.Substitute(move.Update, value), value.Apply(move.Available));
                var guard = table.And(value.Apply(branch.Guard), table.IsZero(Affine.Of(mode) - (low + offset)));
                return new(guard, branch.Domain, Array.ConvertAll(branch.Moves, Specialise));
            }

            List<Branch> cases = [.. Enumerable.Range(0, (int)(high - low).Numerator + 1)
                .Select(Case)
                .Where(part => reasoner.Prover.Intersects(invariant, part.Guard))];
            return cases.SelectMany(part => Split(arena, invariant, part, room / cases.Count));
        }

        return [branch];
    }

    /// <summary>The integers that some update adds to another variable.</summary>
    private static IEnumerable<Var> Added(Branch branch) => branch.Moves
        .SelectMany(move => move.Update.Numbers)
        .SelectMany(assignment => assignment.Value
            .Where(piece => piece.Value.Vars.Contains(assignment.Key))
            .SelectMany(piece => piece.Value.Vars.Where(read => read != assignment.Key && read.Sort == Sort.Int)));
}

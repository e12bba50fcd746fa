using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// What a move does when its inputs and controls are at the ends of their ranges. This only guides guesses.
/// </summary>
internal static class ExtremeUpdates
{
    private const int MostUpdates = 16;

    public static List<Substitution> Of(Arena arena, Branch branch, Move move)
    {
        var reasoner = arena.Reasoner;
        List<Substitution> updates = [move.Update];
        var read = arena.RoundVars.Where(move.Update.Reads.Contains);
        foreach (var variable in read.Where(variable => variable.Sort != Sort.Bool))
        {
            var (low, high) = reasoner.Table.And(arena.Enabled(branch), move.Available).RangeOf(variable);
            List<Substitution> ends = [.. new[] { low, high }
                .OfType<Rational>()
                .Select(end => Substitution.Of(reasoner.Table, variable, Affine.Of(end)))];
            if (ends.Count > 0 && updates.Count * ends.Count <= MostUpdates)
            {
                updates = [.. updates.SelectMany(update => ends.Select(end => reasoner.Substitute(update, end)))];
            }
        }

        return updates;
    }
}

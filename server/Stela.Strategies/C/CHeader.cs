using Stela.Games;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Strategies;

/// <summary>
/// The comment at the top of a controller: what it guarantees, for which states, and with which numbers.
/// </summary>
internal sealed class CHeader(PlayedGame played, Solution solution, CNames names, COptions options)
{
    private const int LongestRegion = 2000;

    private readonly Game _game = played.Source;

    public string Write(IEnumerable<string> warnings) =>
        CText.BlockComment([
        (solution.IsComplete ? "The winning strategy of" : "A winning strategy for part of")
            + $" the game {options.Name}, written by Stela. C11; no allocation, no global state.",
        "Set the variables of a state and call init. Then call step once a round, with that round's inputs. "
                + (options.Reals == CReals.Exact ? "As long as" : "In exact arithmetic, as long as")
                + $" each call succeeds, whatever the inputs, {Guarantee()}.",
            options.Reals == CReals.Exact ? ExactNumbers() : RoundedNumbers(),
            .. solution.IsComplete ? [] : (string[])[CoveredRegion()],
            .. warnings.Select(warning => "Warning: " + warning),
            $"To use this file as a header, define {names.Upper}_DECLARATIONS_ONLY before including it.",
        ]);

    private string Guarantee() =>
        played.HasFormulas
            ? "the play meets the guarantees if it meets the assumptions"
            : _game.Objective.Kind switch
            {
                ObjectiveKind.Reachability => "the play reaches a target",
                ObjectiveKind.Safety => "the play stays in the safe locations",
                ObjectiveKind.Buechi => "the play visits an accepting location again and again",
                ObjectiveKind.CoBuechi => "the play ends up staying in the accepting locations",
                _ => "the play meets the parity objective",
            };

    private string ExactNumbers() =>
        "Integers are int64_t. Reals are exact fractions of two int64_t and are never rounded, so the guarantee "
        + "holds for the values as given. The game's numbers are unbounded and these are not: a step in which each "
        + $"winning choice needs a larger integer, numerator or denominator returns {names.Upper}_OVERFLOW. "
        + "Scaling a real by a fraction in each round soon gets there.";

    private string RoundedNumbers() =>
        "The guarantee is NOT PROVED for this program: its reals are double, so each operation on them rounds. "
        + "Integers are int64_t. Each step checks, in rounded numbers, that it stays in the winning region and makes "
        + "progress. If no choice does, it tries again with numbers counted as equal that differ by at most "
        + $"{names.Upper}_TOLERANCE times the larger of 1 and their size. So a guard or a bound can be missed by that "
        + "much, and progress smaller than that can be lost. Rounding errors can add up until a step returns "
        + $"{names.Upper}_NOT_WINNING. To be safe from them, leave a margin in the game's bounds.";

    private string CoveredRegion()
    {
        var print = options.PrintCondition ?? options.Print;
        string Line(Location location, LocationRegions regions)
        {
            var part = WrittenSize.UnderApproximate(regions.System, LongestRegion);
            string states = part.IsFalse ? "no state" : part.Equals(location.Invariant) ? "every state" : print(part);
            return $"  {location.Name}: {(ReferenceEquals(part, regions.System) ? "" : "at least ")}{states}";
        }

        return "Solving stopped before every state was decided. The controller covers all start states, and "
            + $"plays that begin in the states below. Elsewhere it may return {names.Upper}_NOT_WINNING where the "
            + "system can win.\n"
            + string.Join('\n', _game.Locations.Zip(solution.Locations, Line));
    }
}

using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>The regions of one location as they are printed.</summary>
/// <param name="System">An SMT-LIB term, if those were asked for.</param>
/// <param name="IsCut">Cases were left out for their length. The rest is still proved.</param>
internal sealed record WordedLocation(string Name, Hint Hint, string? System, string? Environment, bool IsCut);

/// <summary>
/// Words the regions of a solution within the limits. Written out, a region can be exponentially long.
/// </summary>
internal static class WordedRegions
{
    // A character takes two bytes, and lives in several copies on its way to the output.
    private const long CharactersPerMegabyte = 16 * 1024;

    // A JSON writer takes no longer string, however much memory there is.
    private const long MostCharacters = 1 << 27;

    // This much can be written without anyone watching the limits.
    private const long CharactersAfterStop = 1 << 20;

    // Megabytes of a region that is incomplete anyway would only be in the way.
    private const long CharactersOfCutRegion = 16 * 1024;

    public static WordedLocation[] Of(GameFile file, Solution solution, Supervisor supervisor, bool withTerms)
    {
        var places = PlacesOf(file);

        WordedLocation[] Describe(long characters, CancellationToken token)
        {
            using var printer = ConditionPrinter.For(file.Analysis, (int)characters, token);
            long share = ShareOf(characters, places.Select(place => solution.Locations[place.Location]));
            return [.. places.Select(place => Location(printer, place, solution, share, withTerms))];
        }

        long most = Math.Min(supervisor.Megabytes * CharactersPerMegabyte, MostCharacters);

        // With a cancelled token the conditions come out longer, but at once.
        return supervisor.RunWording(token => Describe(most, token))
            ?? Describe(CharactersAfterStop, new CancellationToken(canceled: true));
    }

    // A file with several games declares other locations than their product has, and one with only formulas has none.
    private static IReadOnlyList<Place> PlacesOf(GameFile file) =>
        file.Analysis.SourceMap.Places is { Count: > 0 } declared
            ? declared
            : [.. file.Game.Locations.Select((location, index) => new Place(location.Name, default, index))];

    /// <summary>The largest size that each region may have, so that all together stay within the total.</summary>
    private static long ShareOf(long total, IEnumerable<LocationRegions> locations)
    {
        var regions = locations.SelectMany(location => new[] { location.System, location.Environment });
        long[] sizes = [.. regions.Select(WrittenSize.Of).Order()];
        for (int i = 0; i < sizes.Length; i++)
        {
            long share = total / (sizes.Length - i);
            if (sizes[i] > share)
            {
                return share;
            }

            total -= sizes[i];
        }

        return long.MaxValue;
    }

    private static WordedLocation Location(
        ConditionPrinter printer,
        Place place,
        Solution solution,
        long share,
        bool withTerms)
    {
        int index = place.Location;
        var regions = solution.Locations[index];
        Expr Fitting(Expr region) => WrittenSize.Of(region) <= share
            ? region
            : WrittenSize.UnderApproximate(region, Math.Min(share, CharactersOfCutRegion));

        var system = Fitting(regions.System);
        var environment = Fitting(regions.Environment);
        bool fits = ReferenceEquals(system, regions.System) && ReferenceEquals(environment, regions.Environment);

        // Where one player wins everywhere, the hint is short however long the invariant is.
        bool hasOneWinner = regions.IsComplete && (regions.System.IsFalse || regions.Environment.IsFalse);
        var hint = fits || hasOneWinner
            ? printer.Describe(index, regions.System, regions.Environment, regions.IsComplete)
            : printer.Describe(index, system, environment, isComplete: false);
        return withTerms
            ? new(place.Name, hint, SmtLib.Print(system), SmtLib.Print(environment), IsCut: !fits || hint.IsCut)
            : new(place.Name, hint, null, null, IsCut: (!fits && !hasOneWinner) || hint.IsCut);
    }
}

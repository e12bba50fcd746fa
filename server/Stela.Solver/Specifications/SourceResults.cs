using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>Restates what was found about a product in the locations and variables of the user's game.</summary>
internal sealed class SourceResults(Product product)
{
    private readonly HashSet<Variable> _bits = [.. product.AutomatonVariables];

    public Solution Of(Solution solution)
    {
        LocationRegions[] regions = [.. product.Entries.Select(entry => RegionsAt(solution, entry))];
        var obstacle = Array.TrueForAll(regions, region => region.IsComplete) ? null : solution.Obstacle;
        return solution with
        {
            Product = product,
            Locations = regions,
            LosingStart = solution.LosingStart is { } start
                ? product.SourceState(new(product.Game.Start, start)).Values
                : null,
            Subgames = [.. solution.Subgames.Where(IsAboutTheGame).Select(Of)],
            Obstacle = obstacle?.Location is { } location
                ? obstacle with { Location = product.SourceLocation(location) }
                : obstacle,
            Trace = Of(solution.Trace),
        };
    }

    /// <summary>
    /// Lists at each location the abstract states of all its copies. The entries are the first locations.
    /// </summary>
    public AbstractView Of(AbstractView view)
    {
        List<AbstractStateView>[] locations = [.. product.Entries.Select(_ => new List<AbstractStateView>())];
        int[] counts = new int[locations.Length];
        int[] offsets = new int[view.Locations.Count];
        for (int location = 0; location < offsets.Length; location++)
        {
            offsets[location] = counts[product.SourceLocation(location)];
            counts[product.SourceLocation(location)] += view.Locations[location].Count;
        }

        for (int location = 0; location < offsets.Length; location++)
        {
            var states = view.Locations[location].Select(state => Of(state, location, offsets));
            locations[product.SourceLocation(location)].AddRange(states);
        }

        return new(locations);
    }

    private AbstractStateView Of(AbstractStateView state, int location, int[] offsets)
    {
        var origins = product.Origins[location];
        SystemAdvice ForSystem(SystemAdvice advice) => new(
            advice.Kind,
            origins[advice.Rule].Rule,
            [.. advice.Choices.Select(choice => origins[advice.Rule].Choices[choice])],
            product.SourceLocation(advice.TargetLocation),
            offsets[advice.TargetLocation] + advice.TargetState);

        // Advice on a part of a rule would be false of the whole rule.
        bool CoversItsRule(EnvironmentAdvice advice) => state.EnabledRules
            .Where(rule => origins[rule].Rule == origins[advice.Rule].Rule)
            .All(rule => state.EnvironmentAdvice.Contains(advice with { Rule = rule }));
        return state with
        {
            EnabledRules = [.. state.EnabledRules.Select(rule => origins[rule].Rule).Distinct()],
            SystemAdvice = [.. state.SystemAdvice.Select(ForSystem)],
            EnvironmentAdvice = [.. state.EnvironmentAdvice
                .Where(CoversItsRule)
                .Select(advice => advice with { Rule = origins[advice.Rule].Rule })
                .Distinct()],
            Owed = product.Owed(new(location, Valuation.Empty)),
            IsAtEntry = product.Entries[product.SourceLocation(location)] == location,
        };
    }

    private LocationRegions RegionsAt(Solution solution, int? entry)
    {
        if (entry is not { } location)
        {
            return new(Expr.False, Expr.False, IsComplete: false);
        }

        var regions = solution.Locations[location];
        return new(product.AtEntry(regions.System), product.AtEntry(regions.Environment), regions.IsComplete);
    }

    private bool IsAboutTheGame(SubgameResult subgame) => subgame.Source.Values
        .Concat(subgame.Target.Values)
        .Concat(subgame.Rankings.SelectMany(ranking => (Expr[])[ranking.States, ranking.Rank]))
        .All(expression => !expression.Variables().Any(_bits.Contains));

    private SubgameResult Of(SubgameResult subgame) => subgame with
    {
        Locations = [.. subgame.Locations.Select(product.SourceLocation).Distinct()],
        Source = Unite(subgame.Source),
        Target = Unite(subgame.Target),
        Independent = [.. subgame.Independent.Except(_bits)],
        Rankings = [.. subgame.Rankings
            .Select(ranking => ranking with { Location = product.SourceLocation(ranking.Location) })
            .Distinct()],
    };

    private Dictionary<int, Expr> Unite(IReadOnlyDictionary<int, Expr> states) => states
        .GroupBy(pair => product.SourceLocation(pair.Key), pair => pair.Value)
        .ToDictionary(copies => copies.Key, copies => Expr.Or(copies.Distinct()));

    private TraceEntry[] Of(IReadOnlyList<TraceEntry> trace) => [.. trace
        .GroupBy(entry => entry with { Location = product.SourceLocation(entry.Location), Attempts = 0, Cost = 0 })
        .Select(alike => alike.Key with
        {
            Attempts = alike.Sum(entry => entry.Attempts),
            Cost = alike.Sum(entry => entry.Cost),
        })
        .OrderByDescending(entry => entry.Cost)];
}

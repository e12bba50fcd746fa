using Stela.Certificates;
using Stela.Games;
using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Worker;

/// <summary>
/// Prints the formulas of a solution, for the editor and for <c>stela explain</c>. Once its token is cancelled, the
/// printer leaves formulas as they stand, which is long but right.
/// </summary>
internal sealed class ReportWriter(Analysis analysis, ConditionPrinter printer)
{
    private const int LongestUnfinishedHint = 250;

    /// <summary>Hiding a variable of the automata doubles a formula.</summary>
    private const int MostHiddenVariables = 6;

    private Product? _product;

    private Game Game => analysis.Game!;

    public static Realizability Of(Verdict verdict) => verdict switch
    {
        Verdict.Realizable => Realizability.Realizable,
        Verdict.Unrealizable => Realizability.Unrealizable,
        _ => Realizability.Unknown,
    };

    public static Advice Of(AdviceKind kind) => kind switch
    {
        AdviceKind.Unsafe => Advice.Never,
        AdviceKind.CoLive => Advice.FinitelyOften,
        _ => Advice.KeepTaking,
    };

    public SolveReport Regions(Solution solution)
    {
        Dictionary<string, LocationReport> locations = [];
        foreach (var (index, regions) in solution.Locations.Index())
        {
            var hint = Describe(index, regions);
            locations[Name(index)] = new(Ellipsis.Cut(hint.Label, BoundedText.Length), hint.BriefLabel, hint.Winner);
        }

        string? losingStart = solution.LosingStart is { } start ? printer.Notation.Values(Game.Variables, start) : null;
        long time = solution.Statistics.Milliseconds;
        return new(Of(solution.Verdict), solution.IsComplete, time, locations, losingStart, Subgames: [], Rankings: []);
    }

    public SubgameReport Subgame(SubgameResult result)
    {
        var rankings = result.Rankings.Select(ranking =>
            Ranking(result.Player, new(ranking.Location, ranking.States, ranking.Rank), ranking.Decrease));
        return new(
            result.Player,
            [.. result.Locations.Select(Name)],
            Conditions(result.Source),
            Conditions(result.Target),
            [.. result.Independent.Select(printer.Notation.Name)],
            [.. rankings.Distinct()],
            result.Hits);
    }

    /// <summary>Lists the ranking arguments of the proof, each loop before those inside it.</summary>
    public IEnumerable<RankingReport> Rankings(Solution solution)
    {
        _product = solution.Product;
        Player[] players = [Player.System, Player.Environment];
        return players.SelectMany(player => Rankings(player, solution.Proof?.Of(player) ?? [], [])).Distinct();
    }

    // Past its time the printer cannot simplify an unfinished region. Any part of a proved region is proved too.
    private Hint Describe(int location, LocationRegions regions)
    {
        var hint = printer.Describe(location, regions.System, regions.Environment, regions.IsComplete);
        if (regions.IsComplete || hint.Label.Length <= LongestUnfinishedHint)
        {
            return hint;
        }

        var wins = WrittenSize.UnderApproximate(regions.System, LongestUnfinishedHint);
        var loses = WrittenSize.UnderApproximate(regions.Environment, LongestUnfinishedHint);
        return wins.IsFalse && loses.IsFalse ? hint : printer.Describe(location, wins, loses, isComplete: false);
    }

    /// <param name="outer">An inner loop may speak of the value that an outer rank had when its turn began.</param>
    private IEnumerable<RankingReport> Rankings(
        Player player,
        IReadOnlyList<Layer> layers,
        Dictionary<Variable, Expr> outer) => layers.SelectMany(layer => layer switch
        {
            LoopLayer loop => Rankings(player, loop, outer),
            StayLayer stay => Rankings(player, stay.Body, outer),
            _ => [],
        });

    private IEnumerable<RankingReport> Rankings(Player player, LoopLayer loop, Dictionary<Variable, Expr> outer)
    {
        RankingReport Of(LoopHead head)
        {
            // The proof of a game with formulas speaks of its product with their automata.
            int location = _product?.SourceLocation(head.Location) ?? head.Location;
            var named = new LoopHead(location, InSource(head.States.Substitute(outer)), head.Rank.Substitute(outer));
            var ranking = Ranking(player, named, loop.Decrease);
            return ranking with { Depth = outer.Count, IsFromCache = loop.Origin == LayerOrigin.Cache };
        }

        var rank = Expr.Of(new($"outer rank {outer.Count + 1}", loop.Ghost.Sort));
        var inner = Rankings(player, loop.Body, new(outer) { [loop.Ghost] = rank });
        return loop.Heads.Where(CanBeWorded).Select(Of).Concat(inner);
    }

    private List<Variable> AutomatonVariables(Expr expression) =>
        _product is null ? [] : [.. expression.Variables().Intersect(_product.AutomatonVariables)];

    private bool CanBeWorded(LoopHead head) =>
        AutomatonVariables(head.Rank).Count == 0 && AutomatonVariables(head.States).Count <= MostHiddenVariables;

    /// <summary>Gives the user's states that are in the set for some state of the automata.</summary>
    private Expr InSource(Expr states)
    {
        foreach (var variable in AutomatonVariables(states))
        {
            var whenTrue = states.Substitute(new Dictionary<Variable, Expr> { [variable] = Expr.True });
            var whenFalse = states.Substitute(new Dictionary<Variable, Expr> { [variable] = Expr.False });
            states = Expr.Or(whenTrue, whenFalse);
        }

        return states;
    }

    private RankingReport Ranking(Player player, LoopHead head, Rational decrease) => new(
        player,
        Condition(head.Location, head.States),
        printer.Notation.Print(head.Rank, BoundedText.Length),
        ExprPrinter.Value(Sort.Real, decrease));

    private List<LocatedCondition> Conditions(IReadOnlyDictionary<int, Expr> region)
    {
        var parts = region.Where(part => !part.Value.IsFalse).OrderBy(part => part.Key);
        return [.. parts.Select(part => Condition(part.Key, part.Value))];
    }

    private LocatedCondition Condition(int location, Expr states) =>
        new(Name(location), BoundedText.Condition(printer, states, Game.Locations[location].Invariant));

    private string Name(int location) => Game.Locations[location].Name;
}

using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>One run of the solver on one game.</summary>
internal sealed class Pipeline(
    Game game,
    SolveOptions options,
    Reasoner reasoner,
    SubgameStore store,
    Action<Solution>? progress)
{
    private const long FirstAllowance = 8000;
    private const long AllowancePerLocation = 200;
    private const long GlobalAllowance = 5_000_000;
    private const int CellsPerLocation = 40;
    private const int TurnLimit = 20;

    private readonly Budget _budget = reasoner.Budget;
    private readonly SolutionTracker _tracker = new(game, options, reasoner, progress);
    private readonly Schedule _schedule = Schedule.Of(options);
    private bool _stoppedAfterVerdict;

    /// <summary>The source of regions that are proved elsewhere, if there is one.</summary>
    public ForwardCompanion? Forward { get; init; }

    public Solution Run()
    {
        try
        {
            using var limit = _budget.Limit(options.QueryLimit);
            RpgPruneCacheSolve(new(game, reasoner));
        }
        catch (OperationCanceledException)
        {
            // What was proved so far stands.
        }
        catch (OutOfBudgetException)
        {
            // What was proved within the query limit stands too.
        }
        catch (UndecidedException failure)
        {
            _tracker.Skip($"solving: {failure.Message}");
            _tracker.WorkLog.RecordFailure(failure, null);
        }

        var solution = _tracker.Finish();
        return solution with { Trace = _tracker.WorkLog.Trace(), Obstacle = ObstacleTo(solution) };
    }

    private Obstacle? ObstacleTo(Solution solution)
    {
        int[] open =
            [.. Enumerable.Range(0, game.Locations.Count).Where(location => !solution.Locations[location].IsComplete)];
        if (open.Length == 0)
        {
            return null;
        }

        // A step that failed at a location which was decided later stands in nobody's way.
        if (_tracker.WorkLog.LastFailure is { } failure
            && (failure.Location is not { } failed || open.Contains(failed)))
        {
            var cause = failure.Kind switch
            {
                Undecided.TooManyCases => UnknownCause.TooManyCases,
                Undecided.IntegerMeetsReal => UnknownCause.IntegerMeetsReal,
                _ => UnknownCause.Z3GaveUp,
            };
            return new(cause, failure.Location);
        }

        bool isStopped = _stoppedAfterVerdict || (options.VerdictOnly && solution.Verdict != Verdict.Unknown);
        return new(
            isStopped ? UnknownCause.StoppedAfterVerdict : UnknownCause.NoConvergence,
            _tracker.WorkLog.Costliest(open));
    }

    private SearchContext Search(IAttractorCache? cache, bool accelerates) =>
        new(cache, accelerates, _tracker.WorkLog) { Schedule = _schedule };

    /// <summary>The paper's Algorithm 5, and without pruning its Algorithm 4.</summary>
    private void RpgPruneCacheSolve(LoweredGame lowered)
    {
        var won = _tracker.Watch(lowered);
        if (options.Prune && Confine(won) is { } part)
        {
            lowered = lowered.In(part.Arena);
            won = part.Mirror();
            _tracker.Confinement = part.States;
        }

        var abstraction = options.UseCache || options.Prune ? Abstract(lowered) : null;
        if (options.Prune)
        {
            abstraction?.Prune(won.System);
            abstraction?.Prune(won.Environment);
        }

        if (options.UseCache)
        {
            List<CachePlan> PlansOf(Player player) => abstraction is null
                ? CacheGenerator.SelfLoops(lowered.Arena, player)
                : CacheGenerator.GenerateCache(lowered.Arena, abstraction, player, options.PathBound, options.Prune);
            var inSubgames = Search(null, options.Accelerate != AccelerationScope.Never);
            _tracker.Cache =
                new(lowered.Arena, [.. PlansOf(Player.System), .. PlansOf(Player.Environment)], store, inSubgames);
        }

        SolveWithCache(lowered, won, Search(_tracker.Cache, options.Accelerate == AccelerationScope.Everywhere));
    }

    private ArenaPart? Confine(WinningRegions won)
    {
        using var limit = _budget.Limit(FirstAllowance + (AllowancePerLocation * won.Arena.Count));
        try
        {
            new Zielonka(Search(null, accelerates: false), game.Objective).SolveSinks(won);
            return ImpliedInvariants.Confine(won);
        }
        catch (UndecidedException)
        {
            return null;
        }
    }

    private SolvedAbstraction? Abstract(LoweredGame lowered)
    {
        _tracker.Enter(SolveStage.Abstracting);

        // The local domain must never cost much. Whoever asks for the global one means to wait.
        bool isGlobal = options.Abstraction == AbstractionDomain.Global;
        using var limit = _budget.Limit(
            isGlobal ? GlobalAllowance : (FirstAllowance + (AllowancePerLocation * lowered.Arena.Count)) / 4);
        try
        {
            var abstraction = new SolvedAbstraction(
                lowered,
                new(lowered, options.Abstraction, isGlobal ? int.MaxValue : CellsPerLocation));
            _tracker.AbstractStates = abstraction.Games.States.Count;
            return abstraction;
        }
        catch (UndecidedException)
        {
            _tracker.Skip("abstraction");
            return null;
        }
    }

    private void IncludeForwardRegion(WinningRegions won)
    {
        if (Forward?.Share() is not { } result)
        {
            return;
        }

        var lowering = new Lowering(reasoner.Table);
        for (int location = 0; location < result.Region.Count; location++)
        {
            won[result.Winner].Include(location, lowering.ToFormula(result.Region[location]));
        }
    }

    /// <summary>
    /// Takes turns, with growing budgets, at the whole game and, until there is a verdict, at its reachable part.
    /// </summary>
    private void SolveWithCache(LoweredGame lowered, WinningRegions won, SearchContext search)
    {
        var verdictSearch = new VerdictSearch(lowered, won, search, _tracker);
        long allowance = FirstAllowance + (AllowancePerLocation * lowered.Arena.Count);
        long? spentAtVerdict = null;
        for (int turn = 0; turn < TurnLimit && !_budget.IsSpent; turn++, allowance *= 3)
        {
            IncludeForwardRegion(won);
            spentAtVerdict ??= _tracker.HasVerdict ? _budget.Spent : null;
            long left = spentAtVerdict is { } then ? options.WorkAfterVerdict - (_budget.Spent - then) : long.MaxValue;
            if (left <= 0)
            {
                _stoppedAfterVerdict = true;
                return;
            }

            _tracker.Enter(SolveStage.Solving);
            long before = _budget.Spent;
            int reasons = won.System.Reasons.Count + won.Environment.Reasons.Count;
            bool isSolved = _budget.Try(
                Math.Min(allowance, left),
                () => new Zielonka(search with { Turn = turn }, game.Objective).Solve(won));
            if (_budget.Try(allowance, () => _tracker.FindComplete(isSolved)))
            {
                return;
            }

            verdictSearch.TakeTurn(turn, allowance);

            // A turn that gained nothing with budget to spare met a step that cannot be decided, and so would the next.
            if (!_budget.IsSpent
                && _budget.Spent - before < Math.Min(allowance, left) / 100
                && reasons == won.System.Reasons.Count + won.Environment.Reasons.Count)
            {
                _tracker.Skip("solving: a step could not be decided");
                return;
            }
        }
    }
}

using Stela.Logic;

namespace Stela.Solver;

/// <summary>Runs the <see cref="Schedule"/> for one fixpoint.</summary>
/// <param name="grew">Is told of each location that gains states.</param>
internal sealed class Accelerator(
    SearchContext search,
    UnderApproximation won,
    AccelerationBudget budget,
    Action<int> grew)
{
    private const int RefinementLimit = 4;
    private const int CubesBeforeDepthFirst = 6;

    // Loops that keep succeeding at one location are not getting anywhere, so later ones are paid for like failures.
    private const int FreeSuccesses = 12;

    private readonly Reasoner _reasoner = won.Arena.Reasoner;
    private readonly Dictionary<int, Candidates> _candidates = [];
    private readonly Dictionary<AttemptKey, int> _growthsWhenTried = [];
    private readonly Queue<LoopAttempt> _failed = [];

    /// <summary>Notes what a plain step added, for the heuristics to guess from.</summary>
    public void Observe(int location, Region before, Region after)
    {
        if (search.MayAccelerate && !after.IsEverything)
        {
            _candidates.TryAdd(location, new(_reasoner, won.Arena.Invariants[location]));
            _candidates[location].Observe(before, after);
        }
    }

    /// <summary>
    /// Tries each heuristic that is due in each loop, and stops after the first pair that gains states.
    /// </summary>
    public bool Accelerate(int location, int urgency, IEnumerable<LoopShape> loops)
    {
        if (!_candidates.TryGetValue(location, out var candidates))
        {
            return false;
        }

        _failed.Clear();

        // Loops are made only when one is needed, and each remembers what it has worked out.
        Dictionary<LoopKind, LoopShape> made = [];
        var shapes = loops.Select(shape => made.TryAdd(shape.Row.Kind, shape) ? shape : made[shape.Row.Kind]);
        return search.Schedule.Heuristics.Where(row => row.StartsAt <= urgency).Any(row => row.Heuristic switch
        {
            Heuristic.DepthFirst => FollowDepthFirst(row, location, candidates),
            Heuristic.Refinement => RefineFailures(row, candidates),
            _ => shapes.Any(shape => TryGuesses(row, shape, candidates)),
        });
    }

    /// <summary>This is free while it succeeds, and is given up at the first failure.</summary>
    private bool FollowDepthFirst(ScheduledHeuristic row, int location, Candidates candidates)
    {
        if (candidates.Recent.Length < CubesBeforeDepthFirst || !won.Arena.Successors[location].Contains(location))
        {
            return false;
        }

        bool gained = false;
        foreach (var cube in candidates.Recent)
        {
            TraceOutcome Follow() =>
                DepthFirstPreimage.Follow(won, location, cube) ? TraceOutcome.Proved : TraceOutcome.NothingGained;
            if (!Attempt(Account.Of(row, null), location, isSuccessFree: true, Follow))
            {
                break;
            }

            gained = true;
        }

        if (gained)
        {
            grew(location);
        }

        return gained;
    }

    private bool TryGuesses(ScheduledHeuristic row, LoopShape shape, Candidates candidates)
    {
        var account = Account.Of(row, shape.Row);
        int head = shape.Heads[0];
        if (!budget.CanAfford(account))
        {
            return false;
        }

        bool Try(Candidate candidate) => Attempt(account, head, candidates.Successes < FreeSuccesses, () =>
            won.Contains(head, search.WithoutLost(head, candidate.States))
                ? TraceOutcome.AlreadyWon
                : Prove(candidates, new(search, won, shape, candidate)));

        bool gained = false;
        foreach (var candidate in candidates.Guess(row.Heuristic, shape))
        {
            if (!budget.CanAfford(account) || won[head].IsTrue)
            {
                break;
            }

            if (IsDue(shape, candidate, candidates.Growths) && Try(candidate))
            {
                gained = true;

                // A success leads straight on to the next, without the plain step that would spread in all directions.
                var proved = candidate;
                while (proved is not null)
                {
                    proved = candidates.Beyond(proved.States, shape.CanMove).FirstOrDefault(Try);
                }
            }
        }

        return gained;
    }

    private bool RefineFailures(ScheduledHeuristic row, Candidates candidates)
    {
        while (_failed.TryDequeue(out var failed))
        {
            TraceOutcome Refine() => failed.Refine() ? Prove(candidates, failed) : TraceOutcome.NothingGained;
            if (
                Attempt(
                    Account.Of(row, failed.Shape.Row),
                    failed.Shape.Heads[0],
                    candidates.Successes < FreeSuccesses,
                    Refine))
            {
                return true;
            }
        }

        return false;
    }

    private bool Attempt(Account account, int location, bool isSuccessFree, Func<TraceOutcome> attempt)
    {
        if (!budget.CanAfford(account))
        {
            return false;
        }

        long before = _reasoner.Budget.Spent;
        var outcome = budget.Pay(account, isSuccessFree, attempt);
        search.WorkLog.RecordAttempt(
            account,
            won.Player,
            search.InWholeGame(location),
            outcome,
            _reasoner.Budget.Spent - before);
        return outcome == TraceOutcome.Proved;
    }

    private TraceOutcome Prove(Candidates candidates, LoopAttempt attempt)
    {
        if (attempt.Prove())
        {
            search.WorkLog.Accelerations++;
            candidates.Successes++;
            Array.ForEach(attempt.Shape.Heads, grew);
            return TraceOutcome.Proved;
        }

        if (attempt.Refinements < RefinementLimit)
        {
            _failed.Enqueue(attempt);
        }

        return TraceOutcome.RankDoesNotFall;
    }

    /// <summary>
    /// A guess that failed may succeed once more is won, so one of its form returns when the growths have doubled.
    /// </summary>
    private bool IsDue(LoopShape shape, Candidate candidate, int growths)
    {
        var key = AttemptKey.Of(_reasoner.Table, shape, candidate);
        if (_growthsWhenTried.TryGetValue(key, out int last) && growths < 2 * last)
        {
            return false;
        }

        _growthsWhenTried[key] = growths;
        return true;
    }

    /// <summary>The form of an attempt: all of it but the constants that move from step to step.</summary>
    private sealed record AttemptKey(
        int Head,
        LoopKind Loop,
        Formula RankDirection,
        int RankParts,
        bool IsSum,
        Sequence<Formula> Literals)
    {
        public static AttemptKey Of(FormulaTable table, LoopShape shape, Candidate candidate)
        {
            var rank = candidate.Rank;
            var literals = candidate.States.Literals();
            bool Moves(Formula literal) =>
                literal.IsNumericBound && !literals.Exists(literal.Pins) && shape.CanMove(literal);
            var form =
                literals.ConvertAll(literal => Moves(literal) ? table.Bound(literal.Kind, literal.Term, 0) : literal);
            return new(
                shape.Heads[0],
                shape.Row.Kind,
                table.And(rank.Excesses.Select(excess => table.AtMostZero(excess - excess.Constant))),
                rank.Excesses.Length,
                rank.IsSum,
                new(form));
        }
    }
}

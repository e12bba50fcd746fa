using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Decides which loops to try for one fixpoint, and when. Failures may cost about twice what the plain steps did, so a game
/// that needs no acceleration loses little, and one that needs much gets it in time.
/// </summary>
internal sealed class Accelerator(Search search, Claim claim)
{
    private const int CreditPerPlainUnit = 2;
    private const int LeastAllowance = 300;
    private const int RefinementLimit = 4;

    private readonly Reasoner _reasoner = claim.Arena.Reasoner;
    private readonly Dictionary<int, Candidates> _candidates = [];
    private readonly Dictionary<TriedKey, int> _triedAt = [];
    private long _credit = search.Depth == 0 ? 1000 : 200;

    private bool CanAfford => _credit > 0 && !_reasoner.Budget.IsSpent;

    public void Earn(long plainUnits) => _credit += CreditPerPlainUnit * plainUnits;

    public void Observe(int location, Region before, Region after)
    {
        if (search.MayAccelerate && !after.IsEverything)
        {
            _candidates.TryAdd(location, new(_reasoner));
            _candidates[location].Observe(before, after);
        }
    }

    /// <summary>Tries each guess as it is, and only then refines the failures. Stops after the first shape that gains states.</summary>
    public bool Accelerate(int location, IEnumerable<LoopShape> shapes, Action<int> grew)
    {
        if (!CanAfford || !_candidates.TryGetValue(location, out var candidates))
        {
            return false;
        }

        foreach (var shape in shapes)
        {
            Queue<LoopAttempt> failed = [];
            bool gained = false;
            foreach (var candidate in candidates.Guess(shape.CanMove).TakeWhile(_ => CanAfford && !claim[location].IsTrue))
            {
                if (IsDue(location, shape, candidate, candidates.Growths))
                {
                    gained |= Pay(() => Try(new(search, claim, shape, candidate), failed));
                }
            }

            gained = gained || Refine(shape, failed);
            if (gained)
            {
                search.Tally.Accelerations++;
                Array.ForEach(shape.Heads, grew);
                return true;
            }
        }

        return false;
    }

    private bool Refine(LoopShape shape, Queue<LoopAttempt> failed)
    {
        Claim? withoutLoop = null;
        bool gained = false;
        while (!gained && CanAfford && failed.TryDequeue(out var attempt))
        {
            gained = Pay(() =>
            {
                if (withoutLoop is null)
                {
                    shape.Body(withoutLoop = claim.Fork());
                }

                attempt.Refine();
                return !attempt.IsInside(withoutLoop) && Try(attempt, failed);
            });
        }

        return gained;
    }

    private bool Try(LoopAttempt attempt, Queue<LoopAttempt> failed)
    {
        if (attempt.IsInside(claim))
        {
            return false;
        }

        bool holds = attempt.Prove();
        if (!holds && attempt.Refinements < RefinementLimit)
        {
            failed.Enqueue(attempt);
        }

        return holds;
    }

    private bool Pay(Func<bool> attempt)
    {
        long before = _reasoner.Budget.Spent;
        using var limit = _reasoner.Budget.Limit(Math.Max(LeastAllowance, 2 * _credit));
        try
        {
            if (attempt())
            {
                return true;
            }
        }
        catch (UndecidedException)
        {
            // An attempt that is cut short has simply failed.
        }

        _credit -= 1 + _reasoner.Budget.Spent - before;
        return false;
    }

    /// <summary>A guess that failed may succeed once the claim is larger, so it returns when the growths have doubled.</summary>
    private bool IsDue(int location, LoopShape shape, Candidate candidate, int growths)
    {
        var table = _reasoner.Table;
        var direction = table.And(candidate.Rank.Excesses.Select(excess => table.AtMostZero(excess - excess.Constant)));
        var key = new TriedKey(location, shape.Name, candidate.States, direction, candidate.Rank.IsSum);
        if (_triedAt.TryGetValue(key, out int last) && growths < 2 * last)
        {
            return false;
        }

        _triedAt[key] = growths;
        return true;
    }

    private sealed record TriedKey(int Location, string Shape, Formula States, Formula Direction, bool IsSum);
}

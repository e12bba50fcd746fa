using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Decides which loops to try for one fixpoint, and when. Failures may cost about twice what the plain steps did, so a game
/// that needs no acceleration loses little, and one that needs much gets it in time.
/// </summary>
internal sealed class Accelerator(Search search, Claim claim, Action<int> grew)
{
    private const int CreditPerPlainUnit = 2;
    private const int LeastAllowance = 500;
    private const int RefinementLimit = 4;

    // Loops that keep succeeding at one location are not getting anywhere, so later ones are paid for like failures.
    private const int FreeSuccesses = 12;

    private readonly Reasoner _reasoner = claim.Arena.Reasoner;
    private readonly Dictionary<int, Candidates> _candidates = [];
    private readonly Dictionary<string, int> _triedAt = [];
    private readonly Queue<LoopAttempt> _failed = [];
    private long _credit = search.Depth == 0 ? 1000L << search.Turn : 200L << (search.Turn / 2);

    private bool CanAfford => _credit > 0 && !_reasoner.Budget.IsSpent;

    public void Earn(long plainUnits) => _credit += CreditPerPlainUnit * plainUnits;

    public void Observe(int location, Region before, Region after)
    {
        if (search.MayAccelerate && !after.IsEverything)
        {
            _candidates.TryAdd(location, new(_reasoner, claim.Arena.Invariants[location]));
            _candidates[location].Observe(before, after);
        }
    }

    /// <summary>
    /// Tries each kind of guess in each shape of loop, and stops after the first that gains states. Failures are refined only
    /// when the guesses have been tried as they are.
    /// </summary>
    public bool Accelerate(int location, int urgency, IEnumerable<LoopShape> shapes)
    {
        if (!CanAfford || !_candidates.TryGetValue(location, out var candidates))
        {
            return false;
        }

        _failed.Clear();
        Dictionary<string, LoopShape> known = [];
        bool TryAll(GuessKind kind) => CanAfford && shapes.Any(shape => TryGuesses(candidates, kind, known.TryAdd(shape.Name, shape) ? shape : known[shape.Name]));

        bool isUrgent = urgency > 2;
        return TryAll(GuessKind.Ray)
            || (isUrgent && (TryAll(GuessKind.Slack) || TryAll(GuessKind.Distance)))
            || (urgency > 3 && Refine(candidates))
            || TryAll(GuessKind.MovedBound) || Refine(candidates)
            || (isUrgent && (TryAll(GuessKind.StandingBound) || Refine(candidates)));
    }

    private bool TryGuesses(Candidates candidates, GuessKind kind, LoopShape shape)
    {
        bool gained = false;
        foreach (var candidate in candidates.Guess(kind, shape.CanMove).TakeWhile(_ => CanAfford && !claim[shape.Heads[0]].IsTrue))
        {
            // A success leads straight on to the next, without the plain step that would spread out in all directions.
            var next = IsDue(shape, candidate, candidates.Growths) && Try(candidates, shape, candidate) ? candidate : null;
            gained |= next is not null;
            while (next is not null)
            {
                next = candidates.Beyond(next.States, shape.CanMove).FirstOrDefault(further => CanAfford && Try(candidates, shape, further));
            }
        }

        return gained;
    }

    private bool Try(Candidates candidates, LoopShape shape, Candidate candidate) =>
        Pay(candidates, () => !claim.Contains(shape.Heads[0], candidate.States) && Prove(new(search, claim, shape, candidate)));

    private bool Refine(Candidates candidates)
    {
        bool gained = false;
        while (!gained && CanAfford && _failed.TryDequeue(out var attempt))
        {
            gained = Pay(candidates, () => attempt.Refine() && Prove(attempt));
        }

        return gained;
    }

    private bool Prove(LoopAttempt attempt)
    {
        bool holds = attempt.Prove();
        if (holds)
        {
            search.Tally.Accelerations++;
            Array.ForEach(attempt.Shape.Heads, grew);
        }
        else if (attempt.Refinements < RefinementLimit)
        {
            _failed.Enqueue(attempt);
        }

        return holds;
    }

    private bool Pay(Candidates candidates, Func<bool> attempt)
    {
        long before = _reasoner.Budget.Spent;
        using var limit = _reasoner.Budget.Limit(Math.Max(LeastAllowance * candidates.Growths, _credit));
        bool gained = false;
        try
        {
            gained = attempt();
        }
        catch (UndecidedException)
        {
            // An attempt that is cut short has simply failed.
        }

        _credit -= gained && ++candidates.Successes <= FreeSuccesses ? 0 : 1 + _reasoner.Budget.Spent - before;
        return gained;
    }

    /// <summary>A guess that failed may succeed once the claim is larger, so one of its form returns when the growths have doubled.</summary>
    private bool IsDue(LoopShape shape, Candidate candidate, int growths)
    {
        var table = _reasoner.Table;
        var direction = table.And(candidate.Rank.Excesses.Select(excess => table.AtMostZero(excess - excess.Constant)));
        var literals = candidate.States.Literals();
        var form = literals.Select(literal =>
            literal.IsNumericBound && !literals.Exists(literal.Pins) && shape.CanMove(literal) ? $"{literal.Term.Id}{(int)literal.Kind}." : $"{literal.Id}");
        string key = $"{shape.Heads[0]} {shape.Name} {direction.Id} {candidate.Rank.Excesses.Length} {candidate.Rank.IsSum} {string.Join(' ', form)}";
        if (_triedAt.TryGetValue(key, out int last) && growths < 2 * last)
        {
            return false;
        }

        _triedAt[key] = growths;
        return true;
    }
}

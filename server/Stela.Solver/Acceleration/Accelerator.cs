using Stela.Logic;

namespace Stela.Solver;

/// <summary>Decides which loops to try for one fixpoint, and when.</summary>
internal sealed class Accelerator(SearchContext search, UnderApproximation claim, AccelerationBudget purse, Action<int> grew)
{
    private const int RefinementLimit = 4;
    private const int CubesBeforeDescent = 6;

    // Loops that keep succeeding at one location are not getting anywhere, so later ones are paid for like failures.
    private const int FreeSuccesses = 12;

    private readonly Reasoner _reasoner = claim.Arena.Reasoner;
    private readonly Dictionary<int, Candidates> _candidates = [];
    private readonly Dictionary<string, int> _triedAt = [];
    private readonly Queue<LoopAttempt> _failed = [];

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
        if (!_candidates.TryGetValue(location, out var candidates))
        {
            return false;
        }

        _failed.Clear();
        Dictionary<string, LoopShape> known = [];
        bool TryAll(GuessKind kind) => shapes.Any(shape => TryGuesses(candidates, kind, known.TryAdd(shape.Name, shape) ? shape : known[shape.Name]));

        bool isUrgent = urgency > 2;
        return Descend(location, candidates) || TryAll(GuessKind.Ray)
            || (isUrgent && (TryAll(GuessKind.Slack) || TryAll(GuessKind.Distance)))
            || TryAll(GuessKind.MovedBound) || Refine(candidates)
            || (urgency > 3 && (TryAll(GuessKind.Trend) || TryAll(GuessKind.StandingBound) || Refine(candidates)));
    }

    private bool Descend(int location, Candidates candidates)
    {
        if (candidates.Recent.Length < CubesBeforeDescent || !claim.Arena.Successors[location].Contains(location))
        {
            return false;
        }

        // Not paid for while it succeeds, and given up at the first failure.
        var account = new Account("descent", 20, IsCostly: false);
        int gains = candidates.Recent.TakeWhile(cube => purse.CanAfford(account) && purse.Pay(account, true, () => DepthFirstPreimage.Follow(claim, location, cube))).Count();
        if (gains > 0)
        {
            grew(location);
        }

        return gains > 0;
    }

    private bool TryGuesses(Candidates candidates, GuessKind kind, LoopShape shape)
    {
        var account = new Account($"{shape.Name} {(int)kind}", shape.Weight * (kind switch { GuessKind.Ray => 6, GuessKind.MovedBound => 3, _ => 1 }), shape.HasFixpoint);
        bool Try(Candidate candidate) => purse.CanAfford(account) && purse.Pay(account, candidates.Successes < FreeSuccesses, () =>
            !claim.Contains(shape.Heads[0], candidate.States) && Prove(candidates, new(search, claim, shape, candidate)));

        bool gained = false;
        bool GoesOn(Candidate _) => purse.CanAfford(account) && !claim[shape.Heads[0]].IsTrue;
        foreach (var candidate in purse.CanAfford(account) ? candidates.Guess(kind, shape).TakeWhile(GoesOn) : [])
        {
            // A success leads straight on to the next, without the plain step that would spread out in all directions.
            var next = IsDue(shape, candidate, candidates.Growths) && Try(candidate) ? candidate : null;
            gained |= next is not null;
            while (next is not null)
            {
                next = candidates.Beyond(next.States, shape.CanMove).FirstOrDefault(Try);
            }
        }

        return gained;
    }

    private bool Refine(Candidates candidates)
    {
        bool gained = false;
        while (!gained && _failed.TryDequeue(out var attempt))
        {
            var account = new Account($"{attempt.Shape.Name} refined", attempt.Shape.Weight * 4, attempt.Shape.HasFixpoint);
            gained = purse.CanAfford(account) && purse.Pay(account, candidates.Successes < FreeSuccesses, () => attempt.Refine() && Prove(candidates, attempt));
        }

        return gained;
    }

    private bool Prove(Candidates candidates, LoopAttempt attempt)
    {
        bool holds = attempt.Prove();
        if (holds)
        {
            search.Tally.Accelerations++;
            candidates.Successes++;
            Array.ForEach(attempt.Shape.Heads, grew);
        }
        else if (attempt.Refinements < RefinementLimit)
        {
            _failed.Enqueue(attempt);
        }

        return holds;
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

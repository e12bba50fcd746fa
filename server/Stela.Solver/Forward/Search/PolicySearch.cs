using Stela.Games;

namespace Stela.Solver.Forward;

/// <summary>How a contestant fared against the opponents, from worst to best.</summary>
internal enum Standing
{
    Beaten,

    /// <summary>It was behind when some play was cut off, and may yet win.</summary>
    Behind,
    Unbeaten,
}

/// <param name="Fitness">Among the beaten: higher for those that beat more opponents or last longer.</param>
/// <param name="Fingerprint">Equal for contestants that played alike.</param>
internal sealed record TrialRecord(
    Contestant Contestant,
    Standing Standing,
    double Fitness,
    long Fingerprint,
    Contestant HardestOpponent);

/// <summary>
/// Looks for one player's policies that no known opponent beats: first among the constant ones, then in turns among
/// the tracking ones and by hill climbing. The other player's search supplies the opponents.
/// </summary>
internal sealed class PolicySearch(
    Player player,
    IEnumerable<Contestant> constant,
    IEnumerable<Contestant> tracking,
    PolicyMutation mutation,
    Simulator simulator,
    WorkMeter meter)
{
    private const int MostOpponents = 14;
    private const int ClimbLength = 100;
    private const int EliteSize = 8;
    private const double Winning = 1;
    private const int ShortPlay = 1000;

    private readonly IEnumerator<Contestant> _constant = constant.GetEnumerator();
    private readonly IEnumerator<Contestant> _tracking = tracking.GetEnumerator();
    private readonly List<Contestant> _opponents = [];
    private readonly List<TrialRecord> _elite = [];
    private readonly List<TrialRecord> _seeds = [];
    private readonly HashSet<long> _seen = [];
    private TrialRecord? _climber;
    private List<Visit>? _worstPlay;
    private int _failures;

    // The best change so far is taken once this climb's sample size has been tried.
    private TrialRecord? _bestChange;
    private int _sampleSize;
    private int _tried;

    // The work spent on tracking policies, less that spent on climbing.
    private long _balance;

    public Player Player => player;

    public int Horizon { get; init; }

    /// <summary>Whether it has tried all the constant policies.</summary>
    public bool IsClimbing { get; private set; }

    public IReadOnlyList<Contestant> Opponents => _opponents;

    public void AddOpponent(Contestant opponent)
    {
        _opponents.Insert(0, opponent);
        if (_opponents.Count > MostOpponents)
        {
            _opponents.RemoveAt(_opponents.FindLastIndex(other => other.Restlessness == 0));
        }
    }

    /// <summary>Tries one more policy, and returns it if it is worth a proof and plays unlike all before.</summary>
    public TrialRecord? Step()
    {
        IsClimbing = IsClimbing || !_constant.MoveNext();
        var record = IsClimbing
            ? TrackOrClimb()
            : Evaluate(_constant.Current, _seeds.Count < EliteSize ? 0 : _elite[^1].Fitness);
        if (!_seen.Add(record.Fingerprint))
        {
            return null;
        }

        if (!IsClimbing)
        {
            _seeds.Add(record);
        }

        int place = _elite.FindIndex(other => other.Fitness < record.Fitness);
        _elite.Insert(place < 0 ? _elite.Count : place, record);
        _elite.RemoveRange(Math.Min(EliteSize, _elite.Count), Math.Max(0, _elite.Count - EliteSize));
        return record.Standing == Standing.Unbeaten || (record.Standing == Standing.Behind && !IsClimbing)
            ? record
            : null;
    }

    /// <summary>A search for a policy that beats one opponent alone. It starts from the given ones.</summary>
    public PolicySearch BestResponse(Contestant opponent, IEnumerable<Contestant> known)
    {
        List<Contestant> seeds = [.. known.Where(contestant => contestant.Restlessness == 0)];
        var search = new PolicySearch(player, seeds, [], mutation, simulator, meter) { Horizon = Horizon };
        search.AddOpponent(opponent);
        return search;
    }

    public Standing Against(Contestant contestant, Contestant opponent) => Judge(Play(contestant, opponent));

    private Standing Judge(PlayOutcome outcome) =>
        outcome.Leader == player ? Standing.Unbeaten : outcome.IsFinal ? Standing.Beaten : Standing.Behind;

    /// <summary>A restless opponent does no slow harm, so a lead over it after a short play is enough.</summary>
    private PlayOutcome Play(Contestant contestant, Contestant opponent) =>
        opponent.Restlessness > 0 && Horizon > 2 * ShortPlay
            && simulator.Play(contestant, opponent, ShortPlay) is var early
            && (early.IsFinal || early.Leader == player)
            ? early
            : simulator.Play(contestant, opponent, Horizon);

    /// <summary>Among plays that are not won, one that gets further or lasts longer is better.</summary>
    private double Score(PlayOutcome outcome)
    {
        double length = Math.Log(outcome.Rounds) / Math.Log(Horizon);
        return outcome.Leader == player ? Winning : (outcome.Variety + (outcome.IsFinal ? 0.8 * length : 0.9)) / 100;
    }

    private TrialRecord TrackOrClimb()
    {
        long before = meter.Spent;
        bool tracks = _balance <= 0 && _tracking.MoveNext();
        var record = tracks ? Evaluate(_tracking.Current, Winning) : Climb();
        _balance += (tracks ? 1 : -1) * (meter.Spent - before);
        return record;
    }

    private TrialRecord Climb()
    {
        if (_climber is null || _failures > ClimbLength)
        {
            // Simple policies are the easiest to prove, so every other climb starts afresh from one.
            var from = mutation.Any(mutation.Any([_seeds, _elite]));
            _climber = Evaluate(from.Contestant, 0);
            _worstPlay = null;
            _bestChange = null;
            _sampleSize = mutation.Any<int>([1, 12, 80]);
            _tried = 0;
            _failures = _climber.Standing == Standing.Unbeaten ? ClimbLength - 4 : 0;
        }

        _worstPlay ??= simulator.Trace(_climber.Contestant, _climber.HardestOpponent, Horizon);
        var policy = _climber.Contestant.Policy;
        var varied = mutation.Vary(policy, _worstPlay);
        double best = (_bestChange ?? _climber).Fitness;
        MoveToFront(_climber.HardestOpponent);
        var record = Evaluate(_climber.Contestant with { Policy = varied }, best);
        if (record.Standing == Standing.Unbeaten)
        {
            _failures = int.MaxValue;
            return Simplified(record);
        }

        _failures++;
        if (record.Fitness > best)
        {
            _bestChange = record;
        }
        else if (record.Fitness == best && varied.Overrides.Length < policy.Overrides.Length)
        {
            _bestChange = Evaluate(record.Contestant, 0);
        }

        if (++_tried >= _sampleSize && _bestChange is not null)
        {
            _failures = _bestChange.Fitness > _climber.Fitness ? _failures / 2 : _failures;
            _climber = _bestChange;
            _bestChange = null;
            _worstPlay = null;
            _tried = 0;
        }

        return record;
    }

    /// <summary>Drops the parts that a winner can do without.</summary>
    private TrialRecord Simplified(TrialRecord record)
    {
        if (_seen.Contains(record.Fingerprint))
        {
            return record;
        }

        var simpler = PolicyMutation.Simplifications(record.Contestant.Policy)
            .Select(policy => Evaluate(record.Contestant with { Policy = policy }, Winning))
            .FirstOrDefault(trial => trial.Standing == Standing.Unbeaten);
        return simpler is null ? record : Simplified(simpler);
    }

    /// <summary>
    /// The fitness is that of the worst play. The plays stop once it cannot be better than what is needed.
    /// </summary>
    private TrialRecord Evaluate(Contestant contestant, double needed)
    {
        var standing = Standing.Unbeaten;
        double fitness = double.MaxValue;
        long fingerprint = 0;
        var hardest = _opponents[0];
        foreach (var opponent in _opponents)
        {
            var outcome = Play(contestant, opponent);
            standing = Judge(outcome) < standing ? Judge(outcome) : standing;
            fingerprint += outcome.Fingerprint;
            if (Score(outcome) < fitness)
            {
                fitness = Score(outcome);
                hardest = opponent;
            }

            if (fitness < needed || (fitness == needed && fitness < Winning))
            {
                break;
            }
        }

        MoveToFront(hardest);
        return new(contestant, standing, fitness, fingerprint, hardest);
    }

    /// <summary>With the hardest opponent first, most trials end after one play.</summary>
    private void MoveToFront(Contestant opponent)
    {
        if (_opponents.Remove(opponent))
        {
            _opponents.Insert(0, opponent);
        }
    }
}

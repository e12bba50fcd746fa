using Stela.Games;

namespace Stela.Solver.Forward;

/// <summary>How a contestant fared against the opponents, from worst to best.</summary>
internal enum Standing
{
    Beaten,

    /// <summary>It was behind in a play that had stopped advancing.</summary>
    Stalled,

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
    Contestant HardestOpponent)
{
    /// <summary>How near it came to a loss in the plays that it led. Room to spare makes a proof easier.</summary>
    public double Threat { get; init; }
}

/// <summary>
/// Looks for one player's policies that no known opponent beats: first among the constant ones, then in turns among
/// other families and by hill climbing. The other player's search supplies the opponents.
/// </summary>
/// <param name="families">Lists the other families, given the best constant policies.</param>
internal sealed class PolicySearch(
    Player player,
    IEnumerable<Contestant> constant,
    Func<List<Policy>, IEnumerable<Policy>[]> families,
    PolicyMutation mutation,
    Simulator simulator,
    WorkMeter meter)
{
    private const int MostOpponents = 14;
    private const int ClimbLength = 100;
    private const int EliteSize = 8;
    private const double Winning = 1;
    private const double LeastGain = 0.05;
    private const int ShortPlay = 1000;

    private readonly IEnumerator<Contestant> _constant = constant.GetEnumerator();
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

    // The families that have policies left, each with the work spent on it. Null stands for climbing.
    private PriorityQueue<IEnumerator<Policy>?, long>? _sources;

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
            ? ListOrClimb()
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
        return record.Standing == Standing.Unbeaten || (record.Standing > Standing.Beaten && !IsClimbing)
            ? record
            : null;
    }

    /// <summary>A search for a policy that beats one opponent alone. It starts from the given ones.</summary>
    public PolicySearch BestResponse(Contestant opponent, IEnumerable<Contestant> known)
    {
        List<Contestant> seeds = [.. known.Where(contestant => contestant.Restlessness == 0)];
        var search = new PolicySearch(player, seeds, _ => [], mutation, simulator, meter) { Horizon = Horizon };
        search.AddOpponent(opponent);
        return search;
    }

    /// <summary>The record after one more play.</summary>
    public TrialRecord Against(TrialRecord record, Contestant opponent)
    {
        var outcome = Play(record.Contestant, opponent);
        double score = Score(outcome);
        var standing = outcome.Leader == player ? Standing.Unbeaten
            : outcome.IsFinal ? Standing.Beaten
            : outcome.HasStalled ? Standing.Stalled
            : Standing.Behind;
        return record with
        {
            Standing = standing < record.Standing ? standing : record.Standing,
            Fitness = Math.Min(record.Fitness, score),
            Fingerprint = record.Fingerprint + outcome.Fingerprint,
            HardestOpponent = score < record.Fitness ? opponent : record.HardestOpponent,
            Threat = Math.Max(record.Threat, standing == Standing.Unbeaten ? outcome.Approach : 0),
        };
    }

    /// <summary>A restless opponent does no slow harm, so a lead over it after a short play is enough.</summary>
    private PlayOutcome Play(Contestant contestant, Contestant opponent) =>
        opponent.Restlessness > 0 && Horizon > 2 * ShortPlay
            && simulator.Play(contestant, opponent, ShortPlay) is var early
            && (early.IsFinal || early.Leader == player)
            ? early
            : simulator.Play(contestant, opponent, Horizon);

    /// <summary>
    /// Among plays that are not won, one that gets further or lasts longer is better. Among the others, a safer one is.
    /// </summary>
    private double Score(PlayOutcome outcome)
    {
        double length = Math.Log(outcome.Rounds) / Math.Log(Horizon);
        double endurance = outcome.IsFinal ? 0.8 * length : 0.9;
        return outcome.Leader == player
            ? Winning + Math.Round(1 - outcome.Approach, 1)
            : (Math.Min(outcome.Variety, 90) + (0.3 * endurance) + (0.7 * outcome.Approach)) / 100;
    }

    private TrialRecord ListOrClimb()
    {
        if (_sources is null)
        {
            var best = _seeds.OrderByDescending(seed => seed.Fitness).Take(2).Select(seed => seed.Contestant.Policy);
            _sources = new([(null, 1)]);
            _sources.EnqueueRange(families([.. best]).Select(family => family.GetEnumerator()), 0);
        }

        _sources.TryDequeue(out var source, out long spent);
        if (source?.MoveNext() == false)
        {
            return ListOrClimb();
        }

        long before = meter.Spent;
        var record = source is null ? Climb() : Evaluate(new(source.Current), Winning);
        _sources.Enqueue(source, spent + meter.Spent - before);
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
            _failures = _climber.Standing == Standing.Unbeaten ? ClimbLength / 2 : 0;
        }

        _worstPlay ??= simulator.Trace(_climber.Contestant, _climber.HardestOpponent, Horizon);
        var policy = _climber.Contestant.Policy;
        var varied = mutation.Vary(policy, _worstPlay);
        double best = (_bestChange ?? _climber).Fitness;
        MoveToFront(_climber.HardestOpponent);
        var record = Evaluate(_climber.Contestant with { Policy = varied }, best < Winning ? best : best + LeastGain);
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
        TrialRecord record = new(contestant, Standing.Unbeaten, double.MaxValue, 0, _opponents[0]);
        foreach (var opponent in _opponents)
        {
            record = Against(record, opponent);
            if (record.Fitness < needed || (record.Fitness == needed && needed < Winning))
            {
                // A winner that is no safer than the one it came from is not worth the other plays.
                bool isWinner = record.Standing == Standing.Unbeaten;
                record = isWinner ? record with { Standing = Standing.Beaten, Fitness = 0 } : record;
                break;
            }
        }

        MoveToFront(record.HardestOpponent);
        return record;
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

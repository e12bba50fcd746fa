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
internal sealed record Record(Contestant Contestant, Standing Standing, double Fitness, long Fingerprint);

/// <summary>
/// Looks for one player's policies that no known opponent beats: first among the listed ones, then by hill climbing. The
/// other player's search supplies the opponents.
/// </summary>
internal sealed class PolicySearch(Player player, PolicySpace space, Simulator simulator, IEnumerable<Contestant> listed)
{
    private const int MostOpponents = 14;
    private const int ClimbLength = 60;
    private const int EliteSize = 8;

    private readonly IEnumerator<Contestant> _listed = listed.GetEnumerator();
    private readonly List<Contestant> _opponents = [];
    private readonly List<Record> _elite = [];
    private readonly List<Contestant> _seeds = [];
    private readonly HashSet<long> _seen = [];
    private Record? _climber;
    private int _failures;

    public int Horizon { get; set; }

    /// <summary>Whether it has tried all the listed policies.</summary>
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
    public Record? Step()
    {
        IsClimbing = IsClimbing || !_listed.MoveNext();
        var record = IsClimbing ? Climb() : Evaluate(_listed.Current, _elite.Count < EliteSize ? 0 : _elite[^1].Fitness);
        if (!_seen.Add(record.Fingerprint))
        {
            return null;
        }

        if (!IsClimbing && record.Contestant.Policy.Setpoints.Length == 0)
        {
            _seeds.Add(record.Contestant);
        }

        int place = _elite.FindIndex(other => other.Fitness < record.Fitness);
        _elite.Insert(place < 0 ? _elite.Count : place, record);
        _elite.RemoveRange(Math.Min(EliteSize, _elite.Count), Math.Max(0, _elite.Count - EliteSize));
        return record.Standing == Standing.Unbeaten || (record.Standing == Standing.Behind && !IsClimbing) ? record : null;
    }

    public Standing Against(Contestant contestant, Contestant opponent) => Judge(simulator.Play(contestant, opponent, Horizon));

    private Standing Judge(PlayOutcome outcome) =>
        outcome.Leader == player ? Standing.Unbeaten : outcome.IsFinal ? Standing.Beaten : Standing.Behind;

    private Record Climb()
    {
        if (_climber is null || _climber.Standing == Standing.Unbeaten || _failures > ClimbLength)
        {
            // Simple policies are the easiest to prove, so every other climb starts afresh from one.
            var from = space.Any([space.Any(_seeds), space.Any(_elite).Contestant]);
            _climber = Evaluate(from, 0) with { Standing = Standing.Beaten };
            _failures = 0;
        }

        var varied = _climber.Contestant with { Policy = space.Vary(_climber.Contestant.Policy) };
        var record = Evaluate(varied, _climber.Fitness);
        bool isBetter = record.Fitness > _climber.Fitness;
        bool isLonger = varied.Policy.Overrides.Length > _climber.Contestant.Policy.Overrides.Length;
        _failures = isBetter ? _failures / 2 : _failures + 1;
        if (isBetter || (record.Fitness == _climber.Fitness && !isLonger))
        {
            _climber = record;
        }

        return record.Standing == Standing.Unbeaten ? Simplified(record) : record;
    }

    /// <summary>Drops the overrides that a winner can do without.</summary>
    private Record Simplified(Record record)
    {
        for (int index = record.Contestant.Policy.Overrides.Length - 1; index >= 0 && !_seen.Contains(record.Fingerprint); index--)
        {
            var policy = record.Contestant.Policy;
            var shorter = policy with { Overrides = [.. policy.Overrides[..index], .. policy.Overrides[(index + 1)..]] };
            var tried = Evaluate(record.Contestant with { Policy = shorter }, record.Fitness);
            record = tried.Standing == Standing.Unbeaten ? tried : record;
        }

        return record;
    }

    /// <summary>The fitness is that of the worst play. The plays stop once it is below the given one.</summary>
    private Record Evaluate(Contestant contestant, double needed)
    {
        var standing = Standing.Unbeaten;
        double fitness = double.MaxValue;
        long fingerprint = 0;
        int hardest = 0;
        for (int index = 0; index < _opponents.Count && (standing != Standing.Beaten || fitness >= needed); index++)
        {
            var outcome = simulator.Play(contestant, _opponents[index], Horizon);
            var judged = Judge(outcome);
            double score = (int)judged + (judged == Standing.Beaten ? 0.99 * outcome.Rounds / Horizon : 0);
            fingerprint += outcome.Fingerprint;
            if (score < fitness)
            {
                standing = judged;
                fitness = score;
                hardest = index;
            }

            if (judged != Standing.Unbeaten && IsClimbing && fitness < needed)
            {
                break;
            }
        }

        // The hardest opponent goes first, which ends most later trials after one play.
        var opponent = _opponents[hardest];
        _opponents.RemoveAt(hardest);
        _opponents.Insert(0, opponent);
        return new(contestant, standing, fitness, fingerprint);
    }
}

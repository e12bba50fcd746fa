using Stela.Games;

namespace Stela.Solver.Forward;

/// <summary>
/// Shares work between the searches of both players and the attempts to prove what they find. The job that has had the
/// least work for its weight goes next, so a run always takes the same path.
/// </summary>
internal sealed class Portfolio
{
    private const long EntryFee = 100_000;
    private const int MostChallengers = 6;
    private const double ThreatOfComplexity = 0.05;

    private readonly Tournament _tournament;
    private readonly Func<Contestant, ProofAttempt> _attempt;
    private readonly WorkMeter _meter;
    private readonly List<Job> _jobs = [];

    public Portfolio(Tournament tournament, Func<Contestant, ProofAttempt> attempt, WorkMeter meter)
    {
        _tournament = tournament;
        _attempt = attempt;
        _meter = meter;
        Start(new(Player.System), Search);
        Start(new(Player.Environment), Search);
    }

    /// <summary>Gives one job a turn.</summary>
    public ForwardResult? Step()
    {
        var job = _jobs.MinBy(job => (job.Spent + EntryFee) * job.Weight)!;
        long before = _meter.Spent;
        _meter.Charge(100 + _jobs.Count);
        if (!job.Steps.MoveNext())
        {
            _jobs.Remove(job);
            return null;
        }

        job.Spent += _meter.Spent - before;
        return job.Steps.Current;
    }

    private void Start(Job job, Func<Job, IEnumerable<ForwardResult?>> steps)
    {
        job.Steps = steps(job).GetEnumerator();
        _jobs.Add(job);
    }

    /// <summary>An attempt gets this many times less work for how its contestant has fared.</summary>
    private static double Doubt(Standing standing) => standing switch
    {
        Standing.Unbeaten => 1,
        Standing.Behind => 3,
        _ => 20,
    };

    /// <summary>A policy that is found again plays unlike before, as it meets new opponents.</summary>
    private bool IsNew(Contestant contestant) => !Attempts(contestant.Policy.Player)
        .Select(job => job.Record!.Contestant)
        .Any(known => known.Start == contestant.Start && known.Policy.IsLike(contestant.Policy));

    private IEnumerable<Job> Attempts(Player player) =>
        _jobs.Where(job => job.Record is not null && job.Player == player);

    /// <summary>Of the attempts with one standing, the simplest and safest policy gets the most work.</summary>
    private void Reweigh(Player player)
    {
        foreach (var peers in Attempts(player).GroupBy(job => job.Record!.Standing))
        {
            var ranked = peers.OrderBy(job =>
                job.Record!.Threat + (ThreatOfComplexity * job.Record.Contestant.Policy.Complexity));
            foreach (var (rank, job) in ranked.Index())
            {
                job.Weight = Math.Pow(1 + rank, 1.5) * Doubt(peers.Key);
            }
        }
    }

    private IEnumerable<ForwardResult?> Search(Job own)
    {
        var search = _tournament[own.Player];
        for (int winners = 0; ;)
        {
            if (search.Step() is { } record && IsNew(record.Contestant))
            {
                bool isDoubted = record.Standing != Standing.Unbeaten;
                Start(new(own.Player) { Record = record }, Prove);
                Reweigh(own.Player);
                winners += isDoubted ? 0 : 1;
                if (!isDoubted && (winners <= MostChallengers || int.IsPow2(winners)))
                {
                    Challenge(record.Contestant);
                }
            }

            // The environment seldom needs more than constant inputs.
            bool isUnpromising = search.IsClimbing && own.Player == Player.Environment;
            own.Weight = (isUnpromising ? 4 : 0.5) * (1 + Attempts(own.Player).Count(job => !job.IsDoubted));
            yield return null;
        }
    }

    /// <summary>
    /// Between its analyses, an attempt spends a quarter as much on looking for an opponent that beats its contestant.
    /// </summary>
    private IEnumerable<ForwardResult?> Prove(Job own)
    {
        var contestant = own.Record!.Contestant;
        var refutation = _tournament[own.Player.Opponent()].BestResponse(contestant, _tournament[own.Player].Opponents);
        long refuting = 0;
        foreach (var result in _attempt(contestant).Steps())
        {
            yield return result;
            while (!own.IsDoubted && 5 * refuting < own.Spent)
            {
                long before = _meter.Spent;
                if (refutation.Step() is { Standing: Standing.Unbeaten } answer)
                {
                    Challenge(answer.Contestant);
                }

                refuting += _meter.Spent - before;
                yield return null;
            }
        }
    }

    /// <summary>
    /// Makes a contestant an opponent in the other player's search, and drops or delays the attempts that it beats.
    /// </summary>
    private void Challenge(Contestant challenger)
    {
        var rival = _tournament[challenger.Policy.Player.Opponent()];
        rival.AddOpponent(challenger);
        foreach (var job in Attempts(rival.Player))
        {
            job.Record = rival.Against(job.Record!, challenger);
        }

        _jobs.RemoveAll(job => job.Record?.Standing == Standing.Beaten);
        Reweigh(rival.Player);
    }

    /// <summary>
    /// A player's search, or an attempt to prove that a contestant wins. The heavier it is, the less work it gets.
    /// </summary>
    private sealed class Job(Player player)
    {
        public Player Player => player;

        /// <summary>Null for a search.</summary>
        public TrialRecord? Record { get; set; }

        public IEnumerator<ForwardResult?> Steps { get; set; } = null!;

        public long Spent { get; set; }

        public double Weight { get; set; } = 1;

        public bool IsDoubted => Record?.Standing != Standing.Unbeaten;
    }
}

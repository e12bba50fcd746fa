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

    // An attempt gets this many times less work if its contestant was behind in some play.
    private const double Doubt = 3;

    private readonly Tournament _tournament;
    private readonly Func<Contestant, ProofAttempt> _attempt;
    private readonly WorkMeter _meter;
    private readonly List<Job> _jobs = [];

    public Portfolio(Tournament tournament, Func<Contestant, ProofAttempt> attempt, WorkMeter meter)
    {
        _tournament = tournament;
        _attempt = attempt;
        _meter = meter;
        Start(new(Player.System, null), Search);
        Start(new(Player.Environment, null), Search);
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

    private int Attempts(Player player, bool isDoubted) =>
        _jobs.Count(job => job.Contestant is not null && job.Player == player && job.IsDoubted == isDoubted);

    private IEnumerable<ForwardResult?> Search(Job own)
    {
        var search = _tournament[own.Player];
        for (int winners = 0; ;)
        {
            if (search.Step() is { } record)
            {
                bool isDoubted = record.Standing != Standing.Unbeaten;
                double weight = Math.Pow(1 + Attempts(own.Player, isDoubted), 1.5) * (isDoubted ? Doubt : 1);
                Start(new(own.Player, record.Contestant) { Weight = weight, IsDoubted = isDoubted }, Prove);
                winners += isDoubted ? 0 : 1;
                if (!isDoubted && (winners <= MostChallengers || int.IsPow2(winners)))
                {
                    Challenge(record.Contestant);
                }
            }

            // The environment seldom needs more than constant inputs.
            bool isUnpromising = search.IsClimbing && own.Player == Player.Environment;
            own.Weight = (isUnpromising ? 4 : 0.5) * (1 + Attempts(own.Player, isDoubted: false));
            yield return null;
        }
    }

    /// <summary>
    /// Between its analyses, an attempt spends a quarter as much on looking for an opponent that beats its contestant.
    /// </summary>
    private IEnumerable<ForwardResult?> Prove(Job own)
    {
        var contestant = own.Contestant!;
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
        foreach (var job in _jobs.FindAll(job => job.Contestant is not null && job.Player == rival.Player))
        {
            var standing = rival.Against(job.Contestant!, challenger);
            if (standing == Standing.Beaten)
            {
                _jobs.Remove(job);
            }
            else if (standing == Standing.Behind && !job.IsDoubted)
            {
                job.IsDoubted = true;
                job.Weight *= Doubt;
            }
        }
    }

    /// <summary>
    /// A player's search, or an attempt to prove that a contestant wins. The heavier it is, the less work it gets.
    /// </summary>
    private sealed class Job(Player player, Contestant? contestant)
    {
        public Player Player => player;

        public Contestant? Contestant => contestant;

        public IEnumerator<ForwardResult?> Steps { get; set; } = null!;

        public long Spent { get; set; }

        public double Weight { get; set; } = 1;

        public bool IsDoubted { get; set; }
    }
}

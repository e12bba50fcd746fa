using Stela.Games;

namespace Stela.Solver.Forward;

/// <summary>
/// Decides the start of a game by guessing a simple policy for one player and proving that it wins. The searches of both
/// players and the attempts at proofs take turns by the work that each has had, so a run always takes the same path.
/// </summary>
internal sealed class ForwardEngine
{
    /// <summary>The work after which it gives up.</summary>
    public const long MostTicks = 2_000_000_000;

    private const long SetUpAllowance = 20_000_000;
    private const long EntryFee = 100_000;
    private const int ProbeRounds = 200;
    private const int ShortestHorizon = 400;
    private const int LongestHorizon = 200_000;
    private const int ListedOpponents = 8;

    private readonly WorkMeter _meter;
    private readonly IEnumerator<ForwardResult?> _steps;
    private readonly List<Job> _jobs = [];

    public ForwardEngine(Game game, CancellationToken cancellation)
    {
        Game = game;
        _meter = new(cancellation);
        _steps = Steps(game).GetEnumerator();
    }

    public Game Game { get; }

    public bool IsFinished { get; private set; }

    public long Spent => _meter.Spent;

    /// <summary>Goes on until it has a result, gives up, or has spent this many ticks in all.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public ForwardResult? Run(long ticks)
    {
        ForwardResult? result = null;
        try
        {
            while (!IsFinished && Spent < ticks)
            {
                result = _steps.MoveNext() ? _steps.Current : null;
                IsFinished = result is not null || _jobs.Count == 0 || Spent >= MostTicks;
            }
        }
        catch (Exception failure) when (failure is AbandonedException or InsufficientExecutionStackException)
        {
            IsFinished = true;
        }

        return result;
    }

    /// <summary>Several times the rounds that the slowest variable needs to cross the values that matter to it.</summary>
    private static int EstimateHorizon(CompiledGame game, PolicySpace space, Simulator simulator, Contestant system, Contestant environment)
    {
        double[] previous = environment.Start!;
        double[] distances = new double[game.Size];
        int rounds = 0;
        simulator.Play(system, environment, ProbeRounds, state =>
        {
            rounds++;
            Array.ForEach(game.Numbers, slot => distances[slot] += Math.Abs(state[slot] - previous[slot]));
            previous = state;
        });
        double slowest = game.Numbers
            .Where(slot => distances[slot] > 0 && double.IsFinite(distances[slot]))
            .Select(slot => space.Span(Direction.Axis(game.Size, slot)) * rounds / distances[slot])
            .DefaultIfEmpty()
            .Max();
        return (int)Math.Clamp(6 * slowest, ShortestHorizon, LongestHorizon);
    }

    private IEnumerable<ForwardResult?> Steps(Game source)
    {
        var game = new CompiledGame(source);
        if (game.Winners[source.Start] is not null)
        {
            yield break;
        }

        var landmarks = new Landmarks(game);
        if (_meter.Try(SetUpAllowance, () => StartPoints.Of(game, _meter)) is not [_, ..] starts)
        {
            yield break;
        }

        Begin(game, landmarks, new PolicySpace(game, landmarks, starts));
        while (true)
        {
            var job = _jobs.MinBy(job => (job.Spent + EntryFee) * job.Weight)!;
            long before = Spent;
            _meter.Charge(100 + _jobs.Count);
            if (!job.Steps.MoveNext())
            {
                _jobs.Remove(job);
                continue;
            }

            job.Spent += Spent - before;
            yield return job.Steps.Current;
        }
    }

    private void Begin(CompiledGame game, Landmarks landmarks, PolicySpace space)
    {
        var simulator = new Simulator(game, _meter);
        var forms = new ExactForms(game);
        Contestant Restless(Player player, double restlessness) =>
            new(space.First(player), player == Player.System ? null : space.Starts[^1], restlessness);

        // Inputs that play alike count once, and those that give the game away at once come last.
        var randomSystem = Restless(Player.System, 0.3);
        List<Contestant> environments = [.. space.Constant(Player.Environment)
            .SelectMany(policy => space.Starts.Select(start => new Contestant(policy, start)))
            .Select(contestant => (Contestant: contestant, Outcome: simulator.Play(contestant, randomSystem, ProbeRounds)))
            .OrderBy(trial => trial.Outcome is { Leader: Player.System, Rounds: 1 })
            .DistinctBy(trial => (trial.Outcome.Fingerprint, trial.Outcome.Leader))
            .Select(trial => trial.Contestant)];
        List<Contestant> systems = [.. space.Constant(Player.System).Select(policy => new Contestant(policy))];
        var tracking = space.Tracking(policy => simulator.FirstStep(policy, environments[0]));

        int horizon = EstimateHorizon(game, space, simulator, randomSystem, environments[0]);
        var listed = systems.Concat(tracking.Select(policy => new Contestant(policy)));
        var system = new PolicySearch(Player.System, space, simulator, listed) { Horizon = horizon };
        var environment = new PolicySearch(Player.Environment, space, simulator, environments) { Horizon = horizon };
        Contestant[] restless = [Restless(Player.Environment, 0.5), Restless(Player.Environment, 0.03)];
        restless.Concat(environments.Take(ListedOpponents).Reverse()).ToList().ForEach(system.AddOpponent);
        systems.Take(ListedOpponents).Append(randomSystem).Reverse().ToList().ForEach(environment.AddOpponent);

        ProofAttempt Attempt(Contestant contestant, PolicySearch search) =>
            new(game, landmarks, forms, contestant, () => Samples(simulator, contestant, search), _meter);
        AddSearch(system, environment, Attempt);
        AddSearch(environment, system, Attempt);
    }

    private static List<double[]> Samples(Simulator simulator, Contestant contestant, PolicySearch search)
    {
        const int Kept = 4000;
        List<double[]> states = [];
        foreach (var opponent in search.Opponents)
        {
            int round = 0;
            int stride = 1 + (search.Horizon / Kept);
            states.Add(contestant.Start ?? opponent.Start!);
            simulator.Play(contestant, opponent, search.Horizon, state =>
            {
                if (++round % stride == 0 || round < ProbeRounds)
                {
                    states.Add(state);
                }
            });
        }

        return states;
    }

    private void AddSearch(PolicySearch search, PolicySearch rival, Func<Contestant, PolicySearch, ProofAttempt> attempt)
    {
        const int MostRivals = 6;
        const double Doubt = 4;
        Job own = null!;
        int unbeaten = 0;
        int behind = 0;
        IEnumerable<ForwardResult?> Search()
        {
            while (true)
            {
                if (search.Step() is { } record)
                {
                    bool isUnbeaten = record.Standing == Standing.Unbeaten;
                    double weight = isUnbeaten ? Math.Pow(++unbeaten, 1.5) : Doubt * Math.Pow(++behind, 1.5);
                    var steps = attempt(record.Contestant, search).Steps().GetEnumerator();
                    _jobs.Add(new(steps, record.Contestant) { Weight = weight });
                    if (isUnbeaten && (unbeaten <= MostRivals || int.IsPow2(unbeaten)))
                    {
                        Challenge(rival, record.Contestant, Doubt);
                    }
                }

                // The environment seldom needs more than constant inputs.
                bool isUnpromising = search.IsClimbing && search.Opponents[0].Policy.Player == Player.System;
                own.Weight = (isUnpromising ? 6 : 1) * (1 + Math.Log2(1 + unbeaten));
                yield return null;
            }
        }

        _jobs.Add(own = new(Search().GetEnumerator(), null));
    }

    /// <summary>Makes a winner an opponent in the rival's search, and drops or delays the rival's attempts that it beats.</summary>
    private void Challenge(PolicySearch rival, Contestant winner, double doubt)
    {
        rival.AddOpponent(winner);
        foreach (var job in _jobs.FindAll(job => job.Contestant?.Policy.Player == winner.Policy.Player.Opponent()))
        {
            var standing = rival.Against(job.Contestant!, winner);
            if (standing == Standing.Beaten)
            {
                _jobs.Remove(job);
            }
            else if (standing == Standing.Behind && !job.IsDoubted)
            {
                job.IsDoubted = true;
                job.Weight *= doubt;
            }
        }
    }

    /// <summary>A search, or an attempt to prove that a contestant wins. The heavier it is, the less work it gets.</summary>
    private sealed class Job(IEnumerator<ForwardResult?> steps, Contestant? contestant)
    {
        public IEnumerator<ForwardResult?> Steps => steps;

        public Contestant? Contestant => contestant;

        public long Spent { get; set; }

        public double Weight { get; set; } = 1;

        public bool IsDoubted { get; set; }
    }
}

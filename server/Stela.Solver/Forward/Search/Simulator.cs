using Stela.Games;

namespace Stela.Solver.Forward;

/// <summary>One side of a simulated play.</summary>
/// <param name="Start">For the environment, the start state that it picks.</param>
/// <param name="Restlessness">The chance in each round that it changes its defaults and priorities at random.</param>
internal sealed record Contestant(Policy Policy, double[]? Start = null, double Restlessness = 0);

/// <param name="Leader">Who has won, or would win if the play went on as in its second half.</param>
/// <param name="IsFinal">Whether the play ended or came back to an earlier state.</param>
/// <param name="Fingerprint">Equal for plays through the same states.</param>
internal readonly record struct PlayOutcome(Player Leader, bool IsFinal, int Rounds, long Fingerprint)
{
    /// <summary>The number of locations that it visited, as a sign of progress.</summary>
    public int Variety { get; init; }

    /// <summary>Whether it was cut off because it no longer advanced.</summary>
    public bool HasStalled { get; init; }

    /// <summary>How near the player who is not leading came to one more location, from 0 to 1.</summary>
    public double Approach { get; init; }
}

/// <summary>A state of a play, and the action that led to it.</summary>
internal readonly record struct Visit(int Location, double[] State, int Action);

/// <summary>Plays two policies against each other in floating point. Its results only guide the search.</summary>
internal sealed class Simulator : Interpreter<double>
{
    private const double Noise = 1e-9;
    private const int ShortestPlay = 200;
    private const int MeasuringInterval = 8;

    // A play ends when it has gone on this many times as long as it took to its last advance.
    private const int Patience = 4;

    private readonly WorkMeter _meter;
    private readonly PolicyRunner<double> _runner;
    private readonly int[] _colours;
    private readonly Extremes _extremes;
    private readonly Approach _approach;

    // For each colour, the latest round that ended in it.
    private readonly int[] _lastSeen;

    public Simulator(CompiledGame game, Landmarks landmarks, WorkMeter meter)
        : base(game)
    {
        _meter = meter;
        _runner = new(this);
        _colours = [.. Enumerable.Range(0, game.Rules.Length).Select(game.Game.Objective.Colour)];
        _extremes = new(landmarks);
        _approach = new(this);
        _lastSeen = new int[_colours.Max() + 1];
    }

    /// <summary>The states of a play, from its start on.</summary>
    public List<Visit> Trace(Contestant one, Contestant other, int horizon)
    {
        List<Visit> visits = [new(Game.Game.Start, one.Start ?? other.Start!, -1)];
        Play(one, other, horizon, visits.Add);
        return visits;
    }

    public override double Constant(double value) => value;

    public override double Sum(double a, double factor, double b) => a + (factor * b);

    public override bool IsBelow(double a, double b, bool isStrict = false) =>
        isStrict ? a < b - Noise : a <= b + Noise;

    /// <param name="observer">Told of each state after the first.</param>
    public PlayOutcome Play(Contestant one, Contestant other, int horizon, Action<Visit>? observer = null)
    {
        var (system, environment) = one.Policy.Player == Player.System ? (one, other) : (other, one);
        var random = system.Restlessness + environment.Restlessness > 0 ? new Random(1) : null;
        var moves = system.Policy;
        var inputs = environment.Policy;
        int location = Game.Game.Start;
        double[] state = environment.Start!;
        long fingerprint = 0;
        int lastAdvance = 0;
        Array.Clear(_lastSeen);
        _extremes.Reset();
        _approach.Reset();
        _approach.Visit(location);
        PlayOutcome Outcome(Player leader, bool isFinal, int rounds) => new(leader, isFinal, rounds, fingerprint)
        {
            Variety = _approach.Variety,
            Approach = _approach.Share(leader.Opponent()),
        };

        // Brent's method finds a cycle by keeping one state, and the highest colour since.
        var kept = (Location: location, State: state, Colour: 0);
        int round = 1;
        for (; round <= horizon && round <= ShortestPlay + (Patience * lastAdvance); round++)
        {
            if (random is not null)
            {
                moves = Shaken(moves, system.Restlessness, random);
                inputs = Shaken(inputs, environment.Restlessness, random);
            }

            var ending = Step(moves, inputs, location, state);
            if (ending is not null || round % MeasuringInterval == 1)
            {
                _approach.Measure(location);
                _meter.Charge(_extremes.Count);
                lastAdvance = _extremes.Advances(state) ? round : lastAdvance;
            }

            if (ending is { } winner)
            {
                return Outcome(winner, true, round);
            }

            location = _runner.Choice!.Target;
            state = _runner.Next;
            observer?.Invoke(new(location, state, _runner.Choice.Action));
            lastAdvance = _approach.Visit(location) ? round : lastAdvance;
            fingerprint = Mixed(fingerprint + location, state);
            _lastSeen[_colours[location]] = round;
            kept.Colour = Math.Max(kept.Colour, _colours[location]);
            if (random is null && location == kept.Location && AreClose(state, kept.State))
            {
                return Outcome(Objective.Owner(kept.Colour), true, round);
            }

            kept = int.IsPow2(round) ? (location, state, 0) : kept;
        }

        int lateColour = Math.Max(0, Array.FindLastIndex(_lastSeen, seen => seen >= round / 2));
        return Outcome(Objective.Owner(lateColour), false, horizon) with { HasStalled = round <= horizon };
    }

    protected override double Quotient(double dividend, double divisor) => Math.Floor(dividend / divisor);

    private static long Mixed(long hash, double[] state)
    {
        foreach (double value in state)
        {
            hash = (long.RotateLeft(hash, 13) * 1_000_003) + BitConverter.DoubleToInt64Bits(value);
        }

        return hash;
    }

    private static bool AreClose(double[] a, double[] b)
    {
        for (int i = 0; i < a.Length; i++)
        {
            if (Math.Abs(a[i] - b[i]) > Noise)
            {
                return false;
            }
        }

        return true;
    }

    private static Policy Shaken(Policy policy, double restlessness, Random random)
    {
        if (restlessness == 0 || random.NextDouble() >= restlessness)
        {
            return policy;
        }

        int[] priorities = [.. policy.Priorities];
        random.Shuffle(priorities);
        int[] defaults = Array.ConvertAll(policy.Candidates, values => random.Next(Math.Min(2, values.Length)));
        return policy with { Defaults = defaults, Priorities = priorities };
    }

    /// <summary>Plays one round, and names the winner if that ends the play.</summary>
    private Player? Step(Policy system, Policy environment, int location, double[] state)
    {
        _meter.Charge(15 + (2 * Evaluations));
        Evaluations = 0;
        state.CopyTo(Slots, 0);
        Changed(null);
        return !_runner.PickInputs(environment, location) ? Player.System
            : !_runner.Move(system, location) ? Player.Environment
            : Game.Winners[_runner.Choice!.Target];
    }
}

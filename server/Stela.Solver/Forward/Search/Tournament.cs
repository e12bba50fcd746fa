using Stela.Games;

namespace Stela.Solver.Forward;

/// <summary>The searches of both players, each with the other's simplest policies as its first opponents.</summary>
internal sealed class Tournament
{
    private const int ProbeRounds = 200;
    private const int ShortestHorizon = 6000;
    private const int LongestHorizon = 200_000;
    private const int ListedOpponents = 8;
    private const int SamplesPerPlay = 2000;

    private readonly CompiledGame _game;
    private readonly PolicySpace _space;
    private readonly Simulator _simulator;
    private readonly PolicySearch _system;
    private readonly PolicySearch _environment;

    public Tournament(CompiledGame game, Landmarks landmarks, PolicySpace space, WorkMeter meter)
    {
        _game = game;
        _space = space;
        _simulator = new(game, landmarks, meter);
        var randomSystem = Restless(Player.System, 0.3);
        List<Contestant> systems = [.. space.Constant(Player.System).Select(policy => new Contestant(policy))];
        var environments = Environments([randomSystem, .. systems.Take(2)]);
        var families = new PolicyFamilies(game, landmarks, space);

        var mutation = new PolicyMutation(game, space);
        int horizon = EstimateHorizon(randomSystem, environments[0]);
        IEnumerable<Policy>[] Families(List<Policy> best) =>
        [
            families.Tracking(),
            families.Switching(best),
            families.Shielded(),
            best.Prepend(space.Steady()).SelectMany(families.TwoPoint),
        ];
        _system = new(Player.System, systems, Families, mutation, _simulator, meter) { Horizon = horizon };
        _environment = new(Player.Environment, environments, _ => [], mutation, _simulator, meter)
        {
            Horizon = horizon,
        };

        _system.AddOpponent(Restless(Player.Environment, 0.5));
        _system.AddOpponent(Restless(Player.Environment, 0.03));
        environments.Take(ListedOpponents).Reverse().ToList().ForEach(_system.AddOpponent);
        _environment.AddOpponent(randomSystem);
        systems.Take(ListedOpponents).Reverse().ToList().ForEach(_environment.AddOpponent);
    }

    public PolicySearch this[Player player] => player == Player.System ? _system : _environment;

    /// <summary>
    /// States from a contestant's plays. The last of each is left out, as it may lie beyond a final guard.
    /// </summary>
    public List<List<Visit>> Samples(Contestant contestant)
    {
        var search = this[contestant.Policy.Player];
        List<Visit> Thinned(List<Visit> play) =>
            [.. play.SkipLast(1).Where((_, round) => round < ProbeRounds || round % Stride(play.Count) == 0)];
        int Rounds(Contestant rival) => rival.Restlessness > 0 ? SamplesPerPlay : search.Horizon;
        return [.. search.Opponents.Select(rival => Thinned(_simulator.Trace(contestant, rival, Rounds(rival))))];
    }

    // It is odd, so that it does not keep step with most periods.
    private static int Stride(int rounds) => (rounds / SamplesPerPlay) | 1;

    private Contestant Restless(Player player, double restlessness) =>
        new(_space.First(player), player == Player.System ? null : _space.Starts[^1], restlessness);

    /// <summary>The constant inputs. Those that give the game away at once come last.</summary>
    private List<Contestant> Environments(Contestant[] probes)
    {
        List<Contestant> kept = [];
        List<Contestant> hopeless = [];
        HashSet<long> seen = [];
        foreach (var policy in _space.Constant(Player.Environment))
        {
            foreach (var contestant in _space.Starts.Select(start => new Contestant(policy, start)))
            {
                var outcomes = Array.ConvertAll(probes, probe => _simulator.Play(contestant, probe, ProbeRounds));
                bool isNew = seen.Add(outcomes.Aggregate(0L, (sum, outcome) => sum + outcome.Fingerprint));
                bool isHopeless =
                    Array.TrueForAll(outcomes, outcome => outcome is { Leader: Player.System, Rounds: 1 });

                // Extreme inputs that play alike here may still differ in states that the probes do not reach.
                if (isNew || (!isHopeless && policy.Defaults.All(candidate => candidate < 2)))
                {
                    (isHopeless ? hopeless : kept).Add(contestant);
                }
            }
        }

        return [.. kept, .. hopeless];
    }

    /// <summary>
    /// Several times the rounds that the slowest variable needs to cross the values that matter to it.
    /// </summary>
    private int EstimateHorizon(Contestant system, Contestant environment)
    {
        var play = _simulator.Trace(system, environment, ProbeRounds);
        double slowest = 0;
        foreach (int slot in _game.Numbers)
        {
            double distance = play.Zip(play.Skip(1), (from, to) => Math.Abs(to.State[slot] - from.State[slot])).Sum();
            if (distance > 0 && double.IsFinite(distance))
            {
                slowest = Math.Max(slowest, _space.Span(Direction.Axis(_game.Size, slot)) * play.Count / distance);
            }
        }

        return (int)Math.Clamp(6 * slowest, ShortestHorizon, LongestHorizon);
    }
}

using Stela.Games;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Testing;

/// <param name="Point">The values of the game's variables, in their order.</param>
/// <param name="Winner">Null outside the location's invariant.</param>
internal sealed record GridState(int Location, long[] Point, Player? Winner);

/// <summary>The winner of every state in a game's box, just outside it, and far away.</summary>
internal sealed record GroundTruth(Game Game, IReadOnlyList<GridState> Grid)
{
    public IEnumerable<(int Location, Valuation Values, Player Winner)> States =>
        Grid.Where(state => state.Winner is not null).Select(state => (state.Location, Values(state), state.Winner!.Value));

    public Verdict Verdict => Starts().All(state => state.Winner == Player.System) ? Verdict.Realizable : Verdict.Unrealizable;

    /// <summary>The first false claim of a solution, complete or not; null if there is none.</summary>
    public string? Contradict(Solution solution)
    {
        if (Contradict(solution.Locations) is { } fault)
        {
            return fault;
        }

        if (solution.Verdict != Verdict && (solution.Verdict != Verdict.Unknown || solution.IsComplete))
        {
            return $"the verdict is {Verdict}, not {solution.Verdict}";
        }

        return solution.Verdict == Verdict.Unrealizable && !IsLosingStart(solution) ? "the losing start is no start state in the environment's region" : null;
    }

    public string? Contradict(IReadOnlyList<LocationRegions> regions)
    {
        var interpreter = new Interpreter(Game.Variables);
        var claims = regions.Select(region => (System: interpreter.Condition(region.System), Environment: interpreter.Condition(region.Environment))).ToArray();
        foreach (var state in Grid)
        {
            var region = regions[state.Location];
            var (system, environment) = (claims[state.Location].System(state.Point), claims[state.Location].Environment(state.Point));
            if ((system && state.Winner != Player.System) || (environment && state.Winner != Player.Environment)
                || (region.IsComplete && state.Winner is not null && !system && !environment))
            {
                return $"at {Game.Locations[state.Location].Name} with {string.Join(", ", Game.Variables.Zip(state.Point, (v, value) => $"{v.Name} = {value}"))} "
                    + $"the winner is {state.Winner?.ToString() ?? "nobody (outside the invariant)"}, but the solver has {region}";
            }
        }

        return null;
    }

    private bool IsLosingStart(Solution solution)
    {
        var claim = Expr.And(Game.StartCondition, Game.Locations[Game.Start].Invariant, solution.Locations[Game.Start].Environment);
        return solution.LosingStart is { } values && new Interpreter(Game.Variables).Condition(claim)([.. Game.Variables.Select(v => (long)values[v].Numerator)]);
    }

    private IEnumerable<GridState> Starts()
    {
        var allowed = new Interpreter(Game.Variables).Condition(Game.StartCondition);
        return Grid.Where(state => state.Location == Game.Start && state.Winner is not null && allowed(state.Point));
    }

    private Valuation Values(GridState state) => new(Game.Variables.Zip(state.Point, (v, value) => KeyValuePair.Create(v, (Rational)value)));
}

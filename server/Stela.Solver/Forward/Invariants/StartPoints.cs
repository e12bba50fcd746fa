using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>Finds a few extreme start states, for simulations and for the environment to pick from.</summary>
internal static class StartPoints
{
    private const int MostPoints = 4;

    public static List<double[]> Of(CompiledGame game, WorkMeter meter)
    {
        var interpreter = new SymbolicInterpreter(game, Player.Environment, meter);
        var axes = game.Numbers.Select(slot => Direction.Axis(game.Size, slot).Weights);
        double[][] objectives = [[.. Enumerable.Repeat(1.0, game.Size)], .. axes];
        List<double[]> points = [];
        interpreter.Explore(new(game.Game.Start, "", [], []), new([], []), () =>
        {
            if (points.Count >= MostPoints || !interpreter.Holds(game.Start))
            {
                return;
            }

            var constraints = interpreter.Constraints;
            foreach (double[] objective in objectives.SelectMany(up => (double[][])[Array.ConvertAll(up, x => -x), up]))
            {
                if (points.Count < MostPoints && interpreter.Solver.Maximise(objective, constraints))
                {
                    double[] point = [.. interpreter.Solver.FinitePoint(constraints, delta: 0.01).Take(game.Size)
                        .Select((value, slot) => Math.Round(value, game.Slots[slot].Sort == Sort.Real ? 9 : 0) + 0.0)];
                    if (!points.Exists(known => known.SequenceEqual(point))
                        && IsStart(game.Game, ToValuation(game, point)))
                    {
                        points.Add(point);
                    }
                }
            }
        });
        return points;
    }

    public static Valuation ToValuation(CompiledGame game, double[] point) =>
        new(point.Select((value, slot) => KeyValuePair.Create(game.Slots[slot], Fractions.Nearest(value, 1e-9))));

    private static bool IsStart(Game game, Valuation state) =>
        state.Satisfies(game.StartCondition) && state.Satisfies(game.Locations[game.Start].Invariant);
}

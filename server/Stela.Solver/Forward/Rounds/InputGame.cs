using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>
/// The finite game on locations in which the environment picks constant inputs, and the system then takes any rule that
/// those do not rule out. After a broken guarantee the environment wins here, by keeping its assumptions.
/// </summary>
internal sealed class InputGame
{
    private const int MostLocations = 200;
    private const int MostColours = 5;
    private const int MostVectors = 64;
    private const int MostValues = 4;

    private readonly Game _game;
    private readonly CancellationToken _cancellation;

    // For each open location and each vector of inputs, the locations that the system may go to.
    private readonly Dictionary<int, List<int[]>> _moves = [];

    private InputGame(Game game, CancellationToken cancellation)
    {
        _game = game;
        _cancellation = cancellation;
    }

    /// <summary>Marks more locations as the environment's, and returns the proof.</summary>
    public static List<Layer> Settle(Game game, Player?[] winners, CancellationToken cancellation)
    {
        int[] open = [.. Enumerable.Range(0, winners.Length).Where(location => winners[location] is null)];
        if (game.InputsNeedMove
            || game.Objective.Kind is ObjectiveKind.Reachability or ObjectiveKind.Safety
            || open.Length > MostLocations
            || open.DistinctBy(game.Objective.Colour).Count() > MostColours)
        {
            return [];
        }

        var finite = new InputGame(game, cancellation);
        finite.FindMoves(open);
        HashSet<int> won = [.. Enumerable.Range(0, winners.Length).Where(at => winners[at] == Player.Environment)];
        var layers = finite.Solve(won, open);
        won.ToList().ForEach(location => winners[location] = Player.Environment);
        return layers;
    }

    private void FindMoves(int[] open)
    {
        Array.ForEach(open, location => _moves[location] = []);
        foreach (var vector in Vectors())
        {
            _cancellation.ThrowIfCancellationRequested();
            Dictionary<Expr, Expr> memo = new(ReferenceEqualityComparer.Instance);
            foreach (int location in open)
            {
                var rules = _game.Locations[location].Rules.Where(rule => !rule.Guard.Substitute(vector, memo).IsFalse);
                _moves[location].Add([.. rules.SelectMany(rule => rule.Choices).Select(c => c.Target).Distinct()]);
            }
        }
    }

    /// <summary>
    /// Values for the inputs whose domain is the same in every state. The other inputs are left open, and some value
    /// of theirs is legal in every state of a checked game.
    /// </summary>
    private List<Dictionary<Variable, Expr>> Vectors()
    {
        var coupled = _game.InputDomain.Flatten(Op.And).Where(part => part.Variables().Except(_game.Inputs).Any());
        var free = _game.Inputs.Except(coupled.SelectMany(part => part.Variables()));
        List<Dictionary<Variable, Expr>> vectors = [[]];
        foreach (var input in free.OrderBy(input => input.Sort != Sort.Bool))
        {
            var values = Values(input);
            if (values.Count > 0 && vectors.Count * values.Count <= MostVectors)
            {
                vectors = [.. vectors.SelectMany(
                    _ => values,
                    (vector, value) => new Dictionary<Variable, Expr>(vector) { [input] = value })];
            }
        }

        bool IsLegal(Dictionary<Variable, Expr> vector) => _game.InputDomain.Flatten(Op.And)
            .All(part => !part.Variables().Any(vector.ContainsKey) || part.Substitute(vector).IsTrue);
        return [[], .. vectors.Where(IsLegal)];
    }

    private List<Expr> Values(Variable input)
    {
        if (input.Sort == Sort.Bool)
        {
            return [Expr.False, Expr.True];
        }

        var (low, high) = ConstantRange.Of(input, _game.InputDomain);
        return (low, high) is not ({ } least, { } most) ? []
            : input.Sort == Sort.Int && most - least < MostValues
            ? [.. Enumerable.Range(0, MostValues).Select(offset => Expr.Number(least.Ceiling() + offset))]
            : [Expr.Number(least), Expr.Number(most)];
    }

    private bool Forces(int location, HashSet<int> target) =>
        _moves[location].Exists(successors => Array.TrueForAll(successors, target.Contains));

    /// <summary>Adds to the won locations those of the allowed that are won without leaving them.</summary>
    private List<Layer> Solve(HashSet<int> won, int[] allowed)
    {
        _cancellation.ThrowIfCancellationRequested();
        List<Layer> layers = [];
        for (int before = -1; before < won.Count;)
        {
            before = won.Count;
            foreach (int location in allowed.Where(location => !won.Contains(location) && Forces(location, won)))
            {
                won.Add(location);
                layers.Add(new StepLayer(location, Expr.True, LayerOrigin.Forward));
            }

            var colours = allowed.Select(_game.Objective.Colour).Distinct();
            foreach (int colour in colours.Where(colour => Objective.Owner(colour) == Player.Environment))
            {
                int[] below = Array.FindAll(allowed, at => !won.Contains(at) && _game.Objective.Colour(at) <= colour);
                if (Stay(colour, won, below) is { } stay)
                {
                    won.UnionWith(stay.States.Keys);
                    layers.Add(stay);
                }
            }
        }

        return layers;
    }

    /// <summary>The most locations within which the environment can return to the colour, or win below it.</summary>
    private StayLayer? Stay(int colour, HashSet<int> won, int[] locations)
    {
        bool IsTop(int location) => _game.Objective.Colour(location) == colour;
        while (Array.Exists(locations, IsTop))
        {
            HashSet<int> whole = [.. won, .. locations];
            HashSet<int> returning = [.. won, .. locations.Where(at => IsTop(at) && Forces(at, whole))];
            var body = Solve(returning, Array.FindAll(locations, location => !IsTop(location)));
            if (Array.TrueForAll(locations, returning.Contains))
            {
                return new(colour, locations.ToDictionary(at => at, _ => Expr.True), body, LayerOrigin.Forward);
            }

            locations = Array.FindAll(locations, returning.Contains);
        }

        return null;
    }
}

using Stela.Logic;

namespace Stela.Language;

/// <summary>A location of each game, with the ways in which all games can leave them together.</summary>
/// <param name="parts">For each game, the index of its location.</param>
internal sealed class LocationTuple(int[] parts, Expr invariant)
{
    public IReadOnlyList<int> Parts => parts;

    public Expr Invariant => invariant;

    public List<JointEdge> Edges { get; } = [];
}

/// <summary>An edge of each game, taken at once.</summary>
internal sealed record JointEdge(
    IReadOnlyList<RelationalEdge> Parts,
    LocationTuple Target,
    IReadOnlyList<TransitionCase> Cases);

/// <summary>
/// The synchronous product of a file's games, as far as it is reached from the tuples that get a hint.
/// </summary>
internal sealed class GameProduct
{
    /// <summary>The most combinations of edges that are tried for several games.</summary>
    public const int MostJointEdges = 100_000;

    private readonly IReadOnlyList<RelationalGame> _games;
    private readonly Dictionary<string, LocationTuple> _known = [];
    private readonly List<LocationTuple> _tuples = [];
    private int _tried;

    private GameProduct(IReadOnlyList<RelationalGame> games) => _games = games;

    /// <summary>For one game, these are its locations in order.</summary>
    public IReadOnlyList<LocationTuple> Tuples => _tuples;

    public LocationTuple Start => Find([.. _games.Select(game => game.Start)]);

    /// <returns>Null past the limit.</returns>
    public static GameProduct? Of(IReadOnlyList<RelationalGame> games, Func<Expr, IReadOnlyList<TransitionCase>> split)
    {
        var product = new GameProduct(games);
        for (int game = 0; game < games.Count; game++)
        {
            for (int location = 0; location < games[game].Locations.Count; location++)
            {
                product.Find(product.AloneAt(game, location));
            }
        }

        var start = product.Start;
        for (int i = 0; i < product._tuples.Count; i++)
        {
            if (!product.AddEdges(product._tuples[i], [], split))
            {
                return null;
            }
        }

        if (games.Count > 1)
        {
            var entered = product._tuples.SelectMany(tuple => tuple.Edges).Select(edge => edge.Target).ToHashSet();
            product._tuples.RemoveAll(tuple => tuple.Edges.Count == 0 && tuple != start && !entered.Contains(tuple));
        }

        return product;
    }

    /// <summary>The tuple that a declared location stands for: every other game is at its start.</summary>
    public LocationTuple TupleOf(int game, int location) => Find(AloneAt(game, location));

    private int[] AloneAt(int game, int location) =>
        [.. _games.Select((other, i) => i == game ? location : other.Start)];

    private LocationTuple Find(int[] parts)
    {
        string key = string.Join(' ', parts);
        if (!_known.TryGetValue(key, out var tuple))
        {
            tuple = new(parts, Expr.And(parts.Select((location, game) => _games[game].Locations[location].Invariant)));
            _known[key] = tuple;
            _tuples.Add(tuple);
        }

        return tuple;
    }

    // Extends the edges chosen for the first games in every way. Returns false past the limit.
    private bool AddEdges(LocationTuple tuple, RelationalEdge[] chosen, Func<Expr, IReadOnlyList<TransitionCase>> split)
    {
        if (_games.Count > 1 && ++_tried > MostJointEdges)
        {
            return false;
        }

        var cases = split(Expr.And(chosen.Select(edge => edge.Term)));
        if (cases.Count == 0)
        {
            return true;
        }

        int game = chosen.Length;
        if (game == _games.Count)
        {
            tuple.Edges.Add(new(chosen, Find([.. chosen.Select(edge => edge.Target)]), cases));
            return true;
        }

        return _games[game].Locations[tuple.Parts[game]].Edges.All(edge => AddEdges(tuple, [.. chosen, edge], split));
    }
}

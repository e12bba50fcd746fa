using Stela.Games;
using Stela.Logic;
using static Stela.Logic.Expr;

namespace Stela.Testing;

/// <summary>Seeded games without errors. The seed modulo 5 gives the objective. The last two locations are a winning and a losing sink.</summary>
internal sealed class RandomGames
{
    private readonly Random _random;
    private readonly RandomTerms _terms;
    private readonly Variable[] _variables;
    private readonly Variable[] _inputs;
    private readonly Expr _box;
    private readonly int _count;
    private readonly Expr[] _invariants;

    private RandomGames(int seed, bool finite)
    {
        _random = new(seed);
        Variable[] Maybe(int percent, string name, Sort sort) => _random.Next(100) < percent ? [new(name, sort)] : [];
        var sort = finite || _random.Next(2) == 0 ? Sort.Int : Sort.Real;
        _variables = [new("x", sort), .. Maybe(60, "y", _random.Next(6) == 0 ? Sort.Int : sort), .. Maybe(30, "b", Sort.Bool)];
        _inputs = [.. Maybe(80, _random.Next(5) == 0 ? "w" : "i", sort), .. Maybe(30, "e", Sort.Bool)];
        _terms = new(_random, _variables, _inputs);
        _box = finite ? And(_variables.Where(v => v.Sort == Sort.Int).Select(InWindow)) : True;
        _count = _random.Next(2, 6);
        _invariants = [.. Enumerable.Range(0, _count).Select(_ => _terms.Chance(15) ? TrueAtZero(_terms.Restriction()) : True), True, True];
    }

    private int Good => _count;

    private int Bad => _count + 1;

    /// <summary>Finite in effect: with a variable outside its window, every location leads to a sink.</summary>
    public static Game Finite(int seed) => new RandomGames(seed, finite: true).Build((ObjectiveKind)(seed % 5));

    /// <summary>Over reals or unbounded integers, so it may be beyond any solver.</summary>
    public static Game Unbounded(int seed) => new RandomGames(seed, finite: false).Build((ObjectiveKind)(seed % 5));

    /// <summary>A finite game with what the checks would refuse, though it has a meaning: overlapping guards, gaps and dead ends.</summary>
    public static Game Ragged(int seed)
    {
        var source = new RandomGames(seed, finite: true);
        var game = source.Build((ObjectiveKind)(seed % 5));
        return game with { Locations = [.. game.Locations.Select((location, index) => index < source._count ? source.Fray(location) : location)] };
    }

    /// <summary>A finite game with controls and domains. In every fourth, an input must leave the system a move.</summary>
    public static Game Controlled(int seed) => RandomControls.AddTo(Finite(seed), seed);

    /// <summary>The same over reals or unbounded integers.</summary>
    public static Game UnboundedControlled(int seed) => RandomControls.AddTo(Unbounded(seed), seed);

    /// <summary>For a variable, the range in which a finite game goes on. For an input or control, the values that stand for all.</summary>
    public static (int Low, int High) Window(Variable variable) => variable.Name switch
    {
        "x" => (-3, 14),
        "y" => (-1, 5),
        "i" => (-3, 3),
        "w" => (-24, 24),
        "u" => (-5, 5),
        _ => throw new ArgumentException($"{variable.Name} is not a number of a random game.", nameof(variable)),
    };

    private static Expr InWindow(Variable v) => And(LessOrEqual(Number(Window(v).Low), Of(v)), LessOrEqual(Of(v), Number(Window(v).High)));

    // So that no invariant or start is empty.
    private static Expr TrueAtZero(Expr condition) => Valuation.Empty.Satisfies(condition) ? condition : Not(condition);

    private static Choice Jump(int target) => new(target, new Dictionary<Variable, Expr>());

    private static IEnumerable<Rule> Split(Expr guard, IEnumerable<Rule> then, IEnumerable<Rule> otherwise) =>
        [.. then.Select(rule => rule with { Guard = And(guard, rule.Guard) }), .. otherwise.Select(rule => rule with { Guard = And(Not(guard), rule.Guard) })];

    private Game Build(ObjectiveKind kind)
    {
        Location Sink(string name, int index) => new(name, True, [new(True, [Jump(index)])]);
        Location[] locations = [.. Enumerable.Range(0, _count).Select(Location), Sink("good", Good), Sink("bad", Bad)];
        var start = _random.Next(4) switch
        {
            0 when _invariants[0].IsTrue => True,
            1 => And(_box, TrueAtZero(_terms.Restriction())),
            _ => And(_variables.Select(v => v.Sort == Sort.Bool ? Not(Of(v)) : Equal(Of(v), _invariants[0].IsTrue ? _terms.Bound(v) : Number(0)))),
        };
        int Mark() => kind switch
        {
            ObjectiveKind.Reachability => _terms.Chance(12) ? 1 : 0,
            ObjectiveKind.Safety => _terms.Chance(92) ? 1 : 0,
            ObjectiveKind.Buechi => _terms.Chance(40) ? 1 : 0,
            ObjectiveKind.CoBuechi => _terms.Chance(60) ? 1 : 0,
            _ => _random.Next(5),
        };
        int[] sinks = kind == ObjectiveKind.Parity ? [_terms.Pick(0, 2, 4), _terms.Pick(1, 3)] : [1, 0];
        return new(_inputs, _variables, locations, 0, start, new(kind, [.. Enumerable.Range(0, _count).Select(_ => Mark()), .. sinks]));
    }

    private Location Location(int index)
    {
        var rules = _terms.Chance(55) ? Loop(index) : Tree(_random.Next(3));
        rules = _box.IsTrue ? rules : Split(_box, rules, [new(True, [Jump(_terms.Chance(30) ? Good : Bad)])]);
        return new($"l{index}", _invariants[index], [.. rules.Select(WithWayOut)], GuardsPartition: _terms.Chance(50));
    }

    private Rule WithWayOut(Rule rule) => rule.Choices.Any(choice => _invariants[choice.Target].IsTrue) ? rule : rule with { Choices = [.. rule.Choices, Jump(Bad)] };

    private IEnumerable<Rule> Tree(int depth) => depth == 0
        ? [new(True, [.. Enumerable.Range(0, _terms.Pick(1, 1, 2, 2, 3)).Select(_ => AnyChoice())])]
        : Split(_terms.Guard(), Tree(depth - 1), Tree(_random.Next(depth)));

    private Choice AnyChoice() => _terms.Chance(16) ? Jump(_terms.Pick(Good, Bad)) : new(_random.Next(_count), _terms.Update(40));

    // A counter that runs far to its exit, in place or through another location: what acceleration and the cache are for.
    private IEnumerable<Rule> Loop(int index)
    {
        var counter = _terms.Counter();
        int sign = _terms.Pick(-1, 1);
        var exit = Number(sign < 0 ? Window(counter).Low + _random.Next(1, 4) : Window(counter).High - _random.Next(1, 4));
        Choice Turn(int direction)
        {
            var update = _terms.Update(12);
            var noise = _terms.Chance(15) ? _terms.Disturbance(counter) : null;
            var moved = Add(Of(counter), _terms.Step(counter, direction));
            update[counter] = noise is null ? moved : Add(moved, noise);
            return new(_terms.Chance(80) ? index : _random.Next(_count), update);
        }

        IEnumerable<Rule> body = [new(True, _terms.Pick<Choice[]>([Turn(sign)], [Turn(sign), Turn(-sign)], [Turn(sign), AnyChoice()], [Turn(sign), Jump(index)]))];
        if (_inputs.Length > 0 && _terms.Chance(35))
        {
            body = Split(_terms.InputAtom(), body, [new(True, [_terms.Pick(Turn(sign), Turn(-sign), AnyChoice())])]);
        }

        var running = _terms.Chance(25) ? Not(Equal(Of(counter), exit)) : sign < 0 ? Greater(Of(counter), exit) : Less(Of(counter), exit);
        return Split(running, body, Tree(_random.Next(2)));
    }

    private Location Fray(Location location) => location with
    {
        GuardsPartition = false,
        Rules =
        [
            .. location.Rules.Where(_ => _terms.Chance(90)).Select(rule => rule.Choices.Count > 1 ? rule with { Choices = [.. rule.Choices.SkipLast(1)] } : rule),
            new(And(_box, _terms.Guard()), [AnyChoice()]),
        ],
    };
}

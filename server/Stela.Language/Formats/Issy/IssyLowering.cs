using Stela.Games;
using Stela.Language.Formatting.Conversion;
using Stela.Logic;

namespace Stela.Language;

/// <summary>A file without errors, as it is written.</summary>
/// <param name="Heading">That of the first game, or else of the first block.</param>
internal sealed record IssyFile(
    IReadOnlyList<Variable> Inputs,
    IReadOnlyList<Variable> Variables,
    IReadOnlyList<RelationalGame> Games,
    IReadOnlyList<Contract> Blocks,
    SyntaxNode Heading);

/// <summary>
/// Makes one game of a file's games. Each case of a transition is a choice. A next value that no equation gives is a
/// control, unless nothing constrains it and nothing will read it: then the variable may as well keep its value.
/// </summary>
internal sealed class IssyLowering
{
    private readonly IssyFile _file;
    private readonly Dictionary<LocationTuple, int> _indices;
    private readonly Dictionary<Variable, Variable> _primed;
    private readonly Dictionary<Variable, Expr> _controlOfPrimed;
    private readonly Dictionary<Expr, Expr> _withControls = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Variable> _chosen = [];

    private IssyLowering(
        IssyFile file,
        GameProduct product,
        CaseSplitter splitter,
        NameSupply names,
        CancellationToken cancellation)
    {
        _file = file;
        Product = product;
        _indices = product.Tuples.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        _primed = file.Variables.ToDictionary(variable => variable, Specification.Primed);
        _controlOfPrimed = file.Variables.ToDictionary(
            variable => _primed[variable],
            variable => Expr.Of(variable with { Name = names.Fresh("next_" + variable.Name) }));

        var read = LtlWalk.Variables(LtlWalk.Of(file.Blocks));
        var observed = file.Variables.Where(variable => read.Contains(variable) || read.Contains(_primed[variable]));
        Live = new(product.Tuples, file.Variables, observed.ToHashSet());
        Places = PlaceHints(splitter);

        var objectives = new IssyObjectives(file, product.Tuples);
        Locations = [.. product.Tuples.Select(tuple => Lower(tuple, objectives.DecidingGame, cancellation))];
        List<Location> locations = [.. Locations.Select(location => location.ToLocation(guardsPartition: false))];
        var game = new Game(
            file.Inputs,
            file.Variables,
            locations,
            _indices[product.Start],
            Expr.True,
            objectives.Objective)
        {
            Controls = [.. file.Variables.Where(_chosen.Contains).Select(chosen => ControlOf(chosen).Variable!)],
            NextValues = _chosen.ToDictionary(chosen => ControlOf(chosen).Variable!),
            InputsNeedMove = !locations.TrueForAll(location => AlwaysHasMove(location, locations)),
        };
        Specification = new(game, objectives.Contracts) { ObjectiveLine = objectives.Line, Stated = objectives.Stated };
    }

    public GameProduct Product { get; }

    public LiveVariables Live { get; }

    public IReadOnlyList<Place> Places { get; }

    public IReadOnlyList<BoundLocation> Locations { get; }

    public Specification Specification { get; }

    /// <param name="taken">The names that controls must not get.</param>
    /// <returns>Null if the product of the games is past its limit.</returns>
    public static IssyLowering? Of(IssyFile file, IEnumerable<string> taken, CancellationToken cancellation)
    {
        var splitter = new CaseSplitter(new(file.Variables), cancellation);
        var product = GameProduct.Of(file.Games, splitter.Split);
        return product is null ? null : new(file, product, splitter, new(taken, _ => true), cancellation);
    }

    private static bool AlwaysHasMove(Location location, List<Location> all) =>
        location.Rules.Any(
            rule => rule.Guard.IsTrue && rule.Choices.Any(choice => all[choice.Target].Invariant.IsTrue));

    private Expr ControlOf(Variable variable) => _controlOfPrimed[_primed[variable]];

    private List<Place> PlaceHints(CaseSplitter splitter)
    {
        var declared = _file.Games.SelectMany(game => game.Locations).ToLookup(location => location.Symbol.Name);
        List<Place> places = _file.Games.Count == 0 ? [new(SingleLocation.Name, _file.Heading.Span, 0)] : [];
        foreach (var (gameIndex, game) in _file.Games.Index())
        {
            foreach (var (index, location) in game.Locations.Index())
            {
                var tuple = Product.TupleOf(gameIndex, index);
                location.Symbol.Index = _indices.GetValueOrDefault(tuple, -1);
                if (_file.Games.Count == 1 || MayMove(tuple, splitter))
                {
                    string name = declared[location.Symbol.Name].Count() == 1 ? location.Symbol.Name : NameOf(tuple);
                    places.Add(new(name, location.Symbol.NameSpan, location.Symbol.Index));
                }
            }
        }

        return places;
    }

    private bool MayMove(LocationTuple tuple, CaseSplitter splitter)
    {
        var primed = _primed.ToDictionary(pair => pair.Key, pair => Expr.Of(pair.Value));
        return tuple.Edges.Exists(edge => !splitter.IsContradictory(
            Expr.And(
                [tuple.Invariant, edge.Target.Invariant.Substitute(primed), .. edge.Parts.Select(part => part.Term)])));
    }

    private IEnumerable<Symbol> PartsOf(LocationTuple tuple) =>
        tuple.Parts.Select((location, game) => _file.Games[game].Locations[location].Symbol);

    private string NameOf(LocationTuple tuple) => string.Join(',', PartsOf(tuple).Select(part => part.Name));

    // A tuple is declared where its part in the deciding game is.
    private Symbol SymbolOf(LocationTuple tuple, int decidingGame)
    {
        Symbol[] parts = [.. PartsOf(tuple)];
        if (parts.Length <= 1)
        {
            return parts is [var only] ? only : SingleLocation.SymbolAt(_file.Heading);
        }

        var declaration = parts[decidingGame].Declaration;
        string name = NameOf(tuple);
        return new(name, SymbolKind.Location, declaration.Children.First(), declaration) { Index = _indices[tuple] };
    }

    private BoundLocation Lower(LocationTuple tuple, int decidingGame, CancellationToken cancellation)
    {
        List<BoundRule> rules = [];
        List<BoundBranch> branches = [];
        foreach (var edge in tuple.Edges)
        {
            cancellation.ThrowIfCancellationRequested();
            var written = edge.Parts.ElementAtOrDefault(decidingGame);
            var span = written?.Node.Span ?? _file.Heading.Span;
            var head = written?.HeadSpan ?? span;
            int first = rules.Count;
            foreach (var cases in edge.Cases.GroupBy(one => one.Guard))
            {
                BoundChoice[] choices =
                    [.. cases.Select(one => new BoundChoice(span, span, ChoiceOf(one, edge.Target)))];
                rules.Add(new(span, head, WithControls(cases.Key), IsOtherwise: false, choices));
            }

            branches.Add(new(head, first, rules.Count));
        }

        var symbol = SymbolOf(tuple, decidingGame);
        return new(symbol)
        {
            Body = symbol.Declaration,
            Invariant = tuple.Invariant,
            Rules = rules,
            Branches = branches,
        };
    }

    private Choice ChoiceOf(TransitionCase one, LocationTuple target)
    {
        var read = Live.ReadBy(one);
        Dictionary<Variable, Expr> update = [];
        foreach (var variable in _file.Variables)
        {
            if (one.Solved.TryGetValue(_primed[variable], out var value))
            {
                if (value.Variable != variable)
                {
                    update[variable] = WithControls(value);
                }
            }
            else if (read.Contains(_primed[variable]) || Live.Matters(variable, target))
            {
                update[variable] = ControlOf(variable);
                _chosen.Add(variable);
            }
        }

        return new(_indices[target], update);
    }

    private Expr WithControls(Expr expression) => expression.Substitute(_controlOfPrimed, _withControls);
}

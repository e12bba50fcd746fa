using Stela.Games;
using Stela.Language.Formatting.Conditions;
using Stela.Logic;

namespace Stela.Language.Formatting;

/// <summary>
/// Words the conditions of one game as its author would. Z3 finds the prime cubes; the rest is rewriting. Past the budget
/// or after a cancellation, the cubes are taken as they stand, which is longer but just as true. For one thread.
/// </summary>
internal sealed class ConditionPrinter(Game game, IReadOnlyList<NamedExpr> definitions, CancellationToken cancellation = default) : IDisposable
{
    private const int MostDefinitions = 24;

    // Z3 carries every atom that it has seen into each later query, so unrelated formulas slow each other down.
    private const int FormulasPerSimplifier = 32;

    private readonly Dictionary<(Expr Formula, Expr Given), IReadOnlyList<IReadOnlyList<Expr>>?> _primes = [];
    private readonly Dictionary<(Expr Formula, Expr Given), string> _printed = [];
    private readonly Lazy<Vocabulary> _vocabulary = new(() => new(game, definitions));
    private readonly Notation _notation = new(game);
    private Simplifier? _simplifier;

    // Factoring takes quadratic time, and after a cancellation somebody is waiting.
    private int MostCubes => cancellation.IsCancellationRequested ? 16 : 200;

    /// <summary>For a file without errors.</summary>
    public static ConditionPrinter For(Analysis analysis, CancellationToken cancellation = default) => new(
        analysis.Game ?? throw new ArgumentException("The file has errors.", nameof(analysis)),
        NamedExpr.In(analysis.Model),
        cancellation);

    /// <summary>A text that has the formula's value wherever <paramref name="given"/> holds.</summary>
    public string Print(Expr formula, Expr given) => Print(formula, Expr.Not(formula), given);

    /// <summary>Words the states of a location that each player is proved to win.</summary>
    public Hint Describe(int location, Expr system, Expr environment, bool isComplete)
    {
        var invariant = game.Locations[location].Invariant;
        string wins = !isComplete ? Print(system, invariant) : environment.IsFalse ? "true" : Print(system, environment, invariant);
        string loses = isComplete ? (wins == "false" ? "true" : "") : Print(environment, invariant);
        var (label, winner) = (wins, loses) switch
        {
            ("true", _) => ("system wins", LocationWinner.System),
            (_, "true") => ("system loses", LocationWinner.Environment),
            _ when isComplete => ($"system wins iff {wins}", LocationWinner.Mixed),
            ("false", "false") => ("undecided", LocationWinner.Undecided),
            (_, "false") => ($"system wins if {wins}", LocationWinner.Undecided),
            ("false", _) => ($"system loses if {loses}", LocationWinner.Undecided),
            _ => ($"system wins if {wins}, loses if {loses}", LocationWinner.Mixed),
        };
        return new(label, wins, winner);
    }

    public void Dispose() => _simplifier?.Dispose();

    private static Condition Replace(Condition condition, Condition pattern, Condition name)
    {
        if (condition == pattern || condition is not Junction junction)
        {
            return condition == pattern ? name : condition;
        }

        return Junction.Of(junction.IsAnd, pattern is Junction group && junction.Includes(group)
            ? junction.Parts.Except(group.Parts).Prepend(name)
            : junction.Parts.Select(part => Replace(part, pattern, name)));
    }

    private string Print(Expr formula, Expr complement, Expr given)
    {
        if (formula.IsConstant)
        {
            return ExprPrinter.Print(formula);
        }

        if (!_printed.TryGetValue((formula, given), out string? text))
        {
            var forms = Forms(formula, complement, given);
            var names = forms.Count > 0 ? Names(formula, given) : [];
            var named = forms.Select(form => names.Aggregate(form, (condition, name) => Replace(condition, name.Pattern, name.Name)));
            var phrasing = new Phrasing(_vocabulary.Value, given.IsTrue ? [] : Literals.ReadCube(given.Flatten(Op.And)));
            _printed[(formula, given)] = text = _notation.Print(named.Select(phrasing.Write).DefaultIfEmpty(formula).MinBy(Phrasing.Size)!);
        }

        return text;
    }

    /// <summary>The formula as a factored disjunction, and as the negation of its complement's.</summary>
    private List<Condition> Forms(Expr formula, Expr complement, Expr given)
    {
        var cubes = Primes(formula, given);
        var opposite = cubes is { Count: <= 1 } ? null : Primes(complement, given);
        cubes ??= [.. formula.Flatten(Op.Or).Select(cube => (IReadOnlyList<Expr>)[.. cube.Flatten(Op.And)])];

        List<Condition> forms = [];
        if (cubes.Count <= MostCubes)
        {
            forms.Add(Factoring.Factor(cubes.Select(Literals.ReadCube)));
        }

        if (opposite is not null && opposite.Count <= MostCubes)
        {
            forms.Add(Factoring.Factor(opposite.Select(Literals.ReadCube)).Negated());
        }

        return forms;
    }

    /// <summary>What the definitions that may occur in the formula amount to, the largest first.</summary>
    private List<(Condition Pattern, Condition Name)> Names(Expr formula, Expr given)
    {
        var variables = Expr.And(formula, given).Variables().ToHashSet();
        List<(Condition Pattern, Condition Name)> names = [];
        foreach (var definition in definitions.Where(d => d.Value is { Sort: Sort.Bool, IsConstant: false } && variables.IsSupersetOf(d.Value.Variables())).Take(MostDefinitions))
        {
            var name = Literals.Read(definition.Reference);
            foreach (var form in Forms(definition.Value, Expr.Not(definition.Value), given).Where(form => form is not Junction { Parts: [] }))
            {
                names.AddRange((form, name), (form.Negated(), name.Negated()));
            }
        }

        // Where one definition is the negation of another, the plain name is tried first.
        return [.. names.Index().OrderByDescending(name => (name.Item.Pattern as Junction)?.Parts.Count).ThenBy(name => name.Index % 2).Select(name => name.Item)];
    }

    private IReadOnlyList<IReadOnlyList<Expr>>? Primes(Expr formula, Expr given)
    {
        if (_primes.TryGetValue((formula, given), out var cubes) || cancellation.IsCancellationRequested)
        {
            return cubes;
        }

        if (_primes.Count % FormulasPerSimplifier == 0)
        {
            _simplifier?.Dispose();
            _simplifier = null;
        }

        try
        {
            return _primes[(formula, given)] = (_simplifier ??= new(cancellation)).PrimeCubes(formula, given);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}

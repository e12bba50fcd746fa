using Stela.Games;
using Stela.Language.Formatting.Conditions;
using Stela.Logic;

namespace Stela.Language.Formatting;

/// <summary>
/// Words the conditions of one game as its author would. The prover finds the prime cubes; the rest is rewriting. Past
/// the budget or after a cancellation, the cubes are taken as they stand, which is longer but just as true. An instance
/// is for one thread.
/// </summary>
internal sealed class ConditionPrinter(
    Game game, IReadOnlyList<NamedExpr> definitions, CancellationToken cancellation = default) : IDisposable
{
    public const int DefaultMaxLength = 100_000;

    /// <summary>A label has room for a condition of this length.</summary>
    private const int BriefLength = 100;
    private const int MostCasesTried = 12;
    private const int MostDefinitions = 24;

    // Z3 carries every atom that it has seen into each later query, so unrelated formulas slow each other down.
    private const int FormulasPerSimplifier = 32;

    private readonly Dictionary<(Expr Formula, Expr Given), IReadOnlyList<IReadOnlyList<Expr>>?> _primes = [];
    private readonly Dictionary<(Expr Formula, Expr Given), string> _printed = [];
    private readonly Lazy<Vocabulary> _vocabulary = new(() => new(game, definitions));
    private Simplifier? _simplifier;

    /// <summary>
    /// About the longest text that it builds. Shared parts can make a condition exponentially long as text.
    /// </summary>
    public int MaxLength { get; init; } = DefaultMaxLength;

    public Notation Notation => field ??= new(game);

    // Factoring takes quadratic time, and after a cancellation somebody is waiting.
    private int MostCubes => cancellation.IsCancellationRequested ? 16 : 200;

    /// <summary>For a file without errors.</summary>
    public static ConditionPrinter For(Analysis analysis, CancellationToken cancellation = default) =>
        For(analysis, DefaultMaxLength, cancellation);

    public static ConditionPrinter For(Analysis analysis, int maxLength, CancellationToken cancellation)
    {
        var game = analysis.Game ?? throw new ArgumentException("The file has errors.", nameof(analysis));
        return new(game, NamedExpr.In(analysis.Model), cancellation) { MaxLength = maxLength };
    }

    /// <summary>
    /// A text that has the formula's value wherever <paramref name="given"/> holds. If it is too long, it ends in an
    /// ellipsis.
    /// </summary>
    public string Print(Expr formula, Expr given) => Print(formula, Expr.Not(formula), given);

    /// <summary>Words the states of a location that each player is proved to win.</summary>
    public Hint Describe(int location, Expr system, Expr environment, bool isComplete)
    {
        var invariant = game.Locations[location].Invariant;
        var start = location == game.Start ? game.StartCondition : Expr.True;
        if (isComplete && environment.IsFalse)
        {
            return Hint.Exact("true");
        }

        var fitting = Fit(system, invariant);
        bool isCut = !ReferenceEquals(fitting, system);
        if (isComplete && !isCut)
        {
            string exact = Print(system, environment, invariant);
            string? brief = Shorten(system, invariant, exact, start);
            return Hint.Exact(exact) with
            {
                BriefLabel = brief is null ? null : $"system wins if {brief}, and in more cases",
            };
        }

        var fittingOpponent = Fit(environment, invariant);
        string wins = Print(fitting, invariant);
        string loses = Print(fittingOpponent, invariant);
        var hint = Hint.Partial(
            Shorten(fitting, invariant, wins, start) ?? wins,
            Shorten(fittingOpponent, invariant, loses, start) ?? loses);
        return hint with { Condition = wins, IsCut = isCut || !ReferenceEquals(fittingOpponent, environment) };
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

    private static List<Constraint> Known(Expr given) => given.IsTrue ? [] : Literals.ReadCube(given.Flatten(Op.And));

    private static Expr Union(IEnumerable<IReadOnlyList<Expr>> cubes) => Expr.Or(cubes.Select(cube => Expr.And(cube)));

    private bool Fits(Expr formula) => WrittenSize.Of(formula) <= MaxLength;

    // The formula itself if it can be printed, and otherwise a part of it that can.
    private Expr Fit(Expr formula, Expr given) =>
        Fits(formula) || HasShortPrimes(formula, given) ? formula : WrittenSize.UnderApproximate(formula, MaxLength);

    private bool HasShortPrimes(Expr formula, Expr given) => Primes(formula, given) is { } cubes && Fits(Union(cubes));

    private string Print(Expr formula, Expr complement, Expr given)
    {
        if (formula.IsConstant || !(Fits(formula) || HasShortPrimes(formula, given)))
        {
            return Notation.Print(formula, MaxLength);
        }

        if (!_printed.TryGetValue((formula, given), out string? text))
        {
            var forms = Forms(formula, complement, given);
            var unfactored = Primes(formula, given) is { } cubes && !Fits(formula) ? Union(cubes) : formula;
            text = forms.Count == 0 ? Notation.Print(unfactored) : Word(forms, DefinitionsIn(formula, given), given);
            _printed[(formula, given)] = text;
        }

        return text;
    }

    // The shortest wording of any of the forms.
    private string Word(List<Condition> forms, List<(Condition Pattern, Condition Name)> names, Expr given)
    {
        var phrasing = new Phrasing(_vocabulary.Value, Known(given));
        var named = forms.Select(form =>
            names.Aggregate(form, (condition, name) => Replace(condition, name.Pattern, name.Name)));
        return Notation.Print(named.Select(phrasing.Write).MinBy(Phrasing.Size)!);
    }

    /// <summary>
    /// Some of the formula's cases, which imply it and fit a label. Null if its text does, or nothing shorter is found.
    /// </summary>
    private string? Shorten(Expr formula, Expr given, string text, Expr start)
    {
        if (text.Length <= 3 * BriefLength / 2)
        {
            return null;
        }

        // A case with start states explains the verdict. Of the others, one that pins fewer values down covers more.
        var names = DefinitionsIn(formula, given);
        var cases =
            from literals in Cubes(formula, given)
            let cube = Literals.ReadCube(literals)
            orderby HasStartState(literals, start) descending,
                cube.Count(constraint => constraint.IsPoint),
                cube.Sum(constraint => constraint.Subject.Terms.Count)
            select cube;
        List<List<Constraint>> kept = [];
        string? brief = null;
        foreach (var cube in cases.Take(MostCasesTried))
        {
            string longer = Word([Factoring.Factor([.. kept, cube])], names, given);
            if (longer.Length <= BriefLength || (brief is null && longer.Length <= text.Length / 2))
            {
                kept.Add(cube);
                brief = longer;
            }
        }

        return brief == "false" ? null : brief;
    }

    private bool HasStartState(IReadOnlyList<Expr> cube, Expr start) =>
        !start.IsTrue && Primes(Expr.And([start, .. cube]), Expr.True) is { Count: > 0 };

    /// <summary>The formula as a factored disjunction, and as the negation of its complement's.</summary>
    private List<Condition> Forms(Expr formula, Expr complement, Expr given)
    {
        List<Condition> forms = [.. Factorings(formula, Cubes(formula, given), given)];
        if (Primes(formula, given) is not { Count: <= 1 } && Primes(complement, given) is { } opposite)
        {
            forms.AddRange(Factorings(complement, opposite, given).Select(form => form.Negated()));
        }

        return forms;
    }

    private IEnumerable<Condition> Factorings(Expr formula, IReadOnlyList<IReadOnlyList<Expr>> cubes, Expr given)
    {
        if (cubes.Count > MostCubes)
        {
            yield break;
        }

        var cases = cubes.Select(Literals.ReadCube).ToList();
        yield return Factoring.Factor(cases);
        if (FiniteRemainders.Remove(Union(cubes), cases) is { Values.Cuts.Count: > 0 } plain)
        {
            yield return plain;
        }

        foreach (var congruence in cases.Count > 1 ? Congruences.SharedBy(cases, Known(given)) : [])
        {
            if (!congruence.Variables().Any(game.Enums.ContainsKey)
                && Primes(formula, Expr.And(given, congruence)) is { } rest
                && rest.Count <= MostCubes)
            {
                yield return Junction.Of(
                    isAnd: true, [Literals.Read(congruence), Factoring.Factor(rest.Select(Literals.ReadCube))]);
            }
        }
    }

    /// <summary>What the definitions that may occur in the formula amount to, the largest first.</summary>
    private List<(Condition Pattern, Condition Name)> DefinitionsIn(Expr formula, Expr given)
    {
        var variables = Expr.And(formula, given).Variables().ToHashSet();
        var candidates = definitions.Where(definition =>
            definition.Value is { Sort: Sort.Bool, IsConstant: false }
            && variables.IsSupersetOf(definition.Value.Variables()));
        List<(Condition Pattern, Condition Name)> plain = [];
        foreach (var definition in candidates.Take(MostDefinitions))
        {
            var name = Literals.Read(definition.Reference);
            var forms = Forms(definition.Value, Expr.Not(definition.Value), given);
            plain.AddRange(
                forms.Where(form => form is not Junction { Parts: [] }).Select(form => (form, (Condition)name)));
        }

        // Where one definition is the negation of another, the plain name is tried first.
        var negated = plain.Select(name => (Pattern: name.Pattern.Negated(), Name: name.Name.Negated()));
        return [.. plain.Concat(negated).OrderByDescending(name => (name.Pattern as Junction)?.Parts.Count)];
    }

    private IReadOnlyList<IReadOnlyList<Expr>> Cubes(Expr formula, Expr given) =>
        Primes(formula, given)
        ?? [.. formula.Flatten(Op.Or).Select(cube => (IReadOnlyList<Expr>)[.. cube.Flatten(Op.And)])];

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
            _simplifier ??= new(cancellation);
            return _primes[(formula, given)] = _simplifier.PrimeCubes(formula, given);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}

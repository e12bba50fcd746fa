using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// The meaning of a file in any format, with the place of each part in the text. A part with an error is null.
/// </summary>
internal sealed class BoundModel(SyntaxTree tree, SymbolTable symbols)
{
    /// <summary>In order of declaration, without those of <c>let</c>.</summary>
    public IReadOnlyList<Symbol> Symbols => symbols.Declared;

    /// <summary>Indexed as in the game.</summary>
    public required IReadOnlyList<BoundLocation> Locations { get; init; }

    public required BoundStart? Start { get; init; }

    public required TextSpan? ObjectiveSpan { get; init; }

    public required Objective? Objective { get; init; }

    public IReadOnlyList<Variable> Inputs => Declared(SymbolKind.Input);

    public IReadOnlyList<Variable> Controls => Declared(SymbolKind.Control);

    public IReadOnlyList<Variable> Variables => Declared(SymbolKind.Variable);

    /// <summary>In the order of the text. Only the binder sets this and the next two.</summary>
    public IReadOnlyList<BoundDomain> Domains { get; set; } = [];

    /// <summary>
    /// The formulas of <c>assume</c> and <c>guarantee</c> in a <c>.stela</c> file, in the order of the text.
    /// </summary>
    public IReadOnlyList<BoundRequirement> Requirements { get; set; } = [];

    public IReadOnlyList<ObligationSite> Obligations { get; set; } = [];

    /// <summary>
    /// The declared values without any location. Unlike the game, this exists for a file with errors too.
    /// </summary>
    public Game Declarations =>
        new(Inputs, Variables, [], 0, Expr.True, new(ObjectiveKind.Safety, []))
        {
            Controls = Controls,
            InputDomain = DomainOf(SymbolKind.Input) ?? Expr.True,
            ControlDomain = DomainOf(SymbolKind.Control) ?? Expr.True,
            Enums = Symbols.Where(symbol => symbol.Enum is not null)
                .SelectMany(symbol => symbol.Variables.Select(variable => KeyValuePair.Create(variable, symbol.Enum!)))
                .ToDictionary(),
            Arrays = Symbols.Where(symbol => symbol.IsArray)
                .ToDictionary(symbol => symbol.Name, symbol => symbol.Variables),
        };

    /// <summary>The values of the variables that some location's invariant allows.</summary>
    public Expr? AnyState => Locations.Any(location => location.Invariant is null)
        ? null
        : Expr.Or(Locations.Select(location => location.Invariant!).Distinct());

    /// <summary>What all declarations of this kind ask together.</summary>
    public Expr? DomainOf(SymbolKind kind) => BoundDomain.Of(Domains, kind);

    public Symbol? SymbolOfToken(int tokenIndex) => symbols.OfToken(tokenIndex);

    /// <summary>The symbol that is declared or used there, also with the cursor just behind its name.</summary>
    public Symbol? SymbolAt(int offset)
    {
        Symbol? Of(int token) => token >= 0 && tree.Tokens.Span(token).Contains(offset) ? symbols.OfToken(token) : null;

        int last = tree.TokenIndexAt(offset);
        return Of(last) ?? Of(last - 1);
    }

    /// <summary>The uses, without the declaration.</summary>
    public IReadOnlyList<TextSpan> References(Symbol symbol)
    {
        List<TextSpan> spans = [];
        for (int token = 0; token < tree.TokenCount; token++)
        {
            if (symbols.OfToken(token) == symbol && token != symbol.NameToken)
            {
                spans.Add(tree.Tokens.Span(token));
            }
        }

        return spans;
    }

    /// <summary>For a file without errors.</summary>
    public Game ToGame() => Declarations with
    {
        Locations = [.. Locations.Select(location => location.ToLocation(tree.Format.Rules == RuleStyle.Branching))],
        Start = Start!.Location!.Value,
        StartCondition = Start.Condition!,

        // With only guarantees, every sequence of locations will do.
        Objective = Objective ?? new(ObjectiveKind.Safety, [.. Locations.Select(_ => 1)]),
    };

    /// <summary>For a file without errors.</summary>
    public Specification ToSpecification()
    {
        int LineOf(TextSpan span) => tree.Source.PositionAt(span.Start).Line;

        List<Requirement> Stated(bool assumptions) =>
        [
            .. Requirements.Where(requirement => requirement.IsAssumption == assumptions)
                .Select(requirement => new Requirement(requirement.Formula!, LineOf(requirement.Span))),
        ];

        int objectiveLine = LineOf(ObjectiveSpan ?? Requirements.First(requirement => !requirement.IsAssumption).Span);
        var guarantees = Stated(assumptions: false);
        if (Requirements.Count > 0 && Objective is not null)
        {
            guarantees.Add(new(Ltl.Of(Objective), objectiveLine));
        }

        var contract = new Contract(Stated(assumptions: true), [.. guarantees.OrderBy(guarantee => guarantee.Line)]);
        return new(ToGame(), Requirements.Count == 0 ? [] : [contract]) { ObjectiveLine = objectiveLine };
    }

    private List<Variable> Declared(SymbolKind kind) =>
        [.. Symbols.Where(symbol => symbol.Kind == kind).SelectMany(symbol => symbol.Variables)];
}

internal sealed record BoundStart(TextSpan Span, int? Location, Expr? Condition)
{
    public Obligation? Obligation { get; init; }
}

/// <summary>A declaration of inputs, controls or variables.</summary>
/// <param name="Condition">What its type, range and <c>where</c> ask.</param>
internal sealed record BoundDomain(
    SymbolKind Kind, SyntaxNode Declaration, IReadOnlyList<Variable> Variables, Expr? Condition)
{
    /// <summary>What all of one kind ask together, or null if one has an error.</summary>
    public static Expr? Of(IEnumerable<BoundDomain> domains, SymbolKind kind)
    {
        var conditions = domains.Where(domain => domain.Kind == kind).Select(domain => domain.Condition).ToList();
        return conditions.Contains(null)
            ? null
            : Expr.And(conditions.SelectMany(condition => condition!.Flatten(Op.And)));
    }
}

internal sealed record BoundRequirement(bool IsAssumption, SyntaxNode Declaration, Ltl? Formula)
{
    public TextSpan Span => Declaration.Span;
}

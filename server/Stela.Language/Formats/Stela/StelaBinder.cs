using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Binds a <c>.stela</c> file. This part holds the order of the work, the definitions and the formulas.
/// </summary>
internal sealed partial class StelaBinder : Binder
{
    private readonly StelaExpressionBinder _expressions;
    private readonly TypeBinder _types;
    private readonly DomainBinder _domains;
    private readonly Dictionary<Symbol, List<BoundChoice>> _moves = [];
    private readonly List<BoundRequirement> _requirements = [];
    private readonly ObligationSites _sites = new();
    private int _choiceCount;

    public StelaBinder(SyntaxTree tree, DiagnosticBag diagnostics, CancellationToken cancellation)
        : base(tree, diagnostics, cancellation)
    {
        _expressions = new(tree, Symbols, diagnostics);
        _types = new(_expressions, Symbols, diagnostics);
        _domains = new(_expressions, _types, Symbols);
    }

    /// <summary>The name of a numeric constant that is to stand for an unknown value, as a variable does.</summary>
    public string? UnknownConstant { get; init; }

    protected override ExpressionBinder Expressions => _expressions;

    protected override string StartExample => "start LOCATION";

    protected override string ObjectiveExample => "win eventually LOCATION";

    protected override bool HasGuarantee => _requirements.Exists(requirement => !requirement.IsAssumption);

    protected override string SecondObjectiveAdvice => "Remove one of the two, or state this one with 'guarantee'.";

    // The types wait until the enums are declared.
    protected override void BindVariables(SyntaxNode declaration, IReadOnlyList<Symbol> declared)
    {
        var length = declaration.Child(SyntaxKind.Length);
        foreach (var symbol in declared)
        {
            symbol.Length = length;
        }
    }

    protected override void DeclareOwn(SyntaxNode declaration)
    {
        if (declaration.Kind == SyntaxKind.Enum)
        {
            _types.DeclareEnum(declaration);
        }
    }

    protected override void BindBodies()
    {
        foreach (var symbol in Symbols.Declared.Where(symbol => symbol.Length is null))
        {
            BindHead(symbol);
        }

        Diagnostics.IsMuted = false;
        foreach (var symbol in DefinitionOrder.Of(Symbols, Diagnostics))
        {
            BindDefinition(symbol);
        }

        Diagnostics.IsMuted = false;
        _types.ReportNamesOfElements();
        BindDomains();
        var variableDomain = BoundDomain.Of(_domains.Domains, SymbolKind.Variable);
        foreach (var location in Locations)
        {
            BindLocation(location, variableDomain);
        }

        foreach (var node in Tree.Root.Children)
        {
            // A declaration whose name is missing or taken has no symbol.
            if (node.Kind is SyntaxKind.Constant or SyntaxKind.Definition or SyntaxKind.Moves or SyntaxKind.Location
                && Symbols.OfToken(node.FirstToken + 1)?.Declaration != node)
            {
                Symbols.ResolveLoosely(node);
            }
            else if (node.Kind is SyntaxKind.Assumption or SyntaxKind.Guarantee)
            {
                BindRequirement(node);
            }
        }
    }

    protected override void Complete(BoundModel model)
    {
        model.Domains = _domains.Domains;
        model.Requirements = _requirements;
        model.Obligations = _sites.Of(model, _domains);
    }

    // Binds the parts of a declaration that depend on no definition.
    private void BindHead(Symbol symbol)
    {
        if (symbol.Varies)
        {
            Enter(symbol.Declaration);
            _types.BindVariables(symbol);
        }
        else if (symbol.Kind == SymbolKind.Definition && symbol.Declaration.Child(SyntaxKind.Parameters) is { } list)
        {
            Enter(symbol.Declaration);
            symbol.Parameters = [.. list.Children.Select(name => Symbols.Local(name, list))];
            foreach (var same in symbol.Parameters.GroupBy(parameter => parameter.Name).Where(same => same.Count() > 1))
            {
                ReportRepeat(
                    same.Last().NameSpan,
                    same.First().NameSpan,
                    "Two parameters have this name. Rename one of the two.");
            }
        }
    }

    private void BindDomains()
    {
        foreach (var node in Tree.Root.Children)
        {
            if (node.Kind is SyntaxKind.Inputs or SyntaxKind.Controls or SyntaxKind.Variables)
            {
                Enter(node);
                _domains.Bind(node, KindOfVariables(node)!.Value);
            }
        }
    }

    private void BindRequirement(SyntaxNode node)
    {
        Enter(node);
        var binder = new FormulaBinder(_expressions, name =>
            ResolveLocation(name) is { } symbol ? Locations[symbol.Index] : null);
        var formula = node.Children.ToArray() is [var expression] ? binder.BindWhole(expression) : null;
        if (!node.HasError)
        {
            AmbiguousFormulas.Report(node, Diagnostics);
            _sites.AddFormula(node.Span, binder.Obligation);
        }

        _requirements.Add(new(node.Kind == SyntaxKind.Assumption, node, node.HasError ? null : formula));
    }

    private void BindDefinition(Symbol symbol)
    {
        if (symbol.Varies)
        {
            Enter(symbol.Declaration);
            _types.BindVariables(symbol);
            return;
        }

        Enter(symbol.Declaration);
        if (symbol.Declaration.Children.ToArray() is not [_, .., { Kind: not SyntaxKind.Parameters } body])
        {
            return;
        }

        if (symbol.Parameters.Count > 0)
        {
            _expressions.Expansion.Define(symbol, body);
            return;
        }

        if (symbol.Kind == SymbolKind.Moves)
        {
            var choices = BindChoices(body);
            _moves[symbol] = symbol.Declaration.HasError ? Broken(body) : choices;
            return;
        }

        var term = Expressions.Bind(body);
        if (symbol.Kind == SymbolKind.Constant && term?.Reads is { } varying)
        {
            term = Expressions.Terms.Fail(
                DiagnosticCodes.TypeMismatch,
                body.Span,
                $"A constant cannot depend on {varying.Description}. Declare it with 'def'.");
        }

        if (symbol.Name == UnknownConstant && term is not null)
        {
            term = new(Expr.Of(new(symbol.Name, term.Sort)), term.Sort, term.Span);
        }

        symbol.Term = symbol.Declaration.HasError ? null : term;
    }
}

using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>Binds the games and formula blocks of a file, and lowers them if it has no errors.</summary>
internal sealed class IssyBinder : RelationalBinder
{
    private readonly IssyTermBinder _terms;

    public IssyBinder(SyntaxTree tree, DiagnosticBag diagnostics, CancellationToken cancellation)
        : base(tree, diagnostics, cancellation) => _terms = new(tree, Symbols, diagnostics);

    /// <summary>In the order of <see cref="ObjectiveKind"/>.</summary>
    public static string[] Kinds { get; } = ["Reachability", "Safety", "Buechi", "CoBuechi", "ParityMaxOdd"];

    public BoundFile Bind()
    {
        foreach (var macro in DeclareNames())
        {
            Enter(macro.Declaration);
            _terms.BindMacro(macro);
        }

        List<Contract> blocks = [.. Items(SyntaxKind.Block).Select(BindBlock)];
        List<RelationalGame> games = [.. Items(SyntaxKind.Game).Select(BindGame).OfType<RelationalGame>()];
        Finish("a 'game' or a 'formula'");
        var file = HasErrors || Tree.TokenCount == 0 ? null : Lower(games, blocks);
        return (file ?? WithoutGame()) with { Games = games };
    }

    private BoundFile? Lower(List<RelationalGame> games, List<Contract> blocks)
    {
        var heading = games is [var first, ..] ? first.Heading
            : Tree.Root.Child(SyntaxKind.Block)?.Child(SyntaxKind.Heading) ?? Tree.Root.Children.First();
        var written = new IssyFile(Declared(SymbolKind.Input), Declared(SymbolKind.Variable), games, blocks, heading);
        if (IssyLowering.Of(written, Symbols.Declared.Select(symbol => symbol.Name), Cancellation) is not { } lowering)
        {
            string limit = Wording.Number(GameProduct.MostJointEdges);
            string message =
                $"Together the games have more than {limit} combinations of transitions, which is the limit.";
            Diagnostics.Add(DiagnosticCodes.LimitExceeded, heading.Span, message);
            return null;
        }

        FreeNextValues.Report(written, lowering, _terms.Havocked, Diagnostics);
        return WithGame(lowering.Specification, lowering.Locations, heading) with
        {
            SourceMap = new(lowering.Places, heading.Span),
            Tuples = [.. lowering.Product.Tuples.Select(tuple => tuple.Parts)],
        };
    }

    private Contract BindBlock(SyntaxNode block)
    {
        List<Requirement> assumptions = [];
        List<Requirement> guarantees = [];
        foreach (var statement in block.Children.Where(node => node.Kind == SyntaxKind.Statement))
        {
            Enter(statement);
            if (statement.Children.ToArray() is [var node] && _terms.BindFormula(node) is { } formula)
            {
                bool isAssumption = Tree.Tokens.Type(statement.FirstToken) == IssyParser.ASSUME;
                (isAssumption ? assumptions : guarantees).Add(new(formula, LineOf(statement)));
                AddRequirement(isAssumption, statement, formula);
            }
        }

        return new(assumptions, guarantees);
    }

    // Returns null if a part of the game has an error.
    private RelationalGame? BindGame(SyntaxNode game)
    {
        var scope = DeclareLocations(game);
        var heading = game.Children.First();
        Enter(heading);
        int? kind = heading.Child(SyntaxKind.Type) is { } word ? BindWord(word, "an objective", Kinds) : null;
        int? start = heading.Child(SyntaxKind.Name) is { } name ? Resolve(name, scope) : null;
        bool isSound = !game.HasError && game.Children.Count(node => node.Kind == SyntaxKind.Location) == scope.Count;

        List<RelationalEdge>[] edges = [.. scope.Select(_ => new List<RelationalEdge>())];
        foreach (var edge in game.Children.Where(node => node.Kind == SyntaxKind.Edge))
        {
            Enter(edge);
            var parts = edge.Children.ToArray();
            int?[] ends = [.. parts.Take(2).TakeWhile(IsLocationName).Select(part => Resolve(part, scope))];
            var term = parts is [_, _, var node] ? _terms.BindCondition(node) : null;
            if (ends is [{ } source, { } target] && term is not null)
            {
                edges[source].Add(new(edge, target, term));
            }
            else
            {
                isSound = false;
            }
        }

        RelationalLocation?[] locations =
            [.. scope.Values.Select((symbol, index) => BindLocation(symbol, edges[index]))];
        return isSound && kind is not null && start is not null && !locations.Contains(null)
            ? new(heading, (ObjectiveKind)kind.Value, start.Value, [.. locations.OfType<RelationalLocation>()])
            : null;
    }

    private bool IsLocationName(SyntaxNode part) =>
        part.Kind == SyntaxKind.Name && Tree.Tokens.Type(part.FirstToken - 1) != IssyParser.WITH;

    private OrderedDictionary<string, Symbol> DeclareLocations(SyntaxNode game)
    {
        OrderedDictionary<string, Symbol> scope = [];
        foreach (var declaration in game.Children.Where(node => node.Kind == SyntaxKind.Location))
        {
            Enter(declaration);
            if (declaration.Child(SyntaxKind.Name) is not { } name || !IsLocationName(name))
            {
                continue;
            }

            if (scope.TryGetValue(name.Text, out var first))
            {
                string message = $"This name is taken by {first.Description}. Rename or remove one of the two.";
                Diagnostics.Add(new(DiagnosticCodes.DuplicateName, name.Span, message)
                {
                    Related = [new(first.NameSpan, "The first declaration")],
                });
                continue;
            }

            scope[name.Text] = Symbols.Create(name, SymbolKind.Location, declaration);
            Symbols.List(scope[name.Text]);
        }

        return scope;
    }

    private int? Resolve(SyntaxNode name, OrderedDictionary<string, Symbol> scope)
    {
        const int MostSpellings = 1_000;
        if (scope.TryGetValue(name.Text, out var symbol, out int index))
        {
            Symbols.Use(name.FirstToken, symbol);
            return index;
        }

        if (Symbols.WasSkipped(name.Text) || !Diagnostics.Accepts(DiagnosticCodes.UnknownName))
        {
            return null;
        }

        string? meant = Spelling.Closest(name.Text, scope.Keys.Take(MostSpellings));
        string advice = meant is null ? " Declare it with 'loc', or correct the name." : Wording.DidYouMean(meant);
        List<QuickFix> fixes = meant is null ? [] : [QuickFix.Replace(name.Span, meant)];
        if (scope.Count > 0)
        {
            fixes.Add(IssyFixes.DeclareLocation(name.Text, scope.GetAt(scope.Count - 1).Value.Declaration));
        }

        string message = $"This game has no location {Wording.Quote(name.Text)}.{advice}";
        Diagnostics.Add(new(DiagnosticCodes.UnknownName, name.Span, message) { Fixes = fixes });
        return null;
    }

    private RelationalLocation? BindLocation(Symbol symbol, List<RelationalEdge> edges)
    {
        Enter(symbol.Declaration);
        int? colour = 0;
        Expr? invariant = Expr.True;
        foreach (var part in symbol.Declaration.Children.Skip(1))
        {
            if (part.Kind == SyntaxKind.Number)
            {
                colour = BindColour(part);
            }
            else
            {
                invariant = BindInvariant(part);
            }
        }

        return colour is null || invariant is null ? null : new(symbol, colour.Value, invariant, edges);
    }

    private int? BindColour(SyntaxNode number)
    {
        switch (_terms.BindNumber(number))
        {
            case null:
                return null;
            case { Sort: not Sort.Int }:
                Diagnostics.Add(DiagnosticCodes.TypeMismatch, number.Span, "A colour is a whole number of 0 or more.");
                return null;
            case var term when term.Value.Value > GameLimits.Colour:
                string limit = Wording.Number(GameLimits.Colour);
                Diagnostics.Add(
                    DiagnosticCodes.LimitExceeded,
                    number.Span,
                    $"This colour is above {limit}, which is the limit.");
                return null;
            case var term:
                return (int)term.Value.Value.Numerator;
        }
    }

    private Expr? BindInvariant(SyntaxNode node)
    {
        var invariant = _terms.BindCondition(node);
        if (invariant?.Variables().Except(Declared(SymbolKind.Variable)).FirstOrDefault() is not { } other)
        {
            return invariant;
        }

        string what = Declared(SymbolKind.Input).Contains(other)
            ? $"the input {Wording.Quote(other.Name)}"
            : "a next value";
        string message = $"The term of a location speaks of state variables only, but this one reads {what}.";
        Diagnostics.Add(DiagnosticCodes.TypeMismatch, node.Span, message);
        return null;
    }
}

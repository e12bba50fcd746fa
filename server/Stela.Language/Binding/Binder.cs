using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>Turns a tree into a <see cref="BoundModel"/>: the declarations that both formats share.</summary>
internal abstract class Binder
{
    protected Binder(SyntaxTree tree, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        (Tree, Diagnostics, Cancellation) = (tree, diagnostics, cancellation);
        Symbols = new(tree, diagnostics);
        Expressions = tree.Format == GameFormat.Stela ? new StelaExpressionBinder(tree, Symbols, diagnostics) : new RpgTermBinder(tree, Symbols, diagnostics);
    }

    protected SyntaxTree Tree { get; }

    protected DiagnosticBag Diagnostics { get; }

    protected CancellationToken Cancellation { get; }

    protected SymbolTable Symbols { get; }

    protected ExpressionBinder Expressions { get; }

    protected List<BoundLocation> Locations { get; } = [];

    public static BoundModel Bind(SyntaxTree tree, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        Binder binder = tree.Format == GameFormat.Stela ? new StelaBinder(tree, diagnostics, cancellation) : new RpgBinder(tree, diagnostics, cancellation);
        return binder.BindFile();
    }

    /// <summary>The message by which its quick fix tells this diagnostic from the other on the first line.</summary>
    public static string MissingStart(bool isStela) => $"The game has no start location. Add '{(isStela ? "start" : "init")} LOCATION'.";

    protected abstract Sort? BindType(SyntaxNode type);

    /// <summary>Everything but the start and the objective, once all names are declared.</summary>
    protected abstract void BindBodies();

    protected abstract Objective? BindObjective(SyntaxNode node);

    /// <summary>Silences the binder in a part that has a syntax error. It is still bound, for navigation.</summary>
    protected void Enter(SyntaxNode part)
    {
        Cancellation.ThrowIfCancellationRequested();
        Diagnostics.IsMuted = part.HasError;
    }

    protected Symbol? ResolveLocation(SyntaxNode name)
    {
        var symbol = Symbols.Resolve(name, isTarget: true);
        if (symbol is { Kind: SymbolKind.Moves })
        {
            Diagnostics.Add(DiagnosticCodes.TypeMismatch, name.Span, $"Expected a location here, but this is {symbol.Description}.");
            return null;
        }

        return symbol;
    }

    /// <summary>A parity colour or a rank.</summary>
    protected int? BindColour(SyntaxNode number, string noun)
    {
        var term = Expressions.BindNumber(number);
        if (term is not null && (term.Sort != Sort.Int || term.Value.Value.Sign < 0))
        {
            Diagnostics.Add(DiagnosticCodes.TypeMismatch, number.Span, $"A {noun} is a whole number of 0 or more.");
        }
        else if (term?.Value.Value > GameLimits.Colour)
        {
            Diagnostics.Add(DiagnosticCodes.LimitExceeded, number.Span, $"This {noun} is above {Wording.Number(GameLimits.Colour)}, which is the limit.");
        }
        else if (term is not null)
        {
            return (int)term.Value.Value.Numerator;
        }

        return null;
    }

    /// <summary>The place of the token among the words, or null after an error.</summary>
    protected int? BindWord(int token, string what, string[] words)
    {
        int index = Array.IndexOf(words, Tree.TextOf(token));
        if (index < 0)
        {
            Diagnostics.Add(SyntaxErrors.ExpectedWord(Tree.Tokens, token, what, words));
        }

        return index < 0 ? null : index;
    }

    protected void ReportRepeat(TextSpan later, TextSpan first, string message) =>
        Diagnostics.Add(new(DiagnosticCodes.DuplicateName, later, message) { Related = [new(first, "The first one")] });

    private BoundModel BindFile()
    {
        foreach (var declaration in Tree.Root.Children)
        {
            Enter(declaration);
            Declare(declaration);
        }

        bool isWhole = ResolveSkippedText();
        BindBodies();
        var start = First(SyntaxKind.Start, "start");
        var objective = First(SyntaxKind.Objective, "objective");
        var model = new BoundModel(Tree, Symbols)
        {
            Locations = Locations,
            Start = start is { } startNode ? BindStart(startNode) : null,
            ObjectiveSpan = objective?.Span,
            Objective = objective is { } objectiveNode ? BindObjective(objectiveNode) : null,
        };
        Diagnostics.IsMuted = false;
        if (isWhole)
        {
            ReportMissing(hasStart: start is not null, hasObjective: objective is not null);
        }

        ReportUnused();
        return model;
    }

    private void Declare(SyntaxNode declaration)
    {
        SymbolKind? kind = declaration.Kind switch
        {
            SyntaxKind.Inputs => SymbolKind.Input,
            SyntaxKind.Variables => SymbolKind.Variable,
            SyntaxKind.Constant => SymbolKind.Constant,
            SyntaxKind.Definition => SymbolKind.Definition,
            SyntaxKind.Moves => SymbolKind.Moves,
            SyntaxKind.Location => SymbolKind.Location,
            _ => null,
        };
        if (kind is SymbolKind.Input or SymbolKind.Variable)
        {
            DeclareVariables(declaration, kind.Value);
        }
        else if (kind is not null && declaration.Child(SyntaxKind.Name) is { } name && Symbols.Declare(name, kind.Value, declaration) is { Kind: SymbolKind.Location } symbol)
        {
            symbol.Index = Locations.Count;
            Locations.Add(new(symbol));
        }
    }

    private void DeclareVariables(SyntaxNode declaration, SymbolKind kind)
    {
        var sort = declaration.Child(SyntaxKind.Type) is { } type ? BindType(type) : null;
        foreach (var name in declaration.Children)
        {
            if (name.Kind == SyntaxKind.Name && Symbols.Declare(name, kind, declaration) is { } symbol && sort is not null)
            {
                symbol.Term = new(Expr.Of(new(symbol.Name, sort.Value)), sort.Value, name.Span, symbol);
            }
        }
    }

    // Returns whether all the text was read, so that what was not found is really missing.
    private bool ResolveSkippedText()
    {
        bool isWhole = !Symbols.HasLostItsEnd;
        foreach (var declaration in Tree.Root.Children)
        {
            if (declaration.HasError)
            {
                foreach (var skipped in declaration.Children.Append(declaration).Where(node => node.Kind == SyntaxKind.Skipped))
                {
                    Symbols.ResolveSkipped(skipped);
                    isWhole &= skipped != declaration;
                }
            }
        }

        return isWhole;
    }

    private SyntaxNode? First(SyntaxKind kind, string noun)
    {
        SyntaxNode? first = null;
        foreach (var node in Tree.Root.Children)
        {
            if (node.Kind == kind && first is { } earlier)
            {
                Enter(node);
                ReportRepeat(node.Span, earlier.Span, $"A game has one {noun}, and this is a second. Remove one of the two.");
                Symbols.ResolveLoosely(node);
            }
            else if (node.Kind == kind)
            {
                first = node;
            }
        }

        return first;
    }

    private BoundStart BindStart(SyntaxNode node)
    {
        Enter(node);
        var parts = node.Children.ToArray();
        var location = parts is [var name, ..] ? ResolveLocation(name) : null;
        var condition = parts is [_, var expression] ? Expressions.BindStateCondition(expression, "A start condition") : Expr.True;
        return new(node.Span, location?.Index, node.HasError ? null : condition);
    }

    private void ReportMissing(bool hasStart, bool hasObjective)
    {
        bool isStela = Tree.Format == GameFormat.Stela;
        var firstLine = Tree.Source.LineSpan(0);
        if (Tree.TokenCount == 0)
        {
            string state = Tree.Comments.Count == 0 ? "is empty" : "holds only comments";
            Diagnostics.Add(DiagnosticCodes.MissingDeclaration, firstLine, $"The file {state}. A game needs a start, an objective and at least one location.");
            return;
        }

        if (!hasStart)
        {
            Diagnostics.Add(DiagnosticCodes.MissingDeclaration, firstLine, MissingStart(isStela));
        }

        if (!hasObjective)
        {
            string example = isStela ? "win eventually LOCATION" : "type Reach";
            Diagnostics.Add(DiagnosticCodes.MissingDeclaration, firstLine, $"The game has no objective. Add one, such as '{example}'.");
        }
    }

    private void ReportUnused()
    {
        foreach (var symbol in Symbols.Declared)
        {
            if (!symbol.IsUsed && symbol.Kind != SymbolKind.Location && !symbol.Declaration.HasError && !Symbols.WasSkipped(symbol.Name))
            {
                Diagnostics.Add(DiagnosticCodes.UnusedName, symbol.NameSpan, $"Nothing uses {symbol.Description}. Remove it.");
            }
        }
    }
}

using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>Turns a tree into a <see cref="BoundModel"/>: the declarations that formats with one game share.</summary>
internal abstract class Binder
{
    protected Binder(SyntaxTree tree, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        Tree = tree;
        Diagnostics = diagnostics;
        Cancellation = cancellation;
        Symbols = new(tree, diagnostics);
    }

    protected SyntaxTree Tree { get; }

    protected DiagnosticBag Diagnostics { get; }

    protected CancellationToken Cancellation { get; }

    protected SymbolTable Symbols { get; }

    protected abstract ExpressionBinder Expressions { get; }

    /// <summary>"start LOCATION", in the format's words.</summary>
    protected abstract string StartExample { get; }

    protected abstract string ObjectiveExample { get; }

    /// <summary>Whether something other than an objective says what the system must achieve.</summary>
    protected virtual bool HasGuarantee => false;

    protected virtual string SecondObjectiveAdvice => "Remove one of the two.";

    protected List<BoundLocation> Locations { get; } = [];

    public BoundModel Bind()
    {
        foreach (var declaration in Tree.Root.Children)
        {
            Enter(declaration);
            Declare(declaration);
        }

        bool isWhole = ResolveSkippedText();
        BindBodies();
        var start = First(
            SyntaxKind.Start, "A game has one start, and this is a second. Remove one of the two.", Cause.Other);
        string secondObjective = $"A game has one objective, and this is a second. {SecondObjectiveAdvice}";
        var objective = First(SyntaxKind.Objective, secondObjective, Cause.SecondObjective);
        var model = new BoundModel(Tree, Symbols)
        {
            Locations = Locations,
            Start = start is { } startNode ? BindStart(startNode) : null,
            ObjectiveSpan = objective?.Span,
            Objective = objective is { } objectiveNode ? BindObjective(objectiveNode) : null,
        };
        Complete(model);
        Diagnostics.IsMuted = false;
        if (isWhole)
        {
            ReportMissing(hasStart: start is not null, hasObjective: objective is not null || HasGuarantee);
        }

        ReportUnused();
        return model;
    }

    /// <summary>Null unless it declares inputs, controls or variables.</summary>
    protected static SymbolKind? KindOfVariables(SyntaxNode declaration) => declaration.Kind switch
    {
        SyntaxKind.Inputs => SymbolKind.Input,
        SyntaxKind.Controls => SymbolKind.Control,
        SyntaxKind.Variables => SymbolKind.Variable,
        _ => null,
    };

    /// <summary>Gives a declaration's symbols their variables, or arranges for that.</summary>
    protected abstract void BindVariables(SyntaxNode declaration, IReadOnlyList<Symbol> declared);

    /// <summary>Declares what only this format has.</summary>
    protected virtual void DeclareOwn(SyntaxNode declaration)
    {
    }

    /// <summary>Adds the parts that only this format has.</summary>
    protected virtual void Complete(BoundModel model)
    {
    }

    /// <summary>Everything but the start and the objective, once all names are declared.</summary>
    protected abstract void BindBodies();

    protected abstract Objective? BindObjective(SyntaxNode node);

    /// <summary>Silences the binder in a part that has a syntax error. It is still bound, for navigation.</summary>
    protected void Enter(SyntaxNode part)
    {
        Cancellation.ThrowIfCancellationRequested();
        Diagnostics.IsMuted = part.HasError && !IsOnlyFollowedByError(part);
    }

    protected Symbol? ResolveLocation(SyntaxNode name)
    {
        var symbol = Symbols.Resolve(name, isTarget: true);
        if (symbol is { Kind: SymbolKind.Moves })
        {
            Diagnostics.Add(
                DiagnosticCodes.TypeMismatch,
                name.Span,
                $"Expected a location here, but this is {symbol.Description}.");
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
            Diagnostics.Add(
                DiagnosticCodes.LimitExceeded,
                number.Span,
                $"This {noun} is above {Wording.Number(GameLimits.Colour)}, which is the limit.");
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

    protected void ReportRepeat(TextSpan later, TextSpan first, string message, Cause cause = Cause.Other) =>
        Diagnostics.Add(
            new(DiagnosticCodes.DuplicateName, later, message)
            {
                Related = [new(first, "The first one")],
                Cause = cause,
            });

    // A misspelt keyword on the next line marks this declaration too, as it might continue it. Its own errors still
    // count.
    private bool IsOnlyFollowedByError(SyntaxNode part)
    {
        var tokens = Tree.Tokens;
        int next = part.EndToken;
        return part.Parent?.Kind == SyntaxKind.File
            && tokens.BeginsLine(next) && !tokens.BeginsLine(next + 1)
            && tokens.Kind(next) == TokenKind.Name && tokens.Kind(next + 1) is TokenKind.Name or TokenKind.Keyword
            && !part.Children.Any(child => child.HasError);
    }

    private void Declare(SyntaxNode declaration)
    {
        var kind = declaration.Kind switch
        {
            SyntaxKind.Constant => SymbolKind.Constant,
            SyntaxKind.Definition => SymbolKind.Definition,
            SyntaxKind.Moves => SymbolKind.Moves,
            SyntaxKind.Location => SymbolKind.Location,
            _ => KindOfVariables(declaration),
        };
        var names = declaration.Children.Where(child => child.Kind == SyntaxKind.Name);
        if (kind is SymbolKind.Input or SymbolKind.Control or SymbolKind.Variable)
        {
            var declared = names.Select(name => Symbols.Declare(name, kind.Value, declaration));
            BindVariables(declaration, [.. declared.OfType<Symbol>()]);
        }
        else if (kind is not null && declaration.Child(SyntaxKind.Name) is { } name)
        {
            var symbol = Symbols.Declare(name, kind.Value, declaration);
            if (symbol is { Kind: SymbolKind.Location })
            {
                symbol.Index = Locations.Count;
                Locations.Add(new(symbol));
            }
        }
        else
        {
            DeclareOwn(declaration);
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
                foreach (
                    var skipped in declaration.Children.Append(declaration)
                        .Where(node => node.Kind == SyntaxKind.Skipped))
                {
                    Symbols.ResolveSkipped(skipped);
                    isWhole &= skipped != declaration;
                }
            }
        }

        return isWhole;
    }

    private SyntaxNode? First(SyntaxKind kind, string repeatMessage, Cause cause)
    {
        SyntaxNode? first = null;
        foreach (var node in Tree.Root.Children)
        {
            if (node.Kind == kind && first is { } earlier)
            {
                Enter(node);
                ReportRepeat(node.Span, earlier.Span, repeatMessage, cause);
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
        var term = parts is [_, var expression]
            ? Expressions.BindLimited(expression, SymbolKind.Variable, "A start condition")
            : null;
        var condition = parts.Length < 2 ? Expr.True : term?.Value;
        return new(node.Span, location?.Index, node.HasError ? null : condition) { Obligation = term?.Obligation };
    }

    private void ReportMissing(bool hasStart, bool hasObjective)
    {
        var firstLine = Tree.Source.LineSpan(0);
        if (Tree.TokenCount == 0)
        {
            string state = Tree.Comments.Count == 0 ? "is empty" : "holds only comments";
            string advice = $"The file {state}. A game needs a start, an objective and at least one location.";
            Diagnostics.Add(DiagnosticCodes.MissingDeclaration, firstLine, advice);
            return;
        }

        if (!hasStart)
        {
            string message = $"The game has no start location. Add '{StartExample}'.";
            Diagnostics.Add(new(DiagnosticCodes.MissingDeclaration, firstLine, message) { Cause = Cause.MissingStart });
        }

        if (!hasObjective)
        {
            string message = $"The game has no objective. Add one, such as '{ObjectiveExample}'.";
            Diagnostics.Add(
                new(DiagnosticCodes.MissingDeclaration, firstLine, message) { Cause = Cause.MissingObjective });
        }
    }

    private void ReportUnused()
    {
        foreach (var value in Symbols.Declared.Where(symbol => symbol is { Kind: SymbolKind.EnumValue, IsUsed: true }))
        {
            Symbols.OfToken(value.Declaration.FirstToken + 1)?.IsUsed = true;
        }

        foreach (var symbol in Symbols.Declared)
        {
            // An enum's values count whether they are named or not.
            bool needsUse = symbol.Kind is not (SymbolKind.Location or SymbolKind.EnumValue);
            if (needsUse && !symbol.IsUsed && !symbol.Declaration.HasError && !Symbols.WasSkipped(symbol.Name))
            {
                Diagnostics.Add(
                    DiagnosticCodes.UnusedName, symbol.NameSpan, $"Nothing uses {symbol.Description}. Remove it.");
            }
        }
    }
}

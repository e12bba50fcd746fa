using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>Binds the declarations that the relational formats share: inputs, state variables and macros.</summary>
internal abstract class RelationalBinder(SyntaxTree tree, DiagnosticBag diagnostics, CancellationToken cancellation)
{
    private readonly List<BoundRequirement> _requirements = [];

    protected SyntaxTree Tree => tree;

    protected DiagnosticBag Diagnostics => diagnostics;

    protected CancellationToken Cancellation => cancellation;

    protected SymbolTable Symbols { get; } = new(tree, diagnostics);

    protected bool HasErrors => tree.Root.HasError || diagnostics.ToList().Any(diagnostic => diagnostic.IsError);

    /// <summary>Silences the binder in a part that has a syntax error. It is still bound, for navigation.</summary>
    protected void Enter(SyntaxNode part)
    {
        cancellation.ThrowIfCancellationRequested();
        diagnostics.IsMuted = part.HasError;
    }

    protected IEnumerable<SyntaxNode> Items(SyntaxKind kind) => tree.Root.Children.Where(node => node.Kind == kind);

    protected IReadOnlyList<Variable> Declared(SymbolKind kind) =>
        [.. Symbols.Declared
            .Where(symbol => symbol.Kind == kind)
            .Select(symbol => symbol.Value?.Variable)
            .OfType<Variable>()];

    protected int LineOf(SyntaxNode node) => tree.Source.PositionAt(node.Span.Start).Line;

    protected void AddRequirement(bool isAssumption, SyntaxNode statement, Ltl formula) =>
        _requirements.Add(new(isAssumption, statement, formula));

    /// <returns>The macros, each after those that it uses.</returns>
    protected List<Symbol> DeclareNames()
    {
        foreach (var item in tree.Root.Children)
        {
            Enter(item);
            if (item.Kind == SyntaxKind.Definition && item.Child(SyntaxKind.Name) is { } name)
            {
                Symbols.Declare(name, SymbolKind.Definition, item);
            }
            else if (item.Kind is SyntaxKind.Inputs or SyntaxKind.Variables)
            {
                DeclareVariable(item);
            }
        }

        foreach (var item in tree.Root.Children.Where(item => item.HasError))
        {
            foreach (var skipped in item.Children.Append(item).Where(node => node.Kind == SyntaxKind.Skipped))
            {
                Symbols.ResolveSkipped(skipped);
            }
        }

        diagnostics.IsMuted = false;
        return DefinitionOrder.Of(Symbols, diagnostics);
    }

    /// <summary>The place of the node's word among the words, or null after an error.</summary>
    protected int? BindWord(SyntaxNode node, string what, string[] words)
    {
        int index = Array.IndexOf(words, node.Text);
        if (index < 0)
        {
            // If a name follows the word, it is wrong whatever error comes later.
            bool wasMuted = diagnostics.IsMuted;
            diagnostics.IsMuted = node.Parent is { HasError: true } parent && parent.Child(SyntaxKind.Name) is null;
            diagnostics.Add(SyntaxErrors.ExpectedWord(tree.Tokens, node.FirstToken, what, words));
            diagnostics.IsMuted = wasMuted;
        }

        return index < 0 ? null : index;
    }

    /// <summary>Reports what shows only when the whole file has been read.</summary>
    /// <param name="needs">What an empty file lacks.</param>
    protected void Finish(string needs)
    {
        diagnostics.IsMuted = false;
        if (tree.TokenCount == 0 && !Symbols.HasLostItsEnd)
        {
            string state = tree.Comments.Count == 0 ? "is empty" : "holds only comments";
            diagnostics.Add(
                DiagnosticCodes.MissingDeclaration,
                tree.Source.LineSpan(0),
                $"The file {state}. It needs {needs}.");
        }

        foreach (var symbol in Symbols.Declared.Where(symbol => !symbol.IsUsed && symbol.Kind != SymbolKind.Location))
        {
            if (!symbol.Declaration.HasError && !Symbols.WasSkipped(symbol.Name))
            {
                diagnostics.Add(
                    DiagnosticCodes.UnusedName,
                    symbol.NameSpan,
                    $"Nothing uses {symbol.Description}. Remove it.");
            }
        }
    }

    /// <summary>The result for a file with errors, which has names but no game.</summary>
    protected BoundFile WithoutGame()
    {
        var heading = tree.Root.Descendants().Where(node => node.Kind == SyntaxKind.Heading).Take(1).ToList();
        var model = new BoundModel(tree, Symbols)
        {
            Locations = [],
            Start = null,
            Objective = null,
            ObjectiveSpan = heading is [var first] ? first.Span : null,
        };
        return new(model, () => throw new InvalidOperationException("The file has errors."))
        {
            SourceMap = new([], model.ObjectiveSpan),
        };
    }

    /// <param name="heading">Stands for the file as a whole.</param>
    protected BoundFile WithGame(
        Specification specification,
        IReadOnlyList<BoundLocation> locations,
        SyntaxNode heading)
    {
        var model = new BoundModel(tree, Symbols)
        {
            Locations = locations,
            Start = new(heading.Span, specification.Game.Start, Expr.True),
            Objective = specification.Game.Objective,
            ObjectiveSpan = heading.Span,
            Requirements = _requirements,
        };
        return new(model, () => specification);
    }

    private void DeclareVariable(SyntaxNode item)
    {
        Sort[] sorts = [Sort.Bool, Sort.Int, Sort.Real];
        string[] types = Array.ConvertAll(sorts, tree.Format.TypeName);
        int? type = item.Child(SyntaxKind.Type) is { } word ? BindWord(word, "a type", types) : null;
        var kind = item.Kind == SyntaxKind.Inputs ? SymbolKind.Input : SymbolKind.Variable;
        if (item.Child(SyntaxKind.Name) is { } name
            && Symbols.Declare(name, kind, item) is { } symbol
            && type is not null)
        {
            symbol.BecomeScalar(sorts[type.Value]);
        }
    }
}

namespace Stela.Language;

/// <summary>
/// The fixes that correct a name or add a declaration. Each format supplies the words, and <see cref="QuickFixes"/>
/// drops the fixes that do not fit.
/// </summary>
internal abstract class DeclarationFixes(Analysis analysis)
{
    protected Analysis Analysis => analysis;

    protected SyntaxTree Tree => analysis.Tree;

    /// <summary>What to offer for an empty file.</summary>
    protected abstract string SmallGame { get; }

    public IEnumerable<QuickFix> For(Diagnostic diagnostic) => diagnostic.Code switch
    {
        DiagnosticCodes.UnknownName => ForUnknownName(diagnostic.Span),
        DiagnosticCodes.MissingDeclaration when Tree.TokenCount == 0 =>
            [new("Add a small game to start from", [Edits.InsertAfter(Tree, null, SmallGame)])],
        DiagnosticCodes.MissingDeclaration => ForMissing(diagnostic),
        _ => [],
    };

    /// <summary>Whether the name stands where a location must.</summary>
    protected abstract bool IsTarget(SyntaxNode name, SyntaxNode parent);

    protected abstract string Declaration(bool isInput, string name, string type);

    /// <summary>The fixes for a location that is not declared.</summary>
    protected virtual IEnumerable<QuickFix> ForUnknownLocation(string name, TextSpan span) => [];

    protected virtual IEnumerable<QuickFix> ForUnknownValue(string name, SyntaxNode node) =>
        Respell(name, node.Span, isTarget: false).Concat(DeclareVariable(name));

    protected virtual IEnumerable<QuickFix> ForMissing(Diagnostic diagnostic) => [];

    protected IEnumerable<QuickFix> Respell(string name, TextSpan span, bool isTarget)
    {
        if (SymbolTable.Suggest(name, isTarget, analysis.Model.Symbols) is { } meant)
        {
            yield return QuickFix.Replace(
                span,
                !isTarget && meant is "true" or "false" ? meant : Tree.Format.WriteName(meant));
        }
    }

    /// <summary>Offers each of the lines above the first location.</summary>
    protected IEnumerable<QuickFix> AddAboveLocations(params string[] lines)
    {
        var first = analysis.Model.Locations[0].Symbol.Declaration;
        return lines.Select(line => new QuickFix($"Add {Wording.Quote(line)}", [Edits.InsertBefore(first, line)]));
    }

    protected SyntaxNode? Last(params SyntaxKind[] kinds) =>
        Tree.Root.Children.Where(node => kinds.Contains(node.Kind) && !node.HasError).Cast<SyntaxNode?>()
            .LastOrDefault();

    private IEnumerable<QuickFix> ForUnknownName(TextSpan span)
    {
        if (Tree.NodeAt(span.Start) is not { Kind: SyntaxKind.Name, Parent: { } parent } node)
        {
            return [];
        }

        string name = Tree.NameOf(node.FirstToken).ToString();
        return IsTarget(node, parent)
            ? ForUnknownLocation(name, span)
            : ForUnknownValue(name, node);
    }

    private IEnumerable<QuickFix> DeclareVariable(string name)
    {
        foreach (var kind in (SyntaxKind[])[SyntaxKind.Variables, SyntaxKind.Inputs])
        {
            foreach (var sort in (Logic.Sort[])[Logic.Sort.Int, Logic.Sort.Bool, Logic.Sort.Real])
            {
                string line =
                    Declaration(kind == SyntaxKind.Inputs, Tree.Format.WriteName(name), Tree.Format.TypeName(sort));
                var edit = (Last(kind) ?? Last(SyntaxKind.Inputs, SyntaxKind.Variables)) is { } last
                    ? Edits.InsertAfter(Tree, last, line)
                    : Edits.InsertBefore(Tree.Root.Children.First(), line);
                yield return new($"Declare {Wording.Quote(line)}", [edit]);
            }
        }
    }
}

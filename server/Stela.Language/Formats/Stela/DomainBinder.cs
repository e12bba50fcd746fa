using Stela.Logic;

namespace Stela.Language;

/// <summary>Binds the ranges and the <c>where</c> conditions of all inputs, controls and variables.</summary>
internal sealed class DomainBinder(StelaExpressionBinder expressions, TypeBinder types, SymbolTable symbols)
{
    private readonly List<Part> _parts = [];

    public IReadOnlyList<BoundDomain> Domains => [.. _parts.Select(part => part.Domain)];

    public void Bind(SyntaxNode declaration, SymbolKind kind)
    {
        List<Variable> variables =
        [
            .. declaration.Children.Where(child => child.Kind == SyntaxKind.Name)
                .SelectMany(name => symbols.OfToken(name.FirstToken)?.Variables ?? []),
        ];
        var range = types.BindRange(declaration, variables);
        var written = declaration.Child(SyntaxKind.Domain);
        var condition = written?.Children.ToArray() is [var expression] ? BindCondition(expression, kind) : null;
        var where = written is null ? Expr.True : condition?.Value;
        bool isSound = range is not null && where is not null && !declaration.HasError;

        // A declaration that restricts nothing cannot hide a restriction behind its error.
        bool isPlain =
            written is null
            && declaration.Child(SyntaxKind.Range) is null
            && !declaration.HasError
            && variables.Count == 0;
        var whole =
            isSound ? Expr.And(range!.Flatten(Op.And).Concat(where!.Flatten(Op.And)))
            : isPlain ? Expr.True
            : null;
        _parts.Add(new(new(kind, declaration, variables, whole), range, condition));
    }

    /// <summary>
    /// An index in a <c>where</c> may rely on all ranges of its kind, and on the conditions before it.
    /// </summary>
    /// <param name="given">What is known before the values of this kind are picked.</param>
    public IEnumerable<ObligationSite> Obligations(SymbolKind kind, Expr given)
    {
        var parts = _parts.FindAll(part => part.Domain.Kind == kind);
        var known = PathCondition.Empty.And(given).And(Expr.And(parts.Select(part => part.Range ?? Expr.False)));
        foreach (var condition in parts.Select(part => part.Condition).OfType<BoundTerm>())
        {
            if (condition.Obligation is { } obligation)
            {
                yield return new(condition.Span, known.ToExpr(), obligation);
            }

            known = known.And(condition.Value);
        }
    }

    private BoundTerm? BindCondition(SyntaxNode expression, SymbolKind kind) =>
        expressions.BindLimited(
            expression, kind, kind == SymbolKind.Input ? "The domain of an input" : "The domain of a variable");

    private sealed record Part(BoundDomain Domain, Expr? Range, BoundTerm? Condition);
}

using Stela.Logic;

namespace Stela.Language.Formatting;

/// <summary>A <c>def</c>, with its value expanded.</summary>
internal sealed record NamedExpr(string Name, Expr Value)
{
    /// <summary>The definitions without parameters or errors.</summary>
    public static List<NamedExpr> In(BoundModel model) =>
    [
        .. model.Symbols.Where(symbol => symbol is { Kind: SymbolKind.Definition, Value: not null, Enum: null })
            .Select(symbol => new NamedExpr(symbol.Name, symbol.Value!)),
    ];

    /// <summary>Prints as the name. It is for display only: Z3 would take it for a free variable.</summary>
    public Expr Reference => Expr.Of(new(Name, Value.Sort));
}

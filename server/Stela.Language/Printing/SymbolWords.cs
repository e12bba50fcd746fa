using Stela.Language.Formatting;
using Stela.Logic;

namespace Stela.Language.Navigation;

/// <summary>How lists and messages speak of a symbol.</summary>
internal static class SymbolWords
{
    private const int LongestValue = 60;

    public static string Kind(Symbol symbol) => symbol.Kind switch
    {
        SymbolKind.Input => "input",
        SymbolKind.Control => "control",
        SymbolKind.Enum => "enum",
        SymbolKind.EnumValue => "enum value",
        SymbolKind.Variable => "variable",
        SymbolKind.Constant => "constant",
        SymbolKind.Definition => "definition",
        SymbolKind.Moves => "moves",
        SymbolKind.Location => "location",
        _ => "local name",
    };

    /// <summary>The kind with the type or value, as in <c>input: int</c>.</summary>
    public static string Detail(Symbol symbol) => symbol switch
    {
        { Varies: true, Sort: { } sort } => $"{Kind(symbol)}: {WrittenType(symbol) ?? sort.Name()}",
        { Kind: SymbolKind.Enum, Enum: { } type } =>
            Ellipsis.Cut($"enum {{ {string.Join(", ", type.Values.Select(Names.Quote))} }}", LongestValue),
        { Kind: SymbolKind.EnumValue, Enum: { } type } => $"value of {Names.Quote(type.Name)}",
        { Kind: SymbolKind.Definition or SymbolKind.Constant, Declaration: var declaration }
            when NeedsItsText(symbol) =>
                Shortened(declaration.Tree.Source[new(symbol.NameSpan.End, declaration.Span.End)]),
        { Value: { } value } => $"= {ExprPrinter.Print(value, LongestValue)}",
        _ => Kind(symbol),
    };

    /// <summary>
    /// The type with its length, range and condition, as in <c>int[3] in 0..5</c>. Null if the format has only sorts.
    /// </summary>
    public static string? WrittenType(Symbol symbol)
    {
        var declaration = symbol.Declaration;
        return declaration.Tree.Format.Rules == RuleStyle.Guarded && declaration.Child(SyntaxKind.Type) is { } type
            ? Shortened(declaration.Tree.Source[type.Span.Through(declaration.Span)])
            : null;
    }

    // Its value would show numbers for enum values, and single elements for what was written about an array.
    private static bool NeedsItsText(Symbol symbol) =>
        symbol.Parameters.Count > 0 || symbol.Enum is not null || symbol.Term is { UsesEnumOrArray: true };

    private static string Shortened(string text) =>
        Ellipsis.Cut(Wording.OneLine(text[..Math.Min(text.Length, 8 * LongestValue)]), LongestValue);
}

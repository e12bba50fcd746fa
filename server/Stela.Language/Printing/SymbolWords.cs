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
        { Kind: SymbolKind.Input or SymbolKind.Variable, Sort: { } sort } => $"{Kind(symbol)}: {sort.Name()}",
        { Value: { } value } => $"= {ExprPrinter.Print(value, LongestValue)}",
        _ => Kind(symbol),
    };
}

namespace Stela.Language.Navigation;

internal enum WordKind
{
    Keyword,
    Type,
    Function,
    Number,
    Comment,
    Input,
    Variable,
    Constant,
    Definition,
    Moves,
    Location,
}

internal static class WordKinds
{
    public static WordKind Of(Symbol symbol) => symbol.Kind switch
    {
        SymbolKind.Input or SymbolKind.Control => WordKind.Input,
        SymbolKind.Enum => WordKind.Type,
        SymbolKind.EnumValue => WordKind.Constant,
        SymbolKind.Local when symbol.Declaration.Kind != SyntaxKind.Binding => WordKind.Constant,
        SymbolKind.Variable => WordKind.Variable,
        SymbolKind.Constant => WordKind.Constant,
        SymbolKind.Moves => WordKind.Moves,
        SymbolKind.Location => WordKind.Location,
        _ => WordKind.Definition,
    };
}

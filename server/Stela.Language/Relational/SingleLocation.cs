namespace Stela.Language;

/// <summary>The one location of a file that has only formulas.</summary>
internal static class SingleLocation
{
    public const string Name = "main";

    public static Symbol SymbolAt(SyntaxNode heading) => new(Name, SymbolKind.Location, heading, heading) { Index = 0 };
}

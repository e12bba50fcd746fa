using System.Collections.Immutable;
using Stela.Language;
using Stela.Language.Navigation;

namespace Stela.LanguageServer;

/// <summary>Encodes the kinds of the words as semantic tokens.</summary>
internal static class TokenEncoding
{
    private const int Declaration = 1;
    private const int ReadOnly = 2;

    // These are all standard types, so that every theme has colours for them.
    private static readonly string[] Types =
        ["keyword", "type", "function", "number", "comment", "parameter", "variable", "method", "class"];

    public static Lsp.SemanticTokensLegend Legend => new()
    {
        TokenTypes = Types.Select(type => new Lsp.SemanticTokenType(type)).ToList(),
        TokenModifiers = new(Lsp.SemanticTokenModifier.Declaration, Lsp.SemanticTokenModifier.Readonly),
    };

    public static Lsp.SemanticTokens In(Snapshot snapshot, TextSpan range)
    {
        var data = ImmutableArray.CreateBuilder<int>();
        LinePosition previous = default;
        foreach (var (span, kind, isDeclaration) in Classification.In(snapshot.Analysis, range))
        {
            var start = snapshot.Source.PositionAt(span.Start);
            data.Add(start.Line - previous.Line);
            data.Add(start.Character - (start.Line == previous.Line ? previous.Character : 0));
            data.Add(span.Length);
            data.Add(Array.IndexOf(Types, Type(kind)));
            data.Add((isDeclaration ? Declaration : 0) | (kind == WordKind.Constant ? ReadOnly : 0));
            previous = start;
        }

        return new() { Data = data.DrainToImmutable() };
    }

    private static string Type(WordKind kind) => kind switch
    {
        WordKind.Keyword => "keyword",
        WordKind.Type => "type",
        WordKind.Function or WordKind.Definition => "function",
        WordKind.Number => "number",
        WordKind.Comment => "comment",
        WordKind.Input => "parameter",
        WordKind.Moves => "method",
        WordKind.Location => "class",
        _ => "variable",
    };
}

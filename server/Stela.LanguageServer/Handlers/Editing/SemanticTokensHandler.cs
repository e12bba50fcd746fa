using Newtonsoft.Json.Linq;
using Stela.Language;
using Stela.Language.Navigation;

namespace Stela.LanguageServer;

internal static class SemanticTokensHandler
{
    private const int Declaration = 1;
    private const int ReadOnly = 2;

    // Standard types only, so that every theme has colours for them.
    private static readonly string[] Types = ["keyword", "type", "function", "number", "comment", "parameter", "variable", "method", "class"];
    private static readonly string[] Modifiers = ["declaration", "readonly"];

    public static void Register(Router router)
    {
        router.Capabilities["semanticTokensProvider"] = Json.From(new { legend = new { tokenTypes = Types, tokenModifiers = Modifiers }, full = true, range = true });
        router.OnDocument<Lsp.SemanticTokensParams>("textDocument/semanticTokens/full", (document, _) => Encode(document, new(0, document.Text.Length)));
        router.OnDocument<Lsp.SemanticTokensRangeParams>("textDocument/semanticTokens/range", (document, request) => Encode(document, document.Span(request.Range)));
    }

    // As raw text: a generated game has millions of these numbers, and an object for each would take seconds.
    private static JObject Encode(Snapshot document, TextSpan range)
    {
        List<int> data = [];
        LinePosition previous = default;
        foreach (var (span, kind, isDeclaration) in Classification.In(document.Analysis, range))
        {
            var start = document.Source.PositionAt(span.Start);
            data.AddRange(
                start.Line - previous.Line,
                start.Character - (start.Line == previous.Line ? previous.Character : 0),
                span.Length,
                Array.IndexOf(Types, Type(kind)),
                (isDeclaration ? Declaration : 0) | (kind == WordKind.Constant ? ReadOnly : 0));
            previous = start;
        }

        return new() { ["data"] = new JRaw($"[{string.Join(',', data)}]") };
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

namespace Stela.LanguageServer.Tests;

/// <summary>
/// Every request about a document, with the params that it needs beside the document and the position.
/// </summary>
internal static class Requests
{
    public static IEnumerable<(string Method, object? More)> All(TestFile file) => AtCursor(file).Concat(OnWhole(file));

    public static IEnumerable<(string Method, object? More)> AtCursor(TestFile file) =>
    [
        ("textDocument/hover", null),
        ("textDocument/completion", null),
        ("textDocument/definition", null),
        ("textDocument/references", new { context = new { includeDeclaration = true } }),
        ("textDocument/documentHighlight", null),
        ("textDocument/prepareRename", null),
        ("textDocument/rename", new { newName = "renamed" }),
        (
            "textDocument/codeAction",
            new { range = file.Range(file.Cursor, file.Cursor), context = new { diagnostics = new JArray() } }),
        ("textDocument/inlayHint", new { range = file.Range(0, file.Cursor) }),
    ];

    public static IEnumerable<(string Method, object? More)> OnWhole(TestFile file) =>
    [
        ("textDocument/codeLens", null),
        ("textDocument/documentSymbol", null),
        ("textDocument/foldingRange", null),
        ("textDocument/semanticTokens/full", null),
        ("textDocument/semanticTokens/range", new { range = file.Range(0, file.Cursor) }),
        ("textDocument/formatting", new { options = new { tabSize = 2, insertSpaces = true } }),
        (
            "textDocument/rangeFormatting",
            new { range = file.Range(0, file.Cursor), options = new { tabSize = 2, insertSpaces = true } }),
        ("textDocument/inlayHint", new { range = file.WholeRange }),
        ("stela/graph", null),
        ("stela/convert", null),
        ("stela/why", null),
        ("stela/solveFor", new { name = "need" }),
        ("stela/controller", null),
        ("stela/play", new { action = "start" }),
        ("stela/play", new { action = "run", steps = 3 }),
    ];
}

using Stela.Language.Formatting;

namespace Stela.LanguageServer;

internal static class InlayHintHandler
{
    public static void Register(Router router)
    {
        router.Capabilities["inlayHintProvider"] = true;
        router.OnDocument<Lsp.InlayHintParams>("textDocument/inlayHint", (document, snapshot, request) =>
        {
            var span = snapshot.Span(request.Range);
            return (
                from location in snapshot.Analysis.Model.Locations
                where span.Contains(location.Symbol.NameSpan.End)
                let hint = document.Solving.HintFor(snapshot, location.Name)
                where hint is not null
                let whole = PlainText.Line(hint)
                let label = Ellipsis.Cut(whole, router.Workspace.Settings.HintLength)
                select new { position = snapshot.Position(location.Symbol.NameSpan.End), label, tooltip = Tooltip(router, label, whole), paddingLeft = true, paddingRight = true }).ToList();
        });
    }

    private static Lsp.MarkupContent? Tooltip(Router router, string label, string whole) =>
        label == whole ? null : HoverText.For(router.Workspace.Editor.Profile).Paragraph($"{new CodeText(whole)}").ToContent();
}

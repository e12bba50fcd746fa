using Stela.Language;

namespace Stela.LanguageServer;

internal static class LspDiagnostic
{
    public static Lsp.Diagnostic From(Diagnostic diagnostic, Snapshot snapshot, ClientProfile client) =>
        From(diagnostic, diagnostic.Severity, diagnostic.IsFaded, snapshot, client);

    public static Lsp.Diagnostic From(WhyMark mark, Snapshot snapshot, ClientProfile client) =>
        From(mark.Diagnostic, mark.Severity, mark.IsFaded, snapshot, client);

    private static Lsp.Diagnostic From(
        Diagnostic diagnostic,
        Severity severity,
        bool isFaded,
        Snapshot snapshot,
        ClientProfile client)
    {
        Lsp.DiagnosticRelatedInformation Related(RelatedSpan related) =>
            new() { Location = snapshot.Location(related.Span), Message = PlainText.Line(related.Message) };

        bool showsRelated = diagnostic.Related.Count > 0 && client.Diagnostics?.RelatedInformation == true;
        bool fades = isFaded && client.Diagnostics?.TagSupport.IsSupported == true;
        return new()
        {
            Range = snapshot.Range(diagnostic.Span),
            Severity = (Lsp.DiagnosticSeverity)severity,
            Code = diagnostic.Code,
            CodeDescription = Link(diagnostic.Code, client),
            Source = "stela",
            Message = PlainText.Line(diagnostic.Message),
            Tags = fades ? new(Lsp.DiagnosticTag.Unnecessary) : null,
            RelatedInformation = showsRelated ? new(diagnostic.Related.Select(Related).ToList()) : null,
        };
    }

    private static Lsp.CodeDescription? Link(string code, ClientProfile client) =>
        client.Diagnostics?.CodeDescriptionSupport == true
        && Uri.TryCreate($"{client.DiagnosticsUri}#{code}", UriKind.Absolute, out var page)
            ? new() { Href = page }
            : null;
}

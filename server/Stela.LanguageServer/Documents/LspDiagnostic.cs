using Stela.Language;

namespace Stela.LanguageServer;

internal static class LspDiagnostic
{
    private const string Capabilities = "textDocument.publishDiagnostics.";

    /// <summary>Not OmniSharp's record, which would encode the URIs in its own way.</summary>
    public static object From(Diagnostic diagnostic, Snapshot snapshot, ClientProfile client) => new
    {
        range = snapshot.Range(diagnostic.Span),
        severity = (int)diagnostic.Severity,
        code = diagnostic.Code,
        codeDescription = client.Supports(Capabilities + "codeDescriptionSupport") ? new { href = $"{client.DiagnosticsUri}#{diagnostic.Code}" } : null,
        source = "stela",
        message = PlainText.Line(diagnostic.Message),
        tags = diagnostic.IsFaded && client.Supports(Capabilities + "tagSupport") ? new[] { (int)Lsp.DiagnosticTag.Unnecessary } : null,
        relatedInformation = diagnostic.Related.Count > 0 && client.Supports(Capabilities + "relatedInformation")
            ? diagnostic.Related.Select(related => new { location = new { uri = snapshot.Uri, range = snapshot.Range(related.Span) }, message = PlainText.Line(related.Message) })
            : null,
    };
}

using MediatR;
using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using OmniSharp.Extensions.LanguageServer.Protocol.Server.Capabilities;
using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>Keeps the documents in step with the editor.</summary>
internal sealed class SyncHandler(Workspace workspace)
    : IDidOpenTextDocumentHandler, IDidChangeTextDocumentHandler, IDidCloseTextDocumentHandler
{
    public Task<Unit> Handle(DidOpenTextDocumentParams request, CancellationToken cancellationToken)
    {
        string uri = ClientUri.Unwrap(request.TextDocument?.Uri);
        var item = request.TextDocument!;
        string text = item.Text ?? throw RequestFailedException.BadParameters("The text is missing.");
        var format = GameFormats.Named(item.LanguageId) ?? FormatDetection.Detect(uri, text);
        workspace.Open(uri, item.Version ?? 0, format, text);
        return Unit.Task;
    }

    public Task<Unit> Handle(DidChangeTextDocumentParams request, CancellationToken cancellationToken)
    {
        var document = workspace.Find(ClientUri.Unwrap(request.TextDocument?.Uri))
            ?? throw RequestFailedException.BadParameters("The document is not open.");
        var changes = request.ContentChanges ?? throw RequestFailedException.BadParameters("The changes are missing.");
        TextChanges.Apply(document, request.TextDocument!.Version ?? document.Current.Version, changes);
        return Unit.Task;
    }

    public Task<Unit> Handle(DidCloseTextDocumentParams request, CancellationToken cancellationToken)
    {
        workspace.Close(ClientUri.Unwrap(request.TextDocument?.Uri));
        return Unit.Task;
    }

    public TextDocumentChangeRegistrationOptions GetRegistrationOptions(
        TextSynchronizationCapability capability,
        ClientCapabilities clientCapabilities) => new() { SyncKind = TextDocumentSyncKind.Incremental };

    TextDocumentOpenRegistrationOptions
        IRegistration<TextDocumentOpenRegistrationOptions, TextSynchronizationCapability>.GetRegistrationOptions(
            TextSynchronizationCapability capability,
            ClientCapabilities clientCapabilities) => new();

    TextDocumentCloseRegistrationOptions
        IRegistration<TextDocumentCloseRegistrationOptions, TextSynchronizationCapability>.GetRegistrationOptions(
            TextSynchronizationCapability capability,
            ClientCapabilities clientCapabilities) => new();
}

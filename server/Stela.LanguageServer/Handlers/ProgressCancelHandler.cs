using MediatR;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using OmniSharp.Extensions.LanguageServer.Protocol.Window;

namespace Stela.LanguageServer;

/// <summary>The Cancel button of a progress report.</summary>
internal sealed class ProgressCancelHandler(Workspace workspace) : WorkDoneProgressCancelHandlerBase
{
    public override Task<Unit> Handle(WorkDoneProgressCancelParams request, CancellationToken cancellationToken)
    {
        bool IsMeant(Document document) => document.Solving.ProgressToken?.Equals(request.Token) == true;

        workspace.Documents.FirstOrDefault(IsMeant)?.Stop();
        return Unit.Task;
    }
}

using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Stela.Language.Navigation;

namespace Stela.LanguageServer;

internal sealed class ReferencesHandler(Workspace workspace) : ReferencesHandlerBase
{
    public override Task<LocationContainer?> Handle(ReferenceParams request, CancellationToken cancellationToken) =>
        workspace.ComputeAsync(request, snapshot => Answer(request, snapshot), cancellationToken);

    protected override ReferenceRegistrationOptions CreateRegistrationOptions(
        ReferenceCapability capability,
        ClientCapabilities clientCapabilities) => new();

    private static LocationContainer Answer(ReferenceParams request, Snapshot snapshot)
    {
        bool withDeclaration = request.Context?.IncludeDeclaration == true;
        var occurrences = Occurrences.At(snapshot.Analysis, snapshot.Offset(request.Position))
            .Where(occurrence => withDeclaration || occurrence.Kind != OccurrenceKind.Declaration);
        return new(occurrences.Select(occurrence => snapshot.Location(occurrence.Span)).ToList());
    }
}

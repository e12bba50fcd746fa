using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;
using OmniSharp.Extensions.LanguageServer.Protocol.Document;
using OmniSharp.Extensions.LanguageServer.Protocol.Models;
using Stela.Language.Navigation;

namespace Stela.LanguageServer;

internal sealed class FoldingHandler(Workspace workspace) : FoldingRangeHandlerBase
{
    public override Task<Container<FoldingRange>?> Handle(
        FoldingRangeRequestParam request,
        CancellationToken cancellationToken) =>
        workspace.ComputeAsync(request, Answer, cancellationToken);

    protected override FoldingRangeRegistrationOptions CreateRegistrationOptions(
        FoldingRangeCapability capability,
        ClientCapabilities clientCapabilities) => new();

    private static Container<FoldingRange> Answer(Snapshot snapshot)
    {
        var ranges = Folding.Of(snapshot.Analysis).Select(fold => new FoldingRange
        {
            StartLine = fold.FirstLine,
            EndLine = fold.LastLine,
            Kind = fold.IsComment ? FoldingRangeKind.Comment : default(FoldingRangeKind?),
        });
        return new(ranges.ToList());
    }
}

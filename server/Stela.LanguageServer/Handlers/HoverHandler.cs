using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>Finds what is under the pointer, and gathers what is known about it.</summary>
internal static class HoverHandler
{
    /// <summary>A hover waits this long for a worker, and then says what it can without.</summary>
    private static readonly TimeSpan WorkerPatience = TimeSpan.FromSeconds(1);

    public static void Register(Router router)
    {
        router.Capabilities["hoverProvider"] = true;
        router.OnDocument<Lsp.HoverParams>("textDocument/hover", async (document, snapshot, request, cancellation) =>
        {
            if (HoverTarget.At(snapshot.Analysis, snapshot.Offset(request.Position)) is not { } target)
            {
                return null;
            }

            var facts = await GatherAsync(router.Workspace, document, snapshot, target, cancellation);
            var text = HoverText.For(router.Workspace.Editor.Profile);
            return await LargeStack.RunAsync(() => Write(text, new(snapshot.Analysis), target, facts) ? new { contents = text.ToContent(), range = snapshot.Range(target.Span) } : null);
        });
    }

    private static async Task<HoverFacts> GatherAsync(Workspace workspace, Document document, Snapshot snapshot, HoverTarget target, CancellationToken cancellation)
    {
        bool isLocation = target.Symbol?.Kind == SymbolKind.Location;
        var fetching = isLocation || target.Rule is not null ? document.Abstraction.OfAsync(snapshot) : Task.FromResult<AbstractAnswer?>(null);
        var safety = SafetyAsync(workspace, document, snapshot, target, cancellation).ResultWithinAsync(WorkerPatience, cancellation);
        var abstraction = await fetching.ResultWithinAsync(WorkerPatience, cancellation);
        string? whyNoStates =
            snapshot.Game is null ? "The abstract states appear once the errors are fixed."
            : !fetching.IsCompleted ? "The abstract states are still being computed."
            : abstraction is null ? "The abstract states could not be computed."
            : null;
        return new(abstraction, whyNoStates, isLocation ? document.Solving.HintFor(snapshot, target.Symbol!.Name) : null, document.Solving.ReportFor(snapshot), await safety);
    }

    private static async Task<ChoiceAnswer?> SafetyAsync(Workspace workspace, Document document, Snapshot snapshot, HoverTarget target, CancellationToken cancellation) =>
        target is { Rule: { } rule, Choices.Count: > 0 } && document.Solving.ReportFor(snapshot) is not null
            ? await workspace.Solver.RunAsync<Answer>(new ChoiceJob(document.Id, snapshot.Game!.Value, rule.Location.Index, rule.Index, target.Choices), cancellation) as ChoiceAnswer
            : null;

    private static bool Write(HoverText text, GameWording game, HoverTarget target, HoverFacts facts)
    {
        var rules = target.Rule is { } rule ? new RuleHover(text, game, facts, rule) : null;
        if (target.Symbol is { Kind: not SymbolKind.Location } name)
        {
            NameHover.Write(text, game, name);
        }

        if (target.Choices.Count > 0)
        {
            rules!.WriteChoices(target.Choices);
        }
        else
        {
            rules?.WriteGuard();
        }

        if (target.Symbol is { Kind: SymbolKind.Location } location)
        {
            new LocationHover(text.Rule(), game, facts, game.Model.Locations[location.Index]).Write();
        }

        return !text.IsEmpty;
    }
}

using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>Finds what is under the pointer, and gathers what is known about it.</summary>
internal sealed class HoverBuilder(Workspace workspace, Document document, Snapshot snapshot)
{
    /// <summary>A hover waits this long for a worker, and then says what it can without.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    public async Task<Lsp.Hover?> AtAsync(int offset, CancellationToken cancellation)
    {
        var text = HoverText.For(workspace.Editor.Profile);
        if (HoverTarget.At(snapshot.Analysis, offset) is not { } target)
        {
            return await LargeStack.RunAsync(() => OfFormula(text, offset));
        }

        var facts = await GatherAsync(target, cancellation);
        bool hasText = await LargeStack.RunAsync(() => Write(text, target, facts));
        return hasText ? Hover(text, target.Span) : null;
    }

    private Lsp.Hover Hover(HoverText text, TextSpan span) =>
        new() { Contents = new(text.ToContent()), Range = snapshot.Range(span) };

    private Lsp.Hover? OfFormula(HoverText text, int offset)
    {
        if (FormulaWording.At(snapshot.Analysis, offset) is not { } formula)
        {
            return null;
        }

        text.Source(formula.Grouping, snapshot.Format.LanguageId).Paragraph($"{formula.Meaning}");
        return Hover(text, formula.Span);
    }

    private async Task<HoverFacts> GatherAsync(HoverTarget target, CancellationToken cancellation)
    {
        var result = document.Solving.Result?.Report;
        var facts = new HoverFacts
        {
            Latest = result,
            Report = document.Solving.ReportFor(snapshot),
            Cause = Status.Of(document, snapshot).Cause,
        };
        BoundLocation[] locations = [.. new[] { target.Location, target.Rule?.Location }.OfType<BoundLocation>()];
        if (locations.Length == 0)
        {
            return facts;
        }

        var states = document.Abstraction.OfAsync(snapshot);
        var winners = document.Abstraction.WithWinnersAsync(snapshot, locations);
        var safety = SafetyAsync(target, cancellation);
        await Task.WhenAll(states, winners, safety).EndsWithinAsync(LongestWait, cancellation);
        var abstraction = winners.ResultSoFar() ?? states.ResultSoFar();
        string? note =
            snapshot.Game is null ? "The abstract states appear once the errors are fixed."
            : abstraction is null && states.IsCompleted ? "The abstract states could not be computed."
            : abstraction is null ? "The abstract states are still being computed."
            : !winners.IsCompleted ? "The winners of the abstract states are still being computed."
            : null;
        return facts with { Abstraction = abstraction, Note = note, Safety = safety.ResultSoFar() };
    }

    private async Task<ChoiceAnswer?> SafetyAsync(HoverTarget target, CancellationToken cancellation)
    {
        if (target is not { Rule: { } rule, Choices.Count: > 0 } || document.Solving.ReportFor(snapshot) is null)
        {
            return null;
        }

        var job = new ChoiceJob(document.Id, snapshot.Game!.Value, rule.Location.Index, rule.Index, target.Choices);
        return await workspace.Solver.RunLimitedAsync(job, cancellation) as ChoiceAnswer;
    }

    private bool Write(HoverText text, HoverTarget target, HoverFacts facts)
    {
        var game = new GameWording(snapshot.Analysis);
        if (target.Symbol is { } name && target.Location is null)
        {
            new NameHover(text, snapshot.Analysis, name).Write();
        }

        if (target.Rule is { } rule)
        {
            new RuleHover(text, game, facts, rule).Write(target.Choices);
        }

        if (target.Location is { } location)
        {
            new LocationHover(text.Rule(), game, facts, location).Write(target.Symbol ?? location.Symbol);
        }

        return !text.IsEmpty;
    }
}

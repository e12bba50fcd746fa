using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>The lenses of a document: a row above its objective, and one above each numeric constant.</summary>
internal sealed class Lenses(Document document, Snapshot snapshot, bool hasPanel)
{
    public const int LongestTitle = 120;

    private readonly Status _status = Status.Of(document, snapshot);
    private readonly Realizability _verdict = document.Solving.ReportFor(snapshot)?.Verdict ?? Realizability.Unknown;

    private bool HasEnded => _status.Phase is not (SolveState.Invalid or SolveState.Solving or SolveState.Unsolved);

    private Lsp.Command MainCommand => _status.Phase switch
    {
        SolveState.Invalid => Command(_status.Text, Commands.Solve),
        SolveState.Solving => Command("Stop", Commands.Cancel),
        _ => Command("Solve", Commands.Solve),
    };

    /// <summary>The objective, or the first guarantee, or else what stands for the whole file.</summary>
    private TextSpan Anchor =>
        snapshot.Analysis.Model.ObjectiveSpan
        ?? snapshot.Analysis.Model.Requirements.FirstOrDefault(requirement => !requirement.IsAssumption)?.Span
        ?? snapshot.Analysis.SourceMap.Lens
        ?? default;

    public IEnumerable<Lsp.CodeLens> All()
    {
        var anchor = Anchor;
        var lenses = ObjectiveCommands().Select(command => Lens(anchor, command)).ToList();
        if (StartLocation() is { } start && snapshot.LineOf(start.Start) != snapshot.LineOf(anchor.Start))
        {
            lenses.Add(Lens(start, MainCommand));
        }

        var constants = DocumentParameters.Constants(snapshot);
        return lenses.Concat(constants.Select(constant => Lens(constant.NameSpan, ConstantCommand(constant.Name))));
    }

    // This lens invites the first solve. Afterwards the hints speak for the locations.
    private TextSpan? StartLocation()
    {
        int? start = document.Solving.Result is null ? snapshot.Analysis.Model.Start?.Location : null;
        return snapshot.Analysis.SourceMap.Places.FirstOrDefault(place => place.Location == start)?.Span;
    }

    private IEnumerable<Lsp.Command> ObjectiveCommands()
    {
        if (!HasEnded)
        {
            yield return MainCommand;
        }

        if (HasEnded || (_status.Phase == SolveState.Solving && _verdict != Realizability.Unknown))
        {
            bool startsPlay = _verdict == Realizability.Unrealizable && hasPanel;
            yield return Command(_status.Text, startsPlay ? Commands.Play : Commands.Solve);
        }

        bool hasCause = _verdict == Realizability.Unknown && _status.Cause is not null;
        if (HasEnded && (hasCause || document.Why.HasReasons(snapshot)))
        {
            yield return Command("Why?", Commands.Why);
        }

        if (hasPanel)
        {
            yield return Command("Graph", Commands.ShowGraph);
        }

        foreach (var command in HasEnded ? ResultCommands() : [])
        {
            yield return command;
        }
    }

    private IEnumerable<Lsp.Command> ResultCommands()
    {
        if (hasPanel && _verdict != Realizability.Unknown)
        {
            yield return Command("Play", Commands.Play);
        }

        if (_verdict == Realizability.Realizable)
        {
            yield return Command("Export controller", Commands.ExportController);
        }

        if (_status.CanContinue)
        {
            yield return Command("Go on", Commands.Continue);
        }

        yield return MainCommand;
    }

    private Lsp.Command ConstantCommand(string name)
    {
        if (document.Parameters.IsRunning(name))
        {
            return Command($"Stop solving for {name}", Commands.Cancel);
        }

        string title = document.Parameters.KnownFor(snapshot, name)?.Text ?? $"Solve for {name}";
        return Commands.For(snapshot, Ellipsis.Cut(title, LongestTitle), Commands.SolveFor, name);
    }

    private Lsp.Command Command(string title, string name) => Commands.For(snapshot, title, name);

    private Lsp.CodeLens Lens(TextSpan span, Lsp.Command command) =>
        new() { Range = snapshot.Range(new(span.Start, span.Start)), Command = command };
}

using Stela.Games;

namespace Stela.Language.Formatting;

/// <summary>Short names for the parts of a game, alike in both formats, for hover, graphs and explanations. The text may have errors.</summary>
internal sealed class GameWording(Analysis analysis)
{
    private const int Length = 60;

    private ILookup<Symbol?, SyntaxNode>? _colours;

    public BoundModel Model => analysis.Model;

    public GameFormat Format => analysis.Format;

    public string Source(TextSpan span, int maxLength) =>
        Ellipsis.Cut(string.Join(' ', analysis.Source[new(span.Start, Math.Min(span.End, span.Start + (8 * maxLength)))].Split(default(char[]), StringSplitOptions.RemoveEmptyEntries)), maxLength);

    /// <summary>A guard of <c>.stela</c> keeps the user's own names. One of <c>.rpg</c> is the whole path to its leaf.</summary>
    public string Guard(BoundRule rule) => rule switch
    {
        { Guard.IsTrue: true, IsOtherwise: false } => "true",
        { Guard: { } guard } when Format.Rules != RuleStyle.Guarded => ExprPrinter.Print(guard, Length),
        _ => Source(rule.GuardSpan, Length),
    };

    private static string Update(Choice choice) =>
        Ellipsis.Cut(string.Join(", ", choice.Update.Select(part => $"{Names.Quote(part.Key.Name)} := {ExprPrinter.Print(part.Value, Length)}")), 2 * Length);

    public string Choice(BoundChoice bound) => bound.Choice is not { } choice || Format.Rules == RuleStyle.Guarded
        ? Source(bound.DefinitionSpan, 2 * Length)
        : Names.Quote(Model.Locations[choice.Target].Name) + (choice.Update.Count == 0 ? "" : $" {{ {Update(choice)} }}");

    /// <summary>The label of an edge in a graph.</summary>
    public string Edge(BoundRule rule, Choice choice) => Guard(rule) + (choice.Update.Count == 0 ? "" : " / " + Update(choice));

    /// <summary>The location's part in the objective, if it has one. A colour is the one that the user wrote.</summary>
    public string? Mark(BoundLocation location) => Model.Objective is not { } objective ? null : (objective.Kind, objective.Marks[location.Index] > 0) switch
    {
        (ObjectiveKind.Reachability, true) => "target",
        (ObjectiveKind.Safety, false) => "unsafe",
        (ObjectiveKind.Buechi, true) => "accepting",
        (ObjectiveKind.CoBuechi, true) => "stay",
        (ObjectiveKind.Parity, _) => WrittenColour(location) is { } colour ? "colour " + colour : null,
        _ => null,
    };

    private string? WrittenColour(BoundLocation location)
    {
        _colours ??= analysis.Tree.Root.Children.Where(node => node.Kind == SyntaxKind.Objective)
            .SelectMany(objective => objective.Children.Where(node => node.Kind == SyntaxKind.Colour))
            .ToLookup(colour => Model.SymbolOfToken(colour.FirstToken));
        return (Format.Rules != RuleStyle.Guarded ? [location.Symbol.Declaration] : _colours[location.Symbol]).Select(node => node.Child(SyntaxKind.Number)?.Text).FirstOrDefault();
    }
}

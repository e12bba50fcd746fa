using Stela.Games;

namespace Stela.Language.Formatting;

/// <summary>A location's part in the objective.</summary>
internal enum LocationRole
{
    None,
    Target,
    Unsafe,
    Accepting,
    Stay,
    Coloured,
}

/// <summary>
/// Short names for the parts of a game, alike in all formats, for hover, graphs and explanations. The text may have
/// errors.
/// </summary>
internal sealed class GameWording(Analysis analysis)
{
    private const int Length = 60;

    private ILookup<Symbol?, SyntaxNode>? _colours;

    public BoundModel Model => analysis.Model;

    public GameFormat Format => analysis.Format;

    public Notation Notation => field ??= new(analysis.Game ?? Model.Declarations);

    public string Source(TextSpan span, int maxLength)
    {
        // Text that is mostly white space may come out shorter than it could, but a long span costs no time.
        var start = span with { End = Math.Min(span.End, span.Start + (8 * maxLength)) };
        return Ellipsis.Cut(Wording.OneLine(analysis.Source[start]), maxLength);
    }

    /// <summary>
    /// A guard of <c>.stela</c> keeps the user's own names. One of <c>.rpg</c> is the whole path to its leaf.
    /// </summary>
    public string Guard(BoundRule rule) => rule switch
    {
        { Guard.IsTrue: true, IsOtherwise: false } => "true",
        { Guard: { } guard } when Format.Rules != RuleStyle.Guarded => Notation.Print(guard, Length),
        _ => Source(rule.GuardSpan, Length),
    };

    public string Choice(BoundChoice bound) =>
        bound.Choice is not { } choice || Format.Rules == RuleStyle.Guarded
            ? Source(bound.DefinitionSpan, 2 * Length)
            : Names.Quote(Model.Locations[choice.Target].Name)
                + (choice.Update.Count == 0 ? "" : $" {{ {Update(choice)} }}");

    /// <summary>The label of an edge in a graph.</summary>
    public string Edge(BoundRule rule, Choice choice) =>
        Guard(rule) + (choice.Update.Count == 0 ? "" : " / " + (WrittenUpdate(rule, choice) ?? Update(choice)));

    /// <summary>With assumptions or guarantees a role is only a part of what decides the play.</summary>
    public LocationRole Role(BoundLocation location) =>
        (Model.Objective?.Kind, Model.Objective?.Marks[location.Index] > 0) switch
        {
            (ObjectiveKind.Reachability, true) => LocationRole.Target,
            (ObjectiveKind.Safety, false) => LocationRole.Unsafe,
            (ObjectiveKind.Buechi, true) => LocationRole.Accepting,
            (ObjectiveKind.CoBuechi, true) => LocationRole.Stay,
            (ObjectiveKind.Parity, _) => LocationRole.Coloured,
            _ => LocationRole.None,
        };

    /// <summary>The location's role in a word, if it has one. A colour is the one that the user wrote.</summary>
    public string? Mark(BoundLocation location) => Role(location) switch
    {
        LocationRole.Target => "target",
        LocationRole.Unsafe => "unsafe",
        LocationRole.Accepting => "accepting",
        LocationRole.Stay => "stay",
        LocationRole.Coloured when WrittenColour(location) is { } colour => "colour " + colour,
        _ => null,
    };

    private string Update(Choice choice)
    {
        var assignments = choice.Update.Take(Length)
            .Select(part => $"{Notation.Name(part.Key)} := {Notation.PrintValueOf(part.Key, part.Value, Length)}");
        return Ellipsis.Cut(string.Join(", ", assignments), 2 * Length);
    }

    // An update of an array stands for one assignment for each element, so its own text says more.
    private string? WrittenUpdate(BoundRule rule, Choice choice)
    {
        if (!choice.Update.Keys.Any(variable => Notation.ElementOf(variable) is not null)
            || rule.Choices.FirstOrDefault(bound => ReferenceEquals(bound.Choice, choice)) is not { } written)
        {
            return null;
        }

        var update = analysis.Tree.NodeAt(written.DefinitionSpan.End - 1).AncestorOrSelf(SyntaxKind.Update);
        return update is { Span: var braces } ? Source(new(braces.Start + 1, braces.End - 1), 2 * Length) : null;
    }

    private string? WrittenColour(BoundLocation location)
    {
        _colours ??= analysis.Tree.Root.Children.Where(node => node.Kind == SyntaxKind.Objective)
            .SelectMany(objective => objective.Children.Where(node => node.Kind == SyntaxKind.Colour))
            .ToLookup(colour => Model.SymbolOfToken(colour.FirstToken));
        return (Format.Rules != RuleStyle.Guarded ? [location.Symbol.Declaration] : _colours[location.Symbol])
            .Select(node => node.Child(SyntaxKind.Number)?.Text)
            .FirstOrDefault();
    }
}

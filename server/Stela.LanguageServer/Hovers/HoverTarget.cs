using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>A rule, or in a branching transition all the leaves that stand under one condition.</summary>
internal sealed record PlacedRule(BoundLocation Location, int Index, int Count = 1)
{
    public BoundRule Bound => Location.Rules[Index];

    public bool Includes(int rule) => Index <= rule && rule < Index + Count;
}

/// <summary>What is at a place in the text: a name, a guard or choices, or a name inside one of those.</summary>
/// <param name="Choices">Indices into the rule's choices: several for <c>moves</c>, and none on the guard.</param>
internal sealed record HoverTarget(TextSpan Span, Symbol? Symbol, PlacedRule? Rule, IReadOnlyList<int> Choices)
{
    private const int MostChoices = 8;

    /// <summary>The location of the game that the text here stands for.</summary>
    public BoundLocation? Location { get; private init; }

    public static HoverTarget? At(Analysis analysis, int offset)
    {
        int token = analysis.Tree.TokenIndexAt(offset);
        if (token < 0 || analysis.Tree.Comments.Any(comment => Covers(comment, offset)))
        {
            return null;
        }

        var model = analysis.Model;
        var tokenSpan = analysis.Tree.TokenAt(token).Span;
        var symbol = tokenSpan.Contains(offset) ? model.SymbolOfToken(token) : null;
        var around = model.Locations.FirstOrDefault(location => location.Rules.Any(rule => Holds(rule, offset)))
            ?? model.Locations.FirstOrDefault(location => location.Body is { } body && Covers(body.Span, offset));
        var part = around is null ? null : ChoiceAt(around, offset) ?? GuardAt(around, analysis.Format, offset);
        if (symbol is null)
        {
            var place = analysis.SourceMap.Places.FirstOrDefault(place => Covers(place.Span, offset));
            return place is null
                ? part
                : new(place.Span, null, null, []) { Location = model.Locations[place.Location] };
        }

        var named = symbol is { Kind: SymbolKind.Location, Index: >= 0 } ? model.Locations[symbol.Index] : null;
        return new(tokenSpan, symbol, part?.Rule, part?.Choices ?? []) { Location = named };
    }

    // A relational transition stands apart from its location's declaration.
    private static bool Holds(BoundRule rule, int offset) => Covers(rule.Span, offset);

    private static HoverTarget? ChoiceAt(BoundLocation location, int offset)
    {
        foreach (var (index, rule) in location.Rules.Index())
        {
            var choices = Enumerable.Range(0, rule.Choices.Count)
                .Where(choice => Covers(rule.Choices[choice].Span, offset))
                .Take(MostChoices)
                .ToList();
            if (choices.Count > 0)
            {
                return new(rule.Choices[choices[0]].Span, null, new(location, index), choices);
            }
        }

        return null;
    }

    private static HoverTarget? GuardAt(BoundLocation location, GameFormat format, int offset)
    {
        foreach (var branch in location.Branches.Where(branch => branch.FirstRule < branch.EndRule))
        {
            // The keyword before a guard counts as a part of it.
            var span = format.Rules == RuleStyle.Guarded
                ? location.Rules[branch.FirstRule].Span.Through(branch.GuardSpan)
                : branch.GuardSpan;
            if (Covers(span, offset))
            {
                return new(span, null, new(location, branch.FirstRule, branch.EndRule - branch.FirstRule), []);
            }
        }

        return null;
    }

    private static bool Covers(TextSpan span, int offset) => span.Start <= offset && offset < span.End;
}

using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>A rule, or in <c>.rpg</c> all the leaves that stand under one condition.</summary>
internal sealed record PlacedRule(BoundLocation Location, int Index, int Count = 1)
{
    public BoundRule Bound => Location.Rules[Index];

    public bool Includes(int rule) => Index <= rule && rule < Index + Count;
}

/// <summary>What is at a place in the text: a name, a guard or choices, or a name inside one of those.</summary>
/// <param name="Choices">Indices into the rule's choices: several for the name of <c>moves</c>, and none on the guard.</param>
internal sealed record HoverTarget(TextSpan Span, Symbol? Symbol, PlacedRule? Rule, IReadOnlyList<int> Choices)
{
    private const int MostChoices = 8;

    public static HoverTarget? At(Analysis analysis, int offset)
    {
        int token = analysis.Tree.TokenIndexAt(offset);
        if (token < 0 || analysis.Tree.Comments.Any(comment => Covers(comment, offset)))
        {
            return null;
        }

        var tokenSpan = analysis.Tree.TokenAt(token).Span;
        var symbol = tokenSpan.Contains(offset) ? analysis.Model.SymbolOfToken(token) : null;
        var location = analysis.Model.Locations.FirstOrDefault(location => location.Body is { } body && Covers(body.Span, offset));
        var part = location is null ? null : ChoiceAt(location, offset) ?? GuardAt(location, analysis.Format, offset);
        return symbol is null ? part : new(tokenSpan, symbol, part?.Rule, part?.Choices ?? []);
    }

    private static HoverTarget? ChoiceAt(BoundLocation location, int offset) => (
        from rule in location.Rules.Index()
        let choices = rule.Item.Choices.Index().Where(choice => Covers(choice.Item.Span, offset)).Select(choice => choice.Index).Take(MostChoices).ToList()
        where choices.Count > 0
        select new HoverTarget(rule.Item.Choices[choices[0]].Span, null, new(location, rule.Index), choices)).FirstOrDefault();

    private static HoverTarget? GuardAt(BoundLocation location, GameFormat format, int offset) => (
        from branch in location.Branches
        where branch.FirstRule < branch.EndRule
        let span = format == GameFormat.Stela ? new(location.Rules[branch.FirstRule].Span.Start, branch.GuardSpan.End) : branch.GuardSpan
        where Covers(span, offset)
        select new HoverTarget(span, null, new(location, branch.FirstRule, branch.EndRule - branch.FirstRule), [])).FirstOrDefault();

    private static bool Covers(TextSpan span, int offset) => span.Start <= offset && offset < span.End;
}

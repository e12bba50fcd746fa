using Stela.Games;

namespace Stela.Language;

/// <summary>
/// We read more than Issy does, and two things differently. This finds the files that keep clear of all that.
/// </summary>
internal static class IssyPortability
{
    /// <summary>Whether Issy's parser accepts the file, which has no errors, and gives it our meaning.</summary>
    public static bool IsPortable(Analysis analysis)
    {
        var games = analysis.File.Games;
        var locations = games.SelectMany(game => game.Locations);
        var blocks = analysis.Model.Requirements.GroupBy(requirement => requirement.Declaration.Parent).ToList();
        int unsafeParts = games.Count(game => game.Kind != ObjectiveKind.Safety)
            + blocks.Count(block => !block.All(IsSafety));
        bool hasEarlyWin = games.Count + blocks.Count > 1 && games.Any(game => game.Kind == ObjectiveKind.Reachability);
        return unsafeParts <= 1
            && !hasEarlyWin
            && analysis.Model.Symbols.All(symbol => Names.IsValid(symbol.Name, analysis.Format))
            && locations.All(location => location.Symbol.Declaration.Child(SyntaxKind.Number) is not null)
            && locations.All(location => location.Edges.DistinctBy(edge => edge.Target).Count() == location.Edges.Count)
            && analysis.Tree.Root.Children.All(HasPortableTokens)
            && !analysis.Source.Text.Where(
                (c, i) => !char.IsAscii(c) && FoldedText.Fold(analysis.Source.Text, i) is ' ' or '-')
            .Any();
    }

    // Outside a formula there is no `<->`, and in one no `true` or `false` outside square brackets.
    private static bool HasPortableTokens(SyntaxNode item)
    {
        bool isInBrackets = false;
        for (int token = item.FirstToken; token < item.EndToken; token++)
        {
            int type = item.Tree.Tokens.Type(token);
            isInBrackets = type == IssyParser.OPEN_BRACKET || (isInBrackets && type != IssyParser.CLOSE_BRACKET);
            if (item.Kind == SyntaxKind.Block ? !isInBrackets
                && type is IssyParser.TRUE or IssyParser.FALSE : type == IssyParser.IFF)
            {
                return false;
            }
        }

        return true;
    }

    // An assumption counts negated, as the block holds if it is false.
    private static bool IsSafety(BoundRequirement requirement) =>
        IsSafety(requirement.Formula!, !requirement.IsAssumption);

    private static bool IsSafety(Ltl formula, bool isPositive) => formula switch
    {
        Ltl.Not not => IsSafety(not.Operand, !isPositive),
        Ltl.Implies implies => IsSafety(implies.Left, !isPositive) && IsSafety(implies.Right, isPositive),
        Ltl.Iff =>
            !LtlWalk.Parts([formula])
                .Any(part => part is Ltl.Always or Ltl.Eventually or Ltl.Until or Ltl.Unless or Ltl.Release),
        Ltl.Eventually or Ltl.Until when isPositive => false,
        Ltl.Always or Ltl.Unless or Ltl.Release when !isPositive => false,
        _ => LtlWalk.Operands(formula).All(operand => IsSafety(operand, isPositive)),
    };
}

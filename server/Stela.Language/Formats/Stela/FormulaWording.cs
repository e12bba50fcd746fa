using Stela.Language.Formatting;
using static Stela.Language.StelaParser;

namespace Stela.Language;

/// <summary>What hover shows for a formula or an objective. All of it is plain text.</summary>
/// <param name="Span">The part that is explained.</param>
/// <param name="Grouping">That part in <c>.stela</c> syntax, with parentheses around every operand.</param>
/// <param name="Meaning">One or two sentences.</param>
internal sealed record FormulaExplanation(TextSpan Span, string Grouping, string Meaning);

/// <summary>
/// Says a formula in plain words. It goes by the text, so the user's names and quantifiers stay as written.
/// </summary>
internal sealed class FormulaWording(SyntaxTree tree)
{
    private const int LongestText = 1_000;
    private const int LongestCondition = 120;

    // Deeper parts are quoted, since no sentence would be clearer than they are.
    private const int DeepestPart = 12;
    private const int MostOperands = 12;

    /// <summary>
    /// Null unless the offset is on <c>win</c>, <c>assume</c> or <c>guarantee</c>, or on an operator of theirs.
    /// </summary>
    public static FormulaExplanation? At(Analysis analysis, int offset)
    {
        var tree = analysis.Tree;
        int token = tree.TokenIndexAt(offset);
        if (analysis.Format is not StelaFormat || token < 0 || !tree.Tokens.Span(token).Contains(offset)
            || tree.Tokens.Kind(token) is not (TokenKind.Keyword or TokenKind.Punctuation))
        {
            return null;
        }

        var declaration = tree.Root.Children.LastOrDefault(node => node.FirstToken <= token);
        if (declaration.HasError
            || declaration.Kind is not (SyntaxKind.Objective or SyntaxKind.Assumption or SyntaxKind.Guarantee))
        {
            return null;
        }

        var wording = new FormulaWording(tree);
        return declaration.Kind == SyntaxKind.Objective
            ? wording.Objective(declaration)
            : wording.Requirement(declaration);
    }

    private FormulaExplanation? Objective(SyntaxNode objective)
    {
        var names = objective.Children.Where(child => child.Kind == SyntaxKind.Name).Select(Quoted).ToList();
        if (names.Count == 0)
        {
            return null;
        }

        string list =
            names.Count > MostOperands ? $"these {Wording.Number(names.Count)} locations" : Wording.Alternatives(names);
        string any = names.Count > 1 ? "any of " + list : list;
        string goal = (tree.Tokens.Type(objective.FirstToken + 1), tree.Tokens.Type(objective.FirstToken + 2)) switch
        {
            (ALWAYS, EVENTUALLY) => $"visit {any} again and again",
            (EVENTUALLY, ALWAYS) => $"stay in {any} from some round on",
            (ALWAYS, _) => $"be in {any} in every round",
            (EVENTUALLY, _) => $"reach {any}",
            _ => $"never visit {any}",
        };
        bool asksForOne = names.Count > 1 && tree.Tokens.Type(objective.FirstToken + 1) != NEVER;
        string note = asksForOne
            ? " A list after 'win' means any of its locations, not each. For each, write one 'guarantee' apiece."
            : "";
        return new(objective.Span, Text(objective, LongestText), $"The system must {goal}.{note}");
    }

    private FormulaExplanation Requirement(SyntaxNode declaration)
    {
        var formula = declaration.Children.First();
        string lead =
            declaration.Kind == SyntaxKind.Assumption
                ? "The system may rely on this: "
                : "The system must ensure this: ";
        string meaning = Say(formula, 0, isFirstRound: true);
        if (!SpeaksOfOtherRounds(formula))
        {
            meaning += " in the first round. Put 'always' before it if you mean every round";
        }

        string grouping = $"{tree.TextOf(declaration.FirstToken)} {Group(formula, 0)}";
        return new(
            declaration.Span, Ellipsis.Cut(grouping, LongestText), Ellipsis.Cut(lead + meaning + ".", LongestText));
    }

    private static bool SpeaksOfOtherRounds(SyntaxNode node) =>
        node.Descendants().Append(node).Any(part => part.Kind is SyntaxKind.Temporal or SyntaxKind.Until);

    private static SyntaxNode Bare(SyntaxNode node)
    {
        while (node.Kind == SyntaxKind.Parenthesized)
        {
            node = node.Children.First();
        }

        return node;
    }

    private string Text(SyntaxNode node, int maxLength) =>
        Ellipsis.Cut(
            Wording.OneLine(
                tree.Source[node.Span with { End = Math.Min(node.Span.End, node.Span.Start + (8 * maxLength)) }]),
            maxLength);

    private string Quoted(SyntaxNode node) => $"‘{Text(node, LongestCondition)}’";

    private string Group(SyntaxNode node, int depth)
    {
        node = Bare(node);
        var parts = node.Children.ToArray();
        string Operand(SyntaxNode part) =>
            Bare(part).Kind is SyntaxKind.Name or SyntaxKind.Boolean or SyntaxKind.Index or SyntaxKind.Call
                ? Group(part, depth + 1)
                : $"({Group(part, depth + 1)})";
        string From(int i) => i == parts.Length - 1 ? Operand(parts[i])
            : $"{Operand(parts[i])} {tree.TextOf(parts[i].EndToken)} "
                + $"{(i == parts.Length - 2 ? From(i + 1) : $"({From(i + 1)})")}";

        return depth > DeepestPart || parts.Length > MostOperands
            ? Text(node, LongestCondition)
            : node.Kind switch
            {
                SyntaxKind.Temporal => $"{tree.TextOf(node.FirstToken)} {Operand(parts[0])}",
                SyntaxKind.Unary when SpeaksOfOtherRounds(node) => "!" + Operand(parts[0]),
                SyntaxKind.Quantifier =>
                    $"{tree.TextOf(node.FirstToken)} {parts[0].Text} in {Text(parts[1], LongestCondition)}: "
                        + $"{Operand(parts[2])}",
                SyntaxKind.Conjunction or SyntaxKind.Disjunction =>
                    string.Join($" {tree.TextOf(parts[0].EndToken)} ", parts.Select(Operand)),
                SyntaxKind.Implication or SyntaxKind.Until => From(0),
                _ => Text(node, LongestCondition),
            };
    }

    /// <param name="isFirstRound">
    /// Whether the part is read at the start of the play, and not at a round named before.
    /// </param>
    private string Say(SyntaxNode node, int depth, bool isFirstRound)
    {
        node = Bare(node);
        var parts = node.Children.ToArray();
        if (node.Kind == SyntaxKind.At)
        {
            return $"the play is at {Quoted(parts[0])}";
        }

        if (depth > DeepestPart || parts.Length > MostOperands || !SpeaksOfOtherRounds(node))
        {
            return $"{Quoted(node)} holds";
        }

        // Brackets keep a compound part together, as a sentence cannot.
        string Part(SyntaxNode part) => (SpeaksOfOtherRounds(part), Bare(part).Kind) switch
        {
            (false, _) => Say(part, depth + 1, isFirstRound) + (isFirstRound ? " in the first round" : ""),
            (_, SyntaxKind.Temporal) when IsPlainChain(part) => Say(part, depth + 1, isFirstRound),
            _ => $"({Say(part, depth + 1, isFirstRound)})",
        };

        return node.Kind switch
        {
            SyntaxKind.Temporal => SayTemporal(node, depth, isFirstRound),
            SyntaxKind.Unary => $"it is not so that {Part(parts[0])}",
            SyntaxKind.Conjunction => string.Join(", and ", parts.Select(Part)),
            SyntaxKind.Disjunction => string.Join(", or ", parts.Select(Part)),
            SyntaxKind.Implication => $"if {string.Join(" and ", parts[..^1].Select(Part))}, then {Part(parts[^1])}",
            SyntaxKind.Comparison when parts.Length == 2 =>
                $"{Part(parts[0])} exactly if "
                    + $"{(tree.Tokens.Type(parts[0].EndToken) == EQUAL ? "" : "it is not so that ")}{Part(parts[1])}",
            SyntaxKind.Quantifier =>
                $"for {(tree.Tokens.Type(node.FirstToken) == FORALL ? "each" : "some")} {Quoted(parts[0])} in "
                    + $"{Quoted(parts[1])}, {Say(parts[2], depth + 1, isFirstRound)}",
            SyntaxKind.Until => SayUntil(parts, depth),
            _ => $"{Quoted(node)} holds",
        };
    }

    // Prefix operators over one condition.
    private static bool IsPlainChain(SyntaxNode node) =>
        Bare(node) is { Kind: SyntaxKind.Temporal } temporal
            ? IsPlainChain(temporal.Children.First())
            : !SpeaksOfOtherRounds(node);

    private string SayTemporal(SyntaxNode node, int depth, bool isFirstRound)
    {
        var operand = Bare(node.Children.First());
        int inner = operand.Kind == SyntaxKind.Temporal ? tree.Tokens.Type(operand.FirstToken) : TokenList.End;
        string onward = isFirstRound ? "" : " from then on";
        var (time, subject) = (tree.Tokens.Type(node.FirstToken), inner) switch
        {
            (ALWAYS, EVENTUALLY) => ("again and again", operand.Children.First()),
            (EVENTUALLY, ALWAYS) => ("from some round on, for ever", operand.Children.First()),
            (ALWAYS, _) => ("in every round" + onward, operand),
            (NEVER_OPERATOR, _) => ("in no round" + onward, operand),
            (EVENTUALLY, _) => (isFirstRound ? "in some round" : "in that round or a later one", operand),
            _ => (isFirstRound ? "in the second round" : "in the round after", operand),
        };
        string said = Say(subject, depth + 1, isFirstRound: false);
        return SpeaksOfOtherRounds(subject) ? $"{time}, {said}" : $"{said} {time}";
    }

    private string SayUntil(ReadOnlySpan<SyntaxNode> parts, int depth)
    {
        string Side(SyntaxNode part) =>
            SpeaksOfOtherRounds(part) ? $"({Say(part, depth + 1, false)})" : Say(part, depth + 1, false);

        string goal = parts.Length > 2 ? $"({SayUntil(parts[1..], depth + 1)})" : Side(parts[1]);
        string ending = tree.Tokens.Type(parts[0].EndToken) == UNTIL ? "which must happen" : "which need not happen";
        return $"{Side(parts[0])} in each round until {goal}, {ending}";
    }
}

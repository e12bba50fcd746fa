using Stela.Logic;
using static Stela.Language.StelaParser;

namespace Stela.Language;

// This part binds locations, with their rules and choices.
internal sealed partial class StelaBinder
{
    private void BindLocation(BoundLocation location, Expr? variableDomain)
    {
        var node = location.Symbol.Declaration;
        location.Body = node;
        List<BoundRule> rules = [];
        bool hasWhere = Tree.Tokens.Type(node.FirstToken + 2) == WHERE;
        location.Invariant = Tree.Tokens.Type(node.FirstToken + 2) == OPEN_BRACE ? variableDomain : null;
        foreach (var child in node.Children)
        {
            Enter(child);
            if (child.Kind == SyntaxKind.Rule)
            {
                rules.Add(BindRule(child));
            }
            else if (hasWhere && child.FirstToken == node.FirstToken + 3 && child.Kind != SyntaxKind.Skipped)
            {
                bool isCutShort = Diagnostics.IsMuted |= Tree.Tokens.Type(child.EndToken) != OPEN_BRACE;
                var invariant = Expressions.BindLimited(child, SymbolKind.Variable, "An invariant");
                if (!isCutShort && invariant is not null && variableDomain is not null)
                {
                    location.Invariant = Expr.And(variableDomain, invariant.Value);
                    _sites.Add(child.Span, variableDomain, invariant.Obligation);
                }
            }
        }

        Diagnostics.IsMuted = node.HasError;
        CompleteOtherwise(rules, isWhole: !node.HasError);
        location.Rules = rules;
        location.Branches = [.. rules.Select((rule, index) => new BoundBranch(rule.GuardSpan, index, index + 1))];
    }

    private BoundRule BindRule(SyntaxNode node)
    {
        int keyword = Tree.Tokens.Type(node.FirstToken);
        var guardSpan = Tree.Tokens.Span(node.FirstToken);
        var guard = keyword == ARROW ? Expr.True : null;
        Obligation? obligation = null;
        var choices = Broken(node);
        foreach (var child in node.Children)
        {
            if (child.Kind == SyntaxKind.Choices)
            {
                choices = BindChoices(child);
            }
            else
            {
                var term = Expressions.Terms.Expect(Expressions.Bind(child), Sort.Bool);
                guardSpan = child.Span;
                guard = term?.Value;
                obligation = term?.Obligation;
            }
        }

        return new(node.Span, guardSpan, node.HasError ? null : guard, keyword == OTHERWISE, choices)
        {
            Obligation = obligation,
        };
    }

    private void CompleteOtherwise(List<BoundRule> rules, bool isWhole)
    {
        int first = rules.FindIndex(rule => rule.IsOtherwise);
        if (first < 0)
        {
            return;
        }

        foreach (var later in rules.Skip(first + 1).Where(rule => rule.IsOtherwise))
        {
            ReportRepeat(
                later.GuardSpan,
                rules[first].GuardSpan,
                "A location has one 'otherwise' at most. Join the choices of the two with '|'.");
        }

        var guards = rules.Where(rule => !rule.IsOtherwise).Select(rule => rule.Guard).ToList();
        if (isWhole && !guards.Contains(null))
        {
            rules[first] = rules[first] with { Guard = Expr.Not(Expr.Or(guards!)) };
        }
    }

    private List<BoundChoice> BindChoices(SyntaxNode list)
    {
        List<BoundChoice> choices = [];
        foreach (var node in list.Children)
        {
            var update = node.Child(SyntaxKind.Update);
            var name = node.Child(SyntaxKind.Name)!.Value;
            if (update is null && Symbols.Find(name.FirstToken, isTarget: true) is { Kind: SymbolKind.Moves } moves)
            {
                Symbols.Resolve(name, isTarget: true);
                var span = node.Span;
                var named = _moves.GetValueOrDefault(moves) ?? Broken(node);
                if (!MayExpand(choices.Count, named.Count, span))
                {
                    Symbols.ResolveLoosely(list);
                    return Broken(list);
                }

                choices.AddRange(named.Select(choice => choice with { Span = span }));
            }
            else
            {
                var target = ResolveLocation(name);
                var assignments = update is { } written ? Expressions.BindUpdate(written) : ExpressionBinder.NoUpdate;
                choices.Add(
                    target is null || assignments is null
                        ? Broken(node)[0]
                        : new(node.Span, node.Span, new(target.Index, assignments))
                        {
                            Obligation = _expressions.ObligationOf(assignments),
                        });
            }
        }

        // One broken choice stands for all, so that a list past a limit does not pass it again at each use.
        return
            choices.Count > 0
            && (list.Parent!.Value.Kind == SyntaxKind.Rule || choices.TrueForAll(choice => choice.Choice is not null))
            ? choices
            : Broken(list);
    }

    private bool MayExpand(int present, int added, TextSpan span)
    {
        bool wasWithinGameLimit = _choiceCount <= GameLimits.ChoicesPerGame;
        string? problem =
            present + added > GameLimits.ChoicesPerList
                ? $"this list has more than {Wording.Number(GameLimits.ChoicesPerList)}"
            : wasWithinGameLimit && (_choiceCount += added) > GameLimits.ChoicesPerGame
                ? $"the game has more than {Wording.Number(GameLimits.ChoicesPerGame)}"
            : null;
        if (problem is not null)
        {
            Diagnostics.Add(
                DiagnosticCodes.LimitExceeded,
                span,
                $"With all moves written out, {problem} choices, which is the limit.");
        }

        return problem is null && wasWithinGameLimit;
    }

    private static List<BoundChoice> Broken(SyntaxNode node) => [new(node.Span, node.Span, null)];
}

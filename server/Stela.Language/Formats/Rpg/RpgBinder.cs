using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

internal sealed class RpgBinder(
    SyntaxTree tree,
    DiagnosticBag diagnostics,
    CancellationToken cancellation) : Binder(tree, diagnostics, cancellation)
{
    private static readonly string[] Types = ["Bool", "Int", "Real", "BInt", "BReal"];

    private readonly List<int> _ranks = [];
    private bool _hasAllRanks = true;

    // Of the transition that is being bound.
    private List<BoundRule> _rules = [];
    private List<BoundBranch> _branches = [];

    protected override ExpressionBinder Expressions => field ??= new RpgTermBinder(Tree, Symbols, Diagnostics);

    protected override string StartExample => "init LOCATION";

    protected override string ObjectiveExample => "type Reach";

    protected override void BindVariables(SyntaxNode declaration, IReadOnlyList<Symbol> declared)
    {
        if (declaration.Child(SyntaxKind.Type) is { } type && BindType(type) is { } sort && declared is [var symbol])
        {
            symbol.BecomeScalar(sort);
        }
    }

    // The hint "bounded" of BInt and BReal is ignored.
    private Sort? BindType(SyntaxNode type) => BindWord(type.FirstToken, "a type", Types) switch
    {
        null => null,
        0 => Sort.Bool,
        1 or 3 => Sort.Int,
        _ => Sort.Real,
    };

    protected override void BindBodies()
    {
        foreach (var location in Locations)
        {
            Enter(location.Symbol.Declaration);
            int? rank = location.Symbol.Declaration.Child(SyntaxKind.Number) is { } number
                ? BindColour(number, "rank")
                : null;
            _ranks.Add(rank ?? 0);
            _hasAllRanks &= rank is not null;
        }

        bool hasStrayTransition = false;
        foreach (var node in Tree.Root.Children)
        {
            hasStrayTransition |= node.Kind == SyntaxKind.Transition && !BindTransition(node);
        }

        // A transition under a wrong name is likely to be the one that is missing.
        Diagnostics.IsMuted = hasStrayTransition;
        foreach (var location in Locations)
        {
            if (location.Body is null && !location.Symbol.Declaration.HasError && !Symbols.WasSkipped(location.Name))
            {
                StayForEver(location);
            }
        }
    }

    protected override Objective? BindObjective(SyntaxNode node)
    {
        Enter(node);
        var kind = node.Child(SyntaxKind.Type) is { } type
            ? (ObjectiveKind?)BindWord(
                type.FirstToken,
                "an objective",
                ["Reach", "Safety", "Buechi", "coBuechi", "Parity"])
            : null;
        if (kind is null || !_hasAllRanks)
        {
            return null;
        }

        // In this format the system wants the highest rank to be odd, and in a game even.
        int[] marks = new int[_ranks.Count];
        for (int i = 0; i < marks.Length; i++)
        {
            marks[i] = kind == ObjectiveKind.Parity ? _ranks[i] + 1 : Math.Min(_ranks[i], 1);
        }

        return new(kind.Value, marks);
    }

    private void StayForEver(BoundLocation location)
    {
        var span = location.Symbol.NameSpan;
        var stay = new BoundChoice(span, span, new(location.Index, ExpressionBinder.NoUpdate));
        location.Rules = [new(span, span, Expr.True, IsOtherwise: false, [stay])];
        string message =
            $"{Wording.Quote(location.Name)} has no transition, so a play stays here for ever. Add a 'trans' for it.";
        var transition = Edits.InsertAfter(Tree, null, $"trans {location.Name} {location.Name}");
        Diagnostics.Add(new(DiagnosticCodes.MissingTransition, span, message)
        {
            Fixes = [new("Add a transition that stays there", [transition])],
        });
    }

    // Returns whether it belongs to a location.
    private bool BindTransition(SyntaxNode node)
    {
        Enter(node);
        var parts = node.Children.ToArray();
        var symbol = parts is [var name, ..] ? ResolveLocation(name) : null;
        _rules = [];
        _branches = [];
        if (parts is [_, var branch])
        {
            BindBranch(branch, node.HasError ? null : PathCondition.Empty, Tree.Tokens.Span(node.FirstToken));
        }

        if (symbol is null)
        {
            return false;
        }

        var location = Locations[symbol.Index];
        if (location.Body is { } first)
        {
            ReportRepeat(
                parts[0].Span,
                Tree.Tokens.Span(first.FirstToken + 1),
                $"{Wording.Quote(symbol.Name)} already has a transition. Rename or remove one of the two.");
            return false;
        }

        location.Body = node;
        location.Rules = _rules;
        location.Branches = _branches;
        return true;
    }

    // The path is null below a condition that has an error.
    private void BindBranch(SyntaxNode node, PathCondition? path, TextSpan guardSpan)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (node.Kind != SyntaxKind.Conditional)
        {
            _rules.Add(new(node.Span, guardSpan, path?.ToExpr(), Tree.Source[guardSpan] == "else", BindChoices(node)));
            return;
        }

        Expr? condition = null;
        List<int> untilTheEnd = [];
        foreach (var child in node.Children)
        {
            var keyword = Tree.Tokens.Span(child.FirstToken - 1);
            switch (Tree.Tokens.Type(child.FirstToken - 1))
            {
                case RpgParser.IF:
                    if (child.FirstToken > node.FirstToken + 1)
                    {
                        untilTheEnd.Add(OpenBranch(Tree.Tokens.Span(child.FirstToken - 2)));
                    }

                    condition = Expressions.BindCondition(child);
                    guardSpan = child.Span;
                    break;
                case RpgParser.THEN:
                    int branch = OpenBranch(guardSpan);
                    BindBranch(child, condition is null ? null : path?.And(condition), guardSpan);
                    CloseBranch(branch);
                    path = condition is null ? null : path?.And(Expressions.Terms.Share(Expr.Not(condition)));
                    break;
                default:
                    untilTheEnd.Add(OpenBranch(keyword));
                    BindBranch(child, path, keyword);
                    break;
            }
        }

        untilTheEnd.ForEach(CloseBranch);
    }

    private int OpenBranch(TextSpan guardSpan)
    {
        _branches.Add(new(guardSpan, _rules.Count, _rules.Count));
        return _branches.Count - 1;
    }

    private void CloseBranch(int branch) => _branches[branch] = _branches[branch] with { EndRule = _rules.Count };

    private List<BoundChoice> BindChoices(SyntaxNode leaf)
    {
        if (leaf.Kind == SyntaxKind.Name)
        {
            return [BindChoice(leaf, leaf, ExpressionBinder.NoUpdate)];
        }

        List<BoundChoice> choices = [];
        foreach (var node in leaf.Children)
        {
            choices.Add(
                BindChoice(
                    node,
                    node.Child(SyntaxKind.Name),
                    node.Child(SyntaxKind.Update) is { } update ? Expressions.BindUpdate(update) : null));
        }

        return choices;
    }

    private BoundChoice BindChoice(SyntaxNode node, SyntaxNode? name, IReadOnlyDictionary<Variable, Expr>? update)
    {
        var target = name is { } written ? ResolveLocation(written) : null;
        var span = node.Span;
        return new(span, span, target is null || update is null ? null : new(target.Index, update));
    }
}

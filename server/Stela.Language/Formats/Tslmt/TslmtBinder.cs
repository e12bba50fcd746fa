using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Binds the sections of a file, and lowers them to one contract on a game with one location. Its one choice applies
/// the update that each variable's selector names.
/// </summary>
internal sealed class TslmtBinder(SyntaxTree tree, DiagnosticBag diagnostics, CancellationToken cancellation)
    : RelationalBinder(tree, diagnostics, cancellation)
{
    public const string OtherDialect = "This has no line 'SPECIFICATION', "
        + "and the TSL dialects without one are not read. "
        + "Declare the inputs and variables, as in 'inp Int request' and 'var Int x', and put that line below them.";

    public static bool HasDivider(TokenList tokens) =>
        Enumerable.Range(0, tokens.Count).Any(token => tokens.Type(token) == TslmtParser.SPECIFICATION);

    public BoundFile Bind()
    {
        var macros = DeclareNames();
        if (Tree.TokenCount > 0 && !HasDivider(Tree.Tokens))
        {
            Diagnostics.Add(DiagnosticCodes.MissingDeclaration, Tree.Tokens.Span(0), OtherDialect);
            return WithoutGame();
        }

        var terms = new TslmtTermBinder(Tree, Symbols, Diagnostics);
        var used = UsedMacros(macros);
        foreach (var macro in macros)
        {
            Enter(macro.Declaration);
            terms.CountsUpdates = used.Contains(macro);
            terms.BindMacro(macro);
        }

        terms.CountsUpdates = true;
        var statements = Items(SyntaxKind.Block).SelectMany(section => BindSection(section, terms)).ToList();
        Finish("declarations, the line 'SPECIFICATION' and a 'guarantee'");
        return HasErrors || Tree.TokenCount == 0 ? WithoutGame() : Lower(statements, terms.Selectors);
    }

    // Each macro comes after those that it uses, so one pass from the end finds them all.
    private HashSet<Symbol> UsedMacros(List<Symbol> macros)
    {
        IEnumerable<Symbol> NamedIn(SyntaxNode node) => node.Descendants()
            .Where(part => part.Kind == SyntaxKind.Name)
            .Select(name => Symbols.Find(name.FirstToken, isTarget: false))
            .OfType<Symbol>();

        HashSet<Symbol> used = [.. Items(SyntaxKind.Block).SelectMany(NamedIn)];
        foreach (var macro in macros.AsEnumerable().Reverse().Where(used.Contains))
        {
            used.UnionWith(NamedIn(macro.Declaration));
        }

        return used;
    }

    private IEnumerable<Statement> BindSection(SyntaxNode section, TslmtTermBinder terms)
    {
        var heading = section.Children.First();
        bool isAlways = Tree.Tokens.Type(heading.FirstToken) == TslmtParser.ALWAYS;
        bool isAssumption = Tree.Tokens.Type(heading.EndToken - 1) == TslmtParser.ASSUME;
        foreach (var statement in section.Children.Where(node => node.Kind == SyntaxKind.Statement))
        {
            Enter(statement);
            if (statement.Children.ToArray() is [var node] && terms.BindFormula(node) is { } formula)
            {
                yield return new(statement, isAssumption, isAlways ? new Ltl.Always(formula) : formula);
            }
        }
    }

    private BoundFile Lower(List<Statement> statements, IReadOnlyList<UpdateSelector> all)
    {
        // A variable that can only keep its value needs no selector.
        var selectors = all.Where(selector => selector.HasChoice).ToList();
        var settled = all.Except(selectors).ToDictionary(selector => selector.Control, _ => Expr.Number(0));
        Dictionary<Ltl, Ltl> memo = new(ReferenceEqualityComparer.Instance);
        Ltl Settle(Ltl atom) => new Ltl.Condition(((Ltl.Condition)atom).Value.Substitute(settled));

        List<Requirement> assumptions = [];
        List<Requirement> guarantees = [];
        foreach (var (node, isAssumption, written) in statements)
        {
            var formula = LtlWalk.MapAtoms(written, Settle, memo);
            (isAssumption ? assumptions : guarantees).Add(new(formula, LineOf(node)));
            AddRequirement(isAssumption, node, formula);
        }

        var heading = Tree.Root.Child(SyntaxKind.Block)?.Children.First() ?? Items(SyntaxKind.Heading).First();
        var choice =
            new Choice(0, selectors.ToDictionary(selector => selector.Variable, selector => selector.NextValue));
        var location = new BoundLocation(SingleLocation.SymbolAt(heading))
        {
            Body = heading,
            Rules =
            [
                new(
                    heading.Span,
                    heading.Span,
                    Expr.True,
                    IsOtherwise: false,
                    [new(heading.Span, heading.Span, choice)]),
            ],
        };
        var game = new Game(
            Declared(SymbolKind.Input),
            Declared(SymbolKind.Variable),
            [location.ToLocation(guardsPartition: true)],
            Start: 0,
            Expr.True,
            new(ObjectiveKind.Safety, [1]))
        {
            Controls = [.. selectors.Select(selector => selector.Control)],
            ControlDomain = Expr.And(selectors.Select(selector => selector.Domain)),
            Enums = selectors.ToDictionary(selector => selector.Control, selector => selector.Names),
            Selectors = selectors.ToDictionary(selector => selector.Variable, selector => selector.Control),
        };
        Contract[] stated = [new(assumptions, guarantees)];
        var specification = new Specification(game, guarantees.Count == 0 ? [] : stated)
        {
            ObjectiveLine = LineOf(heading),
            Stated = stated,
        };
        return WithGame(specification, [location], heading);
    }

    private sealed record Statement(SyntaxNode Node, bool IsAssumption, Ltl Formula);
}

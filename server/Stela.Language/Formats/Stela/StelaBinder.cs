using Stela.Games;
using Stela.Logic;
using static Stela.Language.StelaParser;

namespace Stela.Language;

internal sealed class StelaBinder : Binder
{
    private readonly StelaExpressionBinder _expressions;
    private readonly TypeBinder _types;
    private readonly DomainBinder _domains;
    private readonly Dictionary<Symbol, List<BoundChoice>> _moves = [];
    private readonly List<BoundRequirement> _requirements = [];
    private readonly ObligationSites _sites = new();
    private int _choiceCount;

    public StelaBinder(SyntaxTree tree, DiagnosticBag diagnostics, CancellationToken cancellation)
        : base(tree, diagnostics, cancellation)
    {
        _expressions = new(tree, Symbols, diagnostics);
        _types = new(_expressions, Symbols, diagnostics);
        _domains = new(_expressions, _types, Symbols);
    }

    /// <summary>The name of a numeric constant that is to stand for an unknown value, as a variable does.</summary>
    public string? UnknownConstant { get; init; }

    protected override ExpressionBinder Expressions => _expressions;

    protected override string StartExample => "start LOCATION";

    protected override string ObjectiveExample => "win eventually LOCATION";

    protected override bool HasGuarantee => _requirements.Exists(requirement => !requirement.IsAssumption);

    protected override string SecondObjectiveAdvice => "Remove one of the two, or state this one with 'guarantee'.";

    // The types wait until the enums are declared.
    protected override void BindVariables(SyntaxNode declaration, IReadOnlyList<Symbol> declared)
    {
        var length = declaration.Child(SyntaxKind.Length);
        foreach (var symbol in declared)
        {
            symbol.Length = length;
        }
    }

    protected override void DeclareOwn(SyntaxNode declaration)
    {
        if (declaration.Kind == SyntaxKind.Enum)
        {
            _types.DeclareEnum(declaration);
        }
    }

    protected override void BindBodies()
    {
        foreach (var symbol in Symbols.Declared.Where(symbol => symbol.Length is null))
        {
            BindHead(symbol);
        }

        Diagnostics.IsMuted = false;
        foreach (var symbol in DefinitionOrder.Of(Symbols, Diagnostics))
        {
            BindDefinition(symbol);
        }

        Diagnostics.IsMuted = false;
        _types.ReportNamesOfElements();
        BindDomains();
        var variableDomain = BoundDomain.Of(_domains.Domains, SymbolKind.Variable);
        foreach (var location in Locations)
        {
            BindLocation(location, variableDomain);
        }

        foreach (var node in Tree.Root.Children)
        {
            // A declaration whose name is missing or taken has no symbol.
            if (node.Kind is SyntaxKind.Constant or SyntaxKind.Definition or SyntaxKind.Moves or SyntaxKind.Location
                && Symbols.OfToken(node.FirstToken + 1)?.Declaration != node)
            {
                Symbols.ResolveLoosely(node);
            }
            else if (node.Kind is SyntaxKind.Assumption or SyntaxKind.Guarantee)
            {
                BindRequirement(node);
            }
        }
    }

    protected override void Complete(BoundModel model)
    {
        model.Domains = _domains.Domains;
        model.Requirements = _requirements;
        model.Obligations = _sites.Of(model, _domains);
    }

    protected override Objective? BindObjective(SyntaxNode node)
    {
        Enter(node);
        int first = Tree.Tokens.Type(node.FirstToken + 1);
        int second = Tree.Tokens.Type(node.FirstToken + 2);
        if (first == PARITY)
        {
            return BindParity(node);
        }

        int[] marks = new int[Locations.Count];
        Array.Fill(marks, first == NEVER ? 1 : 0);
        bool isSound = !node.HasError;
        foreach (var name in node.Children)
        {
            if (ResolveLocation(name) is { } location)
            {
                marks[location.Index] = first == NEVER ? 0 : 1;
            }
            else
            {
                isSound = false;
            }
        }

        var kind = first == EVENTUALLY
            ? (second == ALWAYS ? ObjectiveKind.CoBuechi : ObjectiveKind.Reachability)
            : (second == EVENTUALLY ? ObjectiveKind.Buechi : ObjectiveKind.Safety);
        return isSound ? new(kind, marks) : null;
    }

    private Objective? BindParity(SyntaxNode node)
    {
        int? isMin = node.HasError ? null : BindWord(node.FirstToken + 2, "which colour decides", ["max", "min"]);
        int? isOdd = node.HasError ? null : BindWord(node.FirstToken + 3, "which colours the system wants", ["even", "odd"]);
        int[] colours = new int[Locations.Count];
        var listedAt = new TextSpan[Locations.Count];
        int offered = Diagnostics.Offered;
        foreach (var entry in node.Children)
        {
            var parts = entry.Children.ToArray();
            if (parts is [{ Kind: SyntaxKind.Name } name, ..] && ResolveLocation(name) is { } location)
            {
                if (listedAt[location.Index].Length > 0)
                {
                    ReportRepeat(name.Span, listedAt[location.Index], $"{Wording.Quote(location.Name)} already has a colour. Remove one of the two.");
                }

                listedAt[location.Index] = name.Span;
                colours[location.Index] = parts is [_, var number] ? BindColour(number, "colour") ?? 0 : 0;
            }
        }

        // After a misspelt name, its location is not missing as well.
        if (Diagnostics.Offered == offered && !node.HasError)
        {
            foreach (var location in Locations.Where(location => listedAt[location.Index].Length == 0))
            {
                string message = $"{Wording.Quote(location.Name)} has no colour. List it in the parity objective.";
                Diagnostics.Add(DiagnosticCodes.MissingDeclaration, location.Symbol.NameSpan, message);
            }
        }

        if (isMin is null || isOdd is null || Diagnostics.Offered != offered)
        {
            return null;
        }

        // The game's convention is max even. Reflecting at `top` reverses the order, and makes the wanted colours even.
        int highest = colours.DefaultIfEmpty().Max();
        int top = highest + ((highest + isOdd.Value) % 2);
        return new(ObjectiveKind.Parity, [.. colours.Select(colour => isMin == 1 ? top - colour : colour + isOdd.Value)]);
    }

    // Binds the parts of a declaration that depend on no definition.
    private void BindHead(Symbol symbol)
    {
        if (symbol.Varies)
        {
            Enter(symbol.Declaration);
            _types.BindVariables(symbol);
        }
        else if (symbol.Kind == SymbolKind.Definition && symbol.Declaration.Child(SyntaxKind.Parameters) is { } list)
        {
            Enter(symbol.Declaration);
            symbol.Parameters = [.. list.Children.Select(name => Symbols.Local(name, list))];
            foreach (var same in symbol.Parameters.GroupBy(parameter => parameter.Name).Where(same => same.Count() > 1))
            {
                ReportRepeat(same.Last().NameSpan, same.First().NameSpan, "Two parameters have this name. Rename one of the two.");
            }
        }
    }

    private void BindDomains()
    {
        foreach (var node in Tree.Root.Children)
        {
            if (node.Kind is SyntaxKind.Inputs or SyntaxKind.Controls or SyntaxKind.Variables)
            {
                Enter(node);
                _domains.Bind(node, KindOfVariables(node)!.Value);
            }
        }
    }

    private void BindRequirement(SyntaxNode node)
    {
        Enter(node);
        var binder = new FormulaBinder(_expressions, name => ResolveLocation(name) is { } symbol ? Locations[symbol.Index] : null);
        var formula = node.Children.ToArray() is [var expression] ? binder.BindWhole(expression) : null;
        if (!node.HasError)
        {
            AmbiguousFormulas.Report(node, Diagnostics);
            _sites.AddFormula(node.Span, binder.Obligation);
        }

        _requirements.Add(new(node.Kind == SyntaxKind.Assumption, node, node.HasError ? null : formula));
    }

    private void BindDefinition(Symbol symbol)
    {
        if (symbol.Varies)
        {
            Enter(symbol.Declaration);
            _types.BindVariables(symbol);
            return;
        }

        Enter(symbol.Declaration);
        if (symbol.Declaration.Children.ToArray() is not [_, .., { Kind: not SyntaxKind.Parameters } body])
        {
            return;
        }

        if (symbol.Parameters.Count > 0)
        {
            _expressions.Expansion.Define(symbol, body);
            return;
        }

        if (symbol.Kind == SymbolKind.Moves)
        {
            var choices = BindChoices(body);
            _moves[symbol] = symbol.Declaration.HasError ? Broken(body) : choices;
            return;
        }

        var term = Expressions.Bind(body);
        if (symbol.Kind == SymbolKind.Constant && term?.Reads is { } varying)
        {
            term = Expressions.Terms.Fail(DiagnosticCodes.TypeMismatch, body.Span, $"A constant cannot depend on {varying.Description}. Declare it with 'def'.");
        }

        if (symbol.Name == UnknownConstant && term is not null)
        {
            term = new(Expr.Of(new(symbol.Name, term.Sort)), term.Sort, term.Span);
        }

        symbol.Term = symbol.Declaration.HasError ? null : term;
    }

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

        return new(node.Span, guardSpan, node.HasError ? null : guard, keyword == OTHERWISE, choices) { Obligation = obligation };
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
            ReportRepeat(later.GuardSpan, rules[first].GuardSpan, "A location has one 'otherwise' at most. Join the choices of the two with '|'.");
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
                choices.Add(target is null || assignments is null
                    ? Broken(node)[0]
                    : new(node.Span, node.Span, new(target.Index, assignments)) { Obligation = _expressions.ObligationOf(assignments) });
            }
        }

        // One broken choice stands for all, so that a list past a limit does not pass it again at each use.
        return choices.Count > 0 && (list.Parent!.Value.Kind == SyntaxKind.Rule || choices.TrueForAll(choice => choice.Choice is not null)) ? choices : Broken(list);
    }

    private bool MayExpand(int present, int added, TextSpan span)
    {
        bool wasWithinGameLimit = _choiceCount <= GameLimits.ChoicesPerGame;
        string? problem = present + added > GameLimits.ChoicesPerList ? $"this list has more than {Wording.Number(GameLimits.ChoicesPerList)}"
            : wasWithinGameLimit && (_choiceCount += added) > GameLimits.ChoicesPerGame ? $"the game has more than {Wording.Number(GameLimits.ChoicesPerGame)}"
            : null;
        if (problem is not null)
        {
            Diagnostics.Add(DiagnosticCodes.LimitExceeded, span, $"With all moves written out, {problem} choices, which is the limit.");
        }

        return problem is null && wasWithinGameLimit;
    }

    private static List<BoundChoice> Broken(SyntaxNode node) => [new(node.Span, node.Span, null)];
}

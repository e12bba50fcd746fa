using System.Text.RegularExpressions;
using Stela.Language.Formatting.Conversion;
using Stela.Logic;

namespace Stela.Language;

/// <summary>Binds constants, applications and updates.</summary>
internal sealed partial class TslmtTermBinder : RelationalTermBinder
{
    private const int Any = int.MaxValue;

    private static readonly Function[] Known =
    [
        new("add", Operator.Add, 2, Any),
        new("sub", Operator.Negate, 2, Any),
        new("mul", Operator.Multiply, 2, Any),
        new("div", Operator.Div, 2, 2),
        new("mod", Operator.Mod, 2, 2),
        new("abs", Operator.Abs, 1, 1),
        new("to_real", Operator.ToReal, 1, 1),
        new("ite", Operator.Ite, 3, 3),
        new("eq", Operator.Equal, 2, 2),
        new("lt", Operator.Less, 2, 2),
        new("gt", Operator.Greater, 2, 2),
        new("lte", Operator.AtMost, 2, 2),
        new("gte", Operator.AtLeast, 2, 2),
        new("and", Operator.And, 2, Any),
        new("or", Operator.Or, 2, Any),
        new("not", Operator.Not, 1, 1),
    ];

    private readonly UpdateShapes _shapes;
    private readonly OrderedDictionary<Variable, UpdateSelector> _selectors = [];
    private readonly HashSet<Symbol> _macrosWithUpdates = [];
    private int _updatesSeen;

    /// <summary>Create it when all names are declared.</summary>
    public TslmtTermBinder(SyntaxTree tree, SymbolTable symbols, DiagnosticBag diagnostics)
        : base(tree, symbols, diagnostics)
    {
        _shapes = new(tree, symbols);
        var names = new NameSupply(symbols.Declared.Select(symbol => symbol.Name), _ => true);
        foreach (var symbol in symbols.Declared)
        {
            if (symbol is { Kind: SymbolKind.Variable, Value.Variable: { } variable })
            {
                _selectors[variable] = new(variable, names.Fresh("update_" + variable.Name), _shapes.Of(variable));
            }
        }
    }

    public static IReadOnlyList<string> Functions { get; } = [.. Known.Select(function => function.Name)];

    public IReadOnlyList<UpdateSelector> Selectors => _selectors.Values;

    /// <summary>
    /// False while binding a macro that no section uses, as its updates are none that the system can pick.
    /// </summary>
    public bool CountsUpdates { get; set; } = true;

    /// <summary>The number inside a constant such as <c>r0.5()</c>.</summary>
    public static string Digits(string constant) =>
        FoldedText.WithPlainMinus(constant).ToString()[1..constant.IndexOf('(')].TrimEnd();

    public override void BindMacro(Symbol macro)
    {
        int before = _updatesSeen;
        base.BindMacro(macro);
        if (_updatesSeen > before)
        {
            _macrosWithUpdates.Add(macro);

            // It speaks of selectors, which mean nothing to a user.
            macro.Term = null;
        }
        else if (macro.Term is not null)
        {
            _shapes.Define(macro);
        }
    }

    protected override string? OperatorAt(int token) =>
        TslmtParser.DefaultVocabulary.GetLiteralName(Tree.Tokens.Type(token))?[1..^1];

    protected override BoundFormula? BindName(SyntaxNode node)
    {
        if (Symbols.Find(node.FirstToken, isTarget: false) is { } symbol)
        {
            _updatesSeen += _macrosWithUpdates.Contains(symbol) ? 1 : 0;
        }
        else if (Functions.Contains(node.Text))
        {
            string message = $"The function '{node.Text}' has no arguments here. "
                + $"Put an application that is itself an argument in parentheses, as in ({node.Text} …).";
            Diagnostics.Add(DiagnosticCodes.TypeMismatch, node.Span, message);
            return null;
        }
        else if (IntegerConstant().IsMatch(node.Text) || RealConstant().IsMatch(node.Text))
        {
            Diagnostics.Add(SyntaxErrors.Replace(node.Span, node.Text + "()", "A constant ends in '()'."));
            return null;
        }

        return base.BindName(node);
    }

    protected override BoundFormula? BindAtom(SyntaxNode node) => BoundFormula.Of(node.Kind switch
    {
        SyntaxKind.Number => BindConstant(node),
        SyntaxKind.Call => BindApplication(node),
        _ => BindUpdate(node),
    });

    [GeneratedRegex(@"^i-?[0-9]+$")]
    private static partial Regex IntegerConstant();

    [GeneratedRegex(@"^r-?[0-9]+(\.[0-9]+)?$")]
    private static partial Regex RealConstant();

    private BoundTerm? BindConstant(SyntaxNode node)
    {
        string digits = Digits(node.Text);
        string stem = node.Text[0] + digits;
        if (IntegerConstant().IsMatch(stem) || RealConstant().IsMatch(stem))
        {
            return BindNumber(digits, stem[0] == 'i' ? Sort.Int : Sort.Real, node.Span);
        }

        string message = $"{Wording.Quote(node.Text)} is no number, and constants without a meaning are not read. "
            + "Write an integer as i5() and a real as r0.5().";
        string? meant = RealConstant().IsMatch("r" + digits) ? $"{(digits.Contains('.') ? 'r' : 'i')}{digits}()" : null;
        Diagnostics.Add(new(DiagnosticCodes.UnknownName, node.Span, message)
        {
            Fixes = meant is null ? [] : [QuickFix.Replace(node.Span, meant)],
        });
        return null;
    }

    // An update says what the system picks. It has no value that another update could store or a function could use.
    private BoundTerm? BindValue(SyntaxNode node)
    {
        int before = _updatesSeen;
        var term = AsTerm(Bind(node));
        return _updatesSeen > before && term is not null
            ? Terms.Fail(
                DiagnosticCodes.TypeMismatch,
                node.Span,
                "Expected a term, but this holds an update. Is a ';' missing?")
            : term;
    }

    private BoundTerm? BindApplication(SyntaxNode node)
    {
        var children = node.Children.ToArray();
        if (Array.Find(Known, known => known.Name == children[0].Text) is not { } function
            || children.Any(IsUnreadOperator))
        {
            Symbols.ResolveLoosely(node);
            Diagnostics.Add(ExplainApplication(children));
            return null;
        }

        BoundTerm?[] operands = [.. children.Skip(1).Select(BindValue)];
        if (node.HasError || operands.Contains(null))
        {
            return null;
        }

        if (operands.Length < function.Fewest || operands.Length > function.Most)
        {
            string count = (function.Most > function.Fewest ? "at least " : "")
                + Wording.Count(function.Fewest, "argument");
            return Terms.Fail(
                DiagnosticCodes.TypeMismatch,
                node.Span,
                $"'{function.Name}' takes {count}, but has {operands.Length}.");
        }

        if (function.Operator == Operator.Negate)
        {
            var subtracted = operands.Skip(1).Select(operand => Terms.Apply(Operator.Negate, operand!.Span, operand));
            return Terms.Apply(Operator.Add, node.Span, [operands[0], .. subtracted]);
        }

        return function.Operator == Operator.Multiply
            ? Terms.Chain(Operator.Multiply, node.Span, operands)
            : Terms.Apply(function.Operator, node.Span, operands);
    }

    private bool IsUnreadOperator(SyntaxNode node) => node.Kind == SyntaxKind.Name
        && node.Text is "Y" or "H" or "O" or "S" or "T" or "A"
        && Symbols.Find(node.FirstToken, isTarget: false) is null;

    private Diagnostic ExplainApplication(SyntaxNode[] parts)
    {
        foreach (var part in parts.Where(IsUnreadOperator))
        {
            string what = part.Text == "A"
                ? "The operator 'A' (as soon as) is"
                : $"Past operators, such as '{part.Text}', are";
            return new(DiagnosticCodes.UnknownName, part.Span, $"{what} not read. Say it with X, G, F, U, W and R.");
        }

        var head = parts[0];
        if (Symbols.Find(head.FirstToken, isTarget: false) is { } symbol)
        {
            string message =
                $"Arguments follow {symbol.Description}, which is no function. Is a ';' or an operator missing?";
            return new(DiagnosticCodes.TypeMismatch, head.Span, message);
        }

        string? meant = Spelling.Closest(head.Text, Functions);
        string advice = meant is null
            ? $" Functions without a meaning are not read. Use {Wording.Alternatives(Functions)}."
            : Wording.DidYouMean(meant);
        return new(DiagnosticCodes.UnknownName, head.Span, $"{Wording.Quote(head.Text)} is not a function.{advice}")
        {
            Fixes = meant is null ? [] : [QuickFix.Replace(head.Span, meant)],
        };
    }

    private BoundTerm? BindUpdate(SyntaxNode node)
    {
        var parts = node.Children.ToArray();
        var symbol = parts is [{ Kind: SyntaxKind.Name } name, ..] ? ResolveVariable(name) : null;
        var value = parts is [_, var term] ? BindValue(term) : null;
        _updatesSeen++;
        if (node.HasError || symbol?.Value?.Variable is not { } variable || Terms.Expect(value, variable.Sort) is null)
        {
            return null;
        }

        var selector = _selectors[variable];
        string text = string.Join(' ', node.Text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries));
        var picks = CountsUpdates
            ? selector.Picks(_shapes.Of(parts[1]), text, value!.Value)
            : Expr.Less(Expr.Of(selector.Control), Expr.Number(0));
        return new(Terms.Share(picks), Sort.Bool, node.Span, symbol);
    }

    private sealed record Function(string Name, Operator Operator, int Fewest, int Most);
}

using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>Binds enums, and the types, lengths and ranges of inputs, controls and variables.</summary>
internal sealed class TypeBinder(StelaExpressionBinder expressions, SymbolTable symbols, DiagnosticBag diagnostics)
{
    private readonly Dictionary<SyntaxNode, ElementType?> _types = [];
    private int _elements;

    public static string[] BuiltIn => ["bool", "int", "nat", "real"];

    public void DeclareEnum(SyntaxNode declaration)
    {
        if (declaration.Children.ToArray() is not [var name, .. var values])
        {
            return;
        }

        var tree = declaration.Tree;
        var symbol = symbols.Declare(name, SymbolKind.Enum, declaration);
        var type = new EnumType(
            tree.NameOf(name.FirstToken).ToString(),
            [.. values.Select(value => tree.NameOf(value.FirstToken).ToString())]);
        if (BuiltIn.Contains(type.Name))
        {
            diagnostics.Add(
                DiagnosticCodes.DuplicateName, name.Span, "This name is taken by a built-in type. Rename the enum.");
        }

        symbol?.Enum = type;
        foreach (var (index, value) in values.Index())
        {
            symbols.Declare(value, SymbolKind.EnumValue, declaration)
                ?.Term = new(Expr.Number(index), Sort.Int, value.Span) { Enum = type };
        }
    }

    /// <summary>
    /// Gives a declared name its variables. An array's length may use constants, so they must be bound by now.
    /// </summary>
    public void BindVariables(Symbol symbol)
    {
        var type = TypeOf(symbol.Declaration);
        if (symbol.Length is not { } length)
        {
            if (type is not null)
            {
                symbol.BecomeScalar(type.Sort, type.Enum);
            }
        }
        else if (BindLength(length) is { } count && type is not null && HasRoomFor(count, length))
        {
            symbol.BecomeArray(type.Sort, type.Enum, count);
        }
    }

    /// <summary>What the type and the range ask of the declared variables. Null after an error.</summary>
    public Expr? BindRange(SyntaxNode declaration, IEnumerable<Variable> variables)
    {
        var type = TypeOf(declaration);
        var low = type is { Enum: not null } or { IsNatural: true } ? Expr.Number(0) : null;
        var high = type?.Enum is { } values ? Expr.Number(values.Values.Count - 1) : null;
        if (declaration.Child(SyntaxKind.Range) is { } range)
        {
            var ends = range.Children.Select(end => BindEnd(end, type)).ToList();
            if (type is { Sort: Sort.Bool } or { Enum: not null })
            {
                diagnostics.Add(
                    DiagnosticCodes.TypeMismatch,
                    range.Span,
                    "Only a number has a range. Use 'where' and a condition.");
                return null;
            }

            if (ends is not [{ } first, { } last])
            {
                return null;
            }

            low = low is null ? first : Expr.Max(low, first);
            high = last;
        }

        Expr Within(Expr value) => low is null ? Expr.True
            : high is null ? Expr.GreaterOrEqual(value, low)
            : Expr.And(Expr.LessOrEqual(low, value), Expr.LessOrEqual(value, high));

        return type is null
            ? null
            : Expr.And(variables.SelectMany(variable => Within(Expr.Of(variable)).Flatten(Op.And)));
    }

    /// <summary>An array's elements are variables named <c>q[0]</c>, which a name in backticks could be too.</summary>
    public void ReportNamesOfElements()
    {
        var suspects = symbols
            .Declared.Where(symbol => symbol.Name.EndsWith(']') && symbol.Namespace == Namespace.Values)
            .ToList();
        if (suspects.Count == 0)
        {
            return;
        }

        var elements = symbols.Declared.Where(symbol => symbol.IsArray)
            .SelectMany(array => array.Variables)
            .Select(element => element.Name)
            .ToHashSet();
        foreach (var symbol in suspects.Where(symbol => elements.Contains(symbol.Name)))
        {
            diagnostics.Add(
                DiagnosticCodes.DuplicateName,
                symbol.NameSpan,
                "This name is taken by an element of an array. Rename one of the two.");
            symbol.Term = null;
            symbol.IsUsed = true;
        }
    }

    private bool HasRoomFor(int count, SyntaxNode length)
    {
        bool hadRoom = _elements <= GameLimits.Elements;
        _elements += hadRoom ? count : 0;
        if (hadRoom && _elements > GameLimits.Elements)
        {
            string message = $"The arrays have more than {Wording.Number(GameLimits.Elements)} elements together, "
                + "which is the limit.";
            diagnostics.Add(DiagnosticCodes.LimitExceeded, length.Span, message);
        }

        return _elements <= GameLimits.Elements;
    }

    private Expr? BindEnd(SyntaxNode end, ElementType? type)
    {
        var term = expressions.BindConstant(end, "A range", advice: " Put a bound that varies after 'where'.");
        return expressions.Terms.Expect(term, type is { Sort: Sort.Int } ? Sort.Int : Sort.Real)?.Value;
    }

    private int? BindLength(SyntaxNode length)
    {
        if (length.Children.ToArray() is not [var expression]
            || expressions.BindWholeNumber(expression, "The length of an array", Cause.UnknownLength) is not { } count)
        {
            return null;
        }

        if (count < 1)
        {
            diagnostics.Add(
                DiagnosticCodes.TypeMismatch,
                expression.Span,
                $"An array has at least one element, but this is {count}.");
            return null;
        }

        if (count > GameLimits.ArrayLength)
        {
            string limit = Wording.Number(GameLimits.ArrayLength);
            diagnostics.Add(
                DiagnosticCodes.LimitExceeded,
                expression.Span,
                $"This array has more than {limit} elements, which is the limit.");
            return null;
        }

        return (int)count;
    }

    private ElementType? TypeOf(SyntaxNode declaration)
    {
        if (!_types.TryGetValue(declaration, out var type))
        {
            _types[declaration] = type = declaration.Child(SyntaxKind.Type) is { } node ? BindType(node) : null;
        }

        return type;
    }

    private ElementType? BindType(SyntaxNode type)
    {
        switch (type.Text)
        {
            case "bool":
                return new(Sort.Bool);
            case "int" or "nat":
                return new(Sort.Int, IsNatural: type.Text == "nat");
            case "real":
                return new(Sort.Real);
        }

        if (symbols.Find(type.FirstToken, Namespace.Types) is { } symbol)
        {
            return symbols.Use(type.FirstToken, symbol).Declaration.HasError ? null : new(Sort.Int, symbol.Enum);
        }

        ReportUnknown(type);
        return null;
    }

    private void ReportUnknown(SyntaxNode type)
    {
        var tokens = type.Tree.Tokens;
        string? meant = type.Text.ToLowerInvariant() switch
        {
            "boolean" => "bool",
            "integer" or "long" => "int",
            "natural" or "uint" => "nat",
            "float" or "double" or "rational" => "real",
            _ => null,
        };
        if (meant is null && symbols.WasSkipped(type.Text))
        {
            diagnostics.NoteWithheld();
            return;
        }

        // A word that stands alone after the colon is meant as the type, whatever else is wrong in the declaration.
        bool wasMuted = diagnostics.IsMuted;
        bool isFollowedByWord = !tokens.BeginsLine(type.EndToken) && tokens.Kind(type.EndToken) == TokenKind.Name;
        diagnostics.IsMuted &= tokens.BeginsLine(type.FirstToken) || isFollowedByWord;
        var enums = symbols.Declared.Where(symbol => symbol.Kind == SymbolKind.Enum)
            .Select(symbol => Names.Quote(symbol.Name));
        diagnostics.Add(meant is null
            ? SyntaxErrors.ExpectedWord(tokens, type.FirstToken, "a type", [.. BuiltIn, .. enums.Take(20)])
            : SyntaxErrors.Replace(type.Span, meant, $"Write '{meant}', not '{type.Text}'."));
        diagnostics.IsMuted = wasMuted;
    }

    private sealed record ElementType(Sort Sort, EnumType? Enum = null, bool IsNatural = false);
}

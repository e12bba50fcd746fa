using Stela.Logic;

namespace Stela.Language;

/// <summary>Binds <c>q[e]</c>. An array is a scalar for each element, so a varying index selects among them.</summary>
internal sealed class ArrayBinder(StelaExpressionBinder binder, SymbolTable symbols)
{
    // A longer chain of tests is split in halves, so that it is not deep.
    private const int LongestChain = 32;

    private TermBuilder Terms => binder.Terms;

    /// <summary>The array, if the node is just the name of one.</summary>
    public Symbol? Named(SyntaxNode node) =>
        node.Kind == SyntaxKind.Name && symbols.Find(node.FirstToken, isTarget: false) is { Array: { } array } symbol
            && symbols.Use(node.FirstToken, symbol) is not null
            ? array
            : null;

    /// <summary>The array and the index of a node that has a name and a subscript. Null after an error.</summary>
    public Subscript? BindSubscript(SyntaxNode node)
    {
        var parts = node.Children.ToArray();
        var symbol = symbols.Resolve(parts[0], isTarget: false);
        var index = parts is [_, var expression] ? Terms.Expect(binder.Bind(expression), Sort.Int) : null;
        if (symbol is { Array: null, Term: not null })
        {
            string message = $"Only an array takes an index, and {symbol.Description} is not one.";
            Terms.Fail(DiagnosticCodes.TypeMismatch, node.Span, message);
        }

        if (symbol?.Array is not { } array || index is null || node.HasError)
        {
            return null;
        }

        var value = index.Value;
        int length = array.Variables.Count;
        bool isInside = value.IsConstant && value.Value.Sign >= 0 && value.Value < length;
        var inRange = isInside ? null : new Obligation.InRange(node.Span, array, value);
        return value.IsConstant || binder.Expansion.Spend(length, node.Span)
            ? new(node.Span, array, index, Obligation.All(index.Obligation, inRange))
            : null;
    }

    /// <summary>
    /// The element, before the round or after it. An index outside the array is an error that a check finds.
    /// </summary>
    public BoundTerm? Read(Subscript subscript, Func<Variable, Variable> atTime)
    {
        var (span, array, index, obligation) = subscript;
        var elements = array.Variables;
        Expr Element(int place) => Terms.Share(Expr.Of(atTime(elements[place])));

        Expr Select(int first, int last)
        {
            if (last - first >= LongestChain)
            {
                int middle = (first + last) / 2;
                var isLow = Expr.LessOrEqual(index.Value, Expr.Number(middle));
                return Expr.Ite(isLow, Select(first, middle), Select(middle + 1, last));
            }

            var chain = Element(last);
            for (int place = last - 1; place >= first; place--)
            {
                chain = Expr.Ite(Terms.Share(Expr.Equal(index.Value, Expr.Number(place))), Element(place), chain);
            }

            return chain;
        }

        var element = new BoundTerm(
            Element(subscript.Place ?? 0), elements[0].Sort, span, Symbol.Later(array, index.Reads))
        {
            Enum = array.Enum,
            UsesEnumOrArray = true,
            Obligation = obligation,
        };
        return index.Value.IsConstant ? element : Terms.WithinLimits(element with
        {
            Value = Terms.Share(Select(0, elements.Count - 1)),
            Size = (int)Math.Min(elements.Count * (index.Size + 4L), int.MaxValue),
            Depth = index.Depth + Math.Min(elements.Count, 2 * LongestChain),
        });
    }
}

/// <summary>An array with an index, to read or to assign.</summary>
internal sealed record Subscript(TextSpan Span, Symbol Array, BoundTerm Index, Obligation? Obligation)
{
    /// <summary>The index, if it is a constant within the array.</summary>
    public int? Place =>
        Index.Value is { IsConstant: true, Value: { Sign: >= 0 } value } && value < Array.Variables.Count
            ? (int)value.Numerator
            : null;
}

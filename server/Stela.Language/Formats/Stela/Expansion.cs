using System.Numerics;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Writes out quantifiers, loops and definitions with parameters, within one budget for the whole file.
/// </summary>
internal sealed class Expansion(StelaExpressionBinder binder, SymbolTable symbols, DiagnosticBag diagnostics)
{
    // The definitions with parameters whose bodies have no error. One in a cycle is used before it gets here.
    private readonly HashSet<Symbol> _sound = [];

    private long _spent;

    // The outermost construct that is being written out, and how deep the binder is inside it.
    private TextSpan? _site;
    private int _depth;

    /// <summary>Counts work that the length of the text does not bound. Returns false past the limit.</summary>
    public bool Spend(BigInteger parts, TextSpan span)
    {
        if (_spent > GameLimits.Expansion)
        {
            diagnostics.NoteWithheld();
            return false;
        }

        _spent += (long)BigInteger.Min(parts, GameLimits.Expansion + 1);
        if (_spent > GameLimits.Expansion)
        {
            string limit = Wording.Number(GameLimits.Expansion);
            diagnostics.Add(
                DiagnosticCodes.LimitExceeded,
                _site ?? span,
                $"Written out, the indices, ranges and definitions up to here have more than {limit} parts, "
                    + "which is the limit.");
        }

        return _spent <= GameLimits.Expansion;
    }

    /// <summary>
    /// Called before the binder descends into a node. If it returns true, <see cref="Leave"/> must follow.
    /// </summary>
    public bool TryEnter(SyntaxNode node)
    {
        if (_site is { } site && _depth >= GameLimits.ExpandedDepth)
        {
            string limit = Wording.Number(GameLimits.ExpandedDepth);
            string message =
                $"Written out in full, this expression is more than {limit} levels deep, which is the limit.";
            diagnostics.Add(DiagnosticCodes.LimitExceeded, site, message);
            return false;
        }

        if (_site is not null && !Spend(1, node.Span))
        {
            return false;
        }

        _depth++;
        return true;
    }

    public void Leave() => _depth--;

    /// <summary>Binds the body of a quantifier or a loop for each value of its name. Null after an error.</summary>
    public List<T>? ForEach<T>(SyntaxNode node, Func<SyntaxNode, T?> bindBody)
        where T : class
    {
        if (node.Children.ToArray() is not [var name, .. var rest])
        {
            return null;
        }

        var local = symbols.Local(name, node);
        var range = rest is [var ends, ..] ? BindRange(ends) : null;
        if (rest is not [_, var body])
        {
            return null;
        }

        T? BindWith(BoundTerm? value)
        {
            local.Term = value;
            var result = symbols.Within([local], () => bindBody(body));
            local.Term = null;
            return result;
        }

        bool isSound = range is not null && !node.HasError;
        var (low, high) = range.GetValueOrDefault();
        if (!isSound || low > high || !Spend(high - low + 1, node.Span))
        {
            // The names in the body are still resolved, for navigation and for their errors.
            BindWith(null);
            return isSound && low > high ? [] : null;
        }

        return At(node.Span, () =>
        {
            List<T> results = [];
            for (var value = low; value <= high; value++)
            {
                if (BindWith(new(Expr.Number(value), Sort.Int, name.Span)) is not { } result)
                {
                    return null;
                }

                results.Add(result);
            }

            return results;
        });
    }

    /// <summary>Checks the body of a definition with parameters, as far as it does not depend on them.</summary>
    public void Define(Symbol definition, SyntaxNode body)
    {
        int offered = diagnostics.OfferedErrors;
        symbols.Within(definition.Parameters, () => binder.Bind(body));
        if (diagnostics.OfferedErrors == offered && !definition.Declaration.HasError)
        {
            _sound.Add(definition);
        }
    }

    /// <summary>Binds the body of a definition for these arguments, of which an array must be a plain name.</summary>
    public BoundTerm? Call(Symbol definition, SyntaxNode call, SyntaxNode[] arguments)
    {
        var arrays = Array.ConvertAll(arguments, binder.Arrays.Named);
        var values = arguments.Select((argument, i) => arrays[i] is null ? binder.Bind(argument) : null).ToList();
        if (call.HasError || !_sound.Contains(definition) || !binder.HasArity(call, definition.Parameters.Count)
            || values.Where((value, i) => value is null && arrays[i] is null).Any())
        {
            return null;
        }

        foreach (var (i, parameter) in definition.Parameters.Index())
        {
            parameter.Term = values[i];
            parameter.Array = arrays[i];
        }

        // The body was sound by itself, so an error that shows only now is due to this use.
        var body = definition.Declaration.Children.Last();
        var outerUse = diagnostics.Use;
        diagnostics.Use ??= call.Span;
        var term = At(call.Span, () => symbols.Only(definition.Parameters, () => binder.Bind(body)));
        diagnostics.Use = outerUse;
        foreach (var parameter in definition.Parameters)
        {
            parameter.Term = null;
            parameter.Array = null;
        }

        return term is null ? null : term with { Span = call.Span };
    }

    private T At<T>(TextSpan span, Func<T> expand)
    {
        var outer = _site;
        _site ??= span;
        var result = expand();
        _site = outer;
        return result;
    }

    private (BigInteger Low, BigInteger High)? BindRange(SyntaxNode range)
    {
        var ends = range.Children.Select(end =>
                binder.BindWholeNumber(end, "The range of a quantifier or a loop", Cause.UnknownRange))
            .ToList();
        return ends is [{ } low, { } high] ? (low, high) : null;
    }
}

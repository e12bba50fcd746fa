using Stela.Logic;

namespace Stela.Language;

/// <summary>Binds one update: assignments to variables and to elements, and loops over them.</summary>
internal sealed class UpdateBinder(StelaExpressionBinder binder, DiagnosticBag diagnostics)
{
    private readonly Dictionary<Variable, Expr> _update = [];
    private readonly HashSet<Variable> _assigned = [];
    private readonly Dictionary<Symbol, List<ElementWrite>> _writes = [];
    private readonly List<Obligation?> _obligations = [];

    public Obligation? Obligation => Obligation.All(_obligations);

    /// <summary>Null after an error.</summary>
    public Dictionary<Variable, Expr>? Bind(SyntaxNode update)
    {
        bool isSound = !update.HasError;
        foreach (var part in update.Children)
        {
            isSound &= BindPart(part);
        }

        return isSound && _writes.Values.All(WriteAtVaryingIndices) ? _update : null;
    }

    private bool BindPart(SyntaxNode part)
    {
        if (part.Kind == SyntaxKind.Loop)
        {
            return binder.Expansion.ForEach(part, body => BindPart(body) ? this : null) is not null;
        }

        var children = part.Children.ToArray();
        if (children.Length == 0)
        {
            return false;
        }

        var value = children is [_, var expression] ? binder.Bind(expression) : null;
        _obligations.Add(value?.Obligation);
        return children[0].Kind == SyntaxKind.Index
            ? AssignElement(children[0], value)
            : AssignVariable(children[0], value);
    }

    private bool AssignVariable(SyntaxNode name, BoundTerm? value)
    {
        var symbol = binder.ResolveAssigned(name);
        if (symbol is { IsArray: true })
        {
            string example = $"for i in 0..{symbol.Variables.Count - 1}: {name.Text}[i] := …";
            string message = $"An array is assigned element by element. Write {Wording.Quote(example)}.";
            diagnostics.Add(DiagnosticCodes.InvalidAssignment, name.Span, message);
            return false;
        }

        return symbol is { Variables: [var variable] } && Assign(symbol, variable, name.Span, value);
    }

    private bool AssignElement(SyntaxNode target, BoundTerm? value)
    {
        var subscript = binder.Arrays.BindSubscript(target);
        if (subscript is null || binder.ResolveAssigned(target.Children.First()) is not { } array)
        {
            return false;
        }

        bool isSound = subscript.Place is { } place
            ? Assign(array, array.Variables[place], target.Span, value)
            : binder.Terms.ExpectValueOf(value, array) is not null;
        if (isSound)
        {
            _obligations.Add(subscript.Obligation);
            _writes.TryAdd(array, []);
            _writes[array].Add(new(subscript, value!.Value));
        }

        return isSound;
    }

    private bool Assign(Symbol symbol, Variable variable, TextSpan span, BoundTerm? value)
    {
        if (!_assigned.Add(variable))
        {
            binder.ReportAssignedTwice(span, variable.Name);
            return false;
        }

        if (binder.Terms.ExpectValueOf(value, symbol) is not { } checkedValue)
        {
            return false;
        }

        _update[variable] = checkedValue.Value;
        return true;
    }

    // `q[k] := v` gives every element the new value `if k == place then v else` what it would have had.
    private bool WriteAtVaryingIndices(List<ElementWrite> writes)
    {
        var varying = writes.FindAll(write => !write.Target.Index.Value.IsConstant);
        var earlier = writes.FindAll(write => write.Target.Place is not null);
        foreach (var write in varying)
        {
            var (span, array, index, _) = write.Target;
            if (!binder.Expansion.Spend(array.Variables.Count + earlier.Count, span))
            {
                return false;
            }

            foreach (var (place, element) in array.Variables.Index())
            {
                var isHere = binder.Terms.Share(Expr.Equal(index.Value, Expr.Number(place)));
                _update[element] = Expr.Ite(
                    isHere, write.Value, _update.GetValueOrDefault(element) ?? Expr.Of(element));
            }

            _obligations.AddRange(earlier.Select(other => Apart(write.Target, other.Target)));
            earlier.Add(write);
        }

        return true;
    }

    private static Obligation.Apart Apart(Subscript one, Subscript other)
    {
        var (first, second) = one.Span.Start < other.Span.Start ? (one, other) : (other, one);
        return new(second.Span, second.Array, second.Index.Value, first.Span, first.Index.Value);
    }

    private sealed record ElementWrite(Subscript Target, Expr Value);
}

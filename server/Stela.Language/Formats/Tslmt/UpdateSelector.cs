using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>The updates of one variable, and the control whose value says which of them the system picks.</summary>
internal sealed class UpdateSelector
{
    private readonly OrderedDictionary<int, Update> _updates = [];

    /// <param name="ownShape">That of the update which keeps the value. The system can always pick it.</param>
    public UpdateSelector(Variable variable, string controlName, int ownShape)
    {
        Variable = variable;
        Control = new(controlName, Sort.Int);
        _updates[ownShape] = new($"[{variable.Name} <- {variable.Name}]", Expr.Of(variable));
    }

    public Variable Variable { get; }

    public Variable Control { get; }

    public bool HasChoice => _updates.Count > 1;

    public Expr Domain => Expr.And(
        Expr.LessOrEqual(Expr.Number(0), Expr.Of(Control)),
        Expr.LessOrEqual(Expr.Of(Control), Expr.Number(_updates.Count - 1)));

    public EnumType Names => new(Control.Name + "_values", [.. _updates.Values.Select(update => update.Text)]);

    public Expr NextValue => ValueAmong(0, _updates.Count);

    /// <summary>The condition that the system picks this update, which it can from now on.</summary>
    public Expr Picks(int shape, string text, Expr value)
    {
        _updates.TryAdd(shape, new(text, value));
        return Expr.Equal(Expr.Of(Control), Expr.Number(_updates.IndexOf(shape)));
    }

    // Halving keeps the term shallow however many updates there are.
    private Expr ValueAmong(int first, int end)
    {
        if (end - first == 1)
        {
            return _updates.GetAt(first).Value.Value;
        }

        int middle = (first + end) / 2;
        var isEarly = Expr.Less(Expr.Of(Control), Expr.Number(middle));
        return Expr.Ite(isEarly, ValueAmong(first, middle), ValueAmong(middle, end));
    }

    private sealed record Update(string Text, Expr Value);
}

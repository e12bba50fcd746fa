namespace Stela.Logic;

/// <summary>A formula as the search reads it, in machine words, with the search's scratch space.</summary>
internal sealed class Node(FormulaKind kind, Node[] children, Column? column, DeltaRational bound, long modulus)
{
    public readonly FormulaKind Kind = kind;
    public readonly Node[] Children = children;
    public readonly Column Column = column!;
    public readonly DeltaRational Bound = bound;
    public readonly long Modulus = modulus;

    internal long TruthVersion, AssertedIn, RefutedIn;
    internal bool Truth;
    internal Support AssertedBy, RefutedBy;
}

/// <summary>Translates each formula and term once.</summary>
internal sealed class SearchGraph
{
    private readonly Dictionary<Formula, Node?> _nodes = [];
    private readonly Dictionary<Term, Column?> _terms = [];
    private readonly Dictionary<Var, Column> _columns = [];

    public Dictionary<Column, Var> VarOf { get; } = [];

    /// <summary>Returns null if the formula has a number that is too large.</summary>
    public Node? NodeOf(Formula formula) =>
        _nodes.TryGetValue(formula, out var known) ? known : _nodes[formula] = Translate(formula);

    private Node? Translate(Formula formula)
    {
        if (!formula.IsLiteral)
        {
            var children = Array.ConvertAll(formula.Children, NodeOf);
            return Array.IndexOf(children, null) >= 0 ? null : new(formula.Kind, children!, null, default, 0);
        }

        if (ColumnOf(formula.Term) is not { } column
            || !SmallRational.Fits(formula.Bound)
            || !SmallRational.Fits(formula.Modulus))
        {
            return null;
        }

        var infinitesimal = new SmallRational(!formula.IsStrict ? 0 : formula.Kind == FormulaKind.Upper ? -1 : 1);
        return new(
            formula.Kind,
            [],
            column,
            new(SmallRational.From(formula.Bound), infinitesimal),
            (long)formula.Modulus);
    }

    private Column? ColumnOf(Term term)
    {
        if (term.Vars.Length == 1)
        {
            return ColumnOf(term.Vars[0]);
        }

        if (!_terms.TryGetValue(term, out var column)
            && Array.TrueForAll(term.Coefficients, c => c.GetBitLength() < 24))
        {
            var coefficients = Array.ConvertAll(term.Coefficients, c => new SmallRational((long)c));
            _terms[term] = column = new(Array.ConvertAll(term.Vars, ColumnOf), coefficients, term.IsInteger);
        }

        return column;
    }

    private Column ColumnOf(Var variable)
    {
        if (!_columns.TryGetValue(variable, out var column))
        {
            _columns[variable] = column = new(null, [], variable.Sort != Sort.Real);
            VarOf[column] = variable;
        }

        return column;
    }
}

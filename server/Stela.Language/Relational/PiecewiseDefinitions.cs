using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Finds next values that a relation defines by cases, as in <c>(c -> x' = 1) &amp;&amp; (!c -> x' = 2)</c>, and states
/// each as one equation with a conditional. Splitting several such definitions would multiply their cases.
/// </summary>
internal sealed class PiecewiseDefinitions(NextValues next, CancellationToken cancellation)
{
    private const int MostPieces = 16;
    private const int MostConjuncts = 200;
    private const long MostWorkPerRelation = 200_000;
    private const long MostWorkPerFile = 2_000_000;

    private long _work;

    /// <summary>An equivalent relation. It is the same one unless it has two or more independent definitions.</summary>
    public Expr Rewrite(Expr relation)
    {
        var conjuncts = relation.Op == Op.And ? relation.Operands : [];
        var disjunctions = conjuncts.Where(part => part.Op == Op.Or && next.OccurIn(part)).ToList();
        if (disjunctions.Count is < 2 or > MostConjuncts)
        {
            return relation;
        }

        long allowed = Math.Min(_work + MostWorkPerRelation, MostWorkPerFile);
        var groups = disjunctions.SelectMany(
            part => part.Variables().Select(variable => (Variable: variable, Part: part)))
            .Where(use => use.Variable.Sort != Sort.Bool && next.IsPrimed(use.Variable))
            .GroupBy(use => use.Variable, use => use.Part);
        List<(Expr[] Parts, Expr Equation)> found = [];
        foreach (var group in groups.Where(group => group.Count() < disjunctions.Count))
        {
            if (_work < allowed && Define(group.Key, Expr.And(group), allowed) is { } equation)
            {
                found.Add(([.. group], equation));
            }
        }

        var shared = found.SelectMany(one => one.Parts)
            .CountBy(part => part)
            .Where(count => count.Value > 1)
            .ToDictionary();
        found.RemoveAll(one => one.Parts.Any(shared.ContainsKey));
        return found.Count < 2
            ? relation
            : Expr.And(conjuncts.Except(found.SelectMany(one => one.Parts)).Concat(found.Select(one => one.Equation)));
    }

    // Returns null unless every case gives the variable a value, and cases with different values exclude each other.
    private Expr? Define(Variable primed, Expr relation, long allowed)
    {
        var splitter = new CaseSplitter(NextValues.Only(primed), cancellation, allowed - _work);
        var cases = splitter.SplitPlainly(relation);
        var pieces = cases.GroupBy(one => one.Solved.GetValueOrDefault(primed), one => one.Guard)
            .Select(piece => (Value: piece.Key, Guard: Expr.Or(piece)))
            .ToList();
        bool Excludes(Expr first, Expr second) => splitter.IsContradictory(Expr.And(first, second));

        bool isFunction = pieces.Count is > 1 and <= MostPieces
            && pieces.TrueForAll(piece => piece.Value is not null)
            && pieces.Index().All(later => pieces.Take(later.Index).All(one => Excludes(one.Guard, later.Item.Guard)));
        var covered = Expr.Or(pieces.Select(piece => piece.Guard));
        bool isTotal = isFunction && splitter.IsContradictory(Expr.Not(covered));
        _work += splitter.Work;
        if (!isFunction)
        {
            return null;
        }

        var value = pieces[^1].Value!;
        foreach (var piece in pieces.SkipLast(1).Reverse())
        {
            value = Expr.Ite(piece.Guard, piece.Value!, value);
        }

        return Expr.And(isTotal ? Expr.True : covered, Expr.Equal(Expr.Of(primed), value));
    }
}

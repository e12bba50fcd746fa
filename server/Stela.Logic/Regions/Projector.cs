namespace Stela.Logic;

/// <summary>
/// Eliminates quantifiers exactly, by pushing them inward and then projecting one cube after another.
/// </summary>
internal sealed class Projector(Prover prover, Joiner joiner)
{
    // An integer that meets a real is replaced by its value, which ends only if the integer is bounded.
    private const int GuessLimit = 256;

    private readonly FormulaTable _table = prover.Table;
    private readonly Dictionary<Formula, List<Projection>> _results = [];

    public Formula ForAll(Var[] vars, Formula formula) =>
        formula.MentionsAny(vars) ? _table.Not(Exists(vars, _table.Not(formula))) : formula;

    public Formula Exists(Var[] vars, Formula formula)
    {
        vars = Array.FindAll(formula.Vars, variable => Array.IndexOf(vars, variable) >= 0);
        if (vars.Length == 0)
        {
            return formula;
        }

        if (!_results.TryGetValue(formula, out var known))
        {
            _results[formula] = known = [];
        }

        if (known.Find(projection => projection.Vars.SequenceEqual(vars)) is { } earlier)
        {
            return earlier.Result;
        }

        var result = PushInward(vars, formula);
        known.Add(new(vars, result));
        return result;
    }

    /// <summary>Groups of conjuncts that share no quantified variable.</summary>
    private static List<List<Formula>> Separate(Var[] vars, Formula[] conjuncts)
    {
        List<List<Formula>> groups = [.. conjuncts.Select(conjunct => new List<Formula> { conjunct })];
        foreach (var variable in vars)
        {
            bool Mentions(List<Formula> group) => group.Exists(conjunct => conjunct.Mentions(variable));
            List<Formula> merged = [.. groups.Where(Mentions).SelectMany(group => group)];
            groups.RemoveAll(Mentions);
            groups.Add(merged);
        }

        return groups;
    }

    private Formula PushInward(Var[] vars, Formula formula)
    {
        if (formula.Kind == FormulaKind.Or)
        {
            return _table.Or(formula.Children.Select(child => Exists(vars, child)));
        }

        var groups = Separate(vars, formula.Conjuncts);
        return groups.Count > 1
            ? _table.And(groups.Select(group => Exists(vars, _table.And(group))))
            : Enumerate(vars, formula);
    }

    private Formula Enumerate(Var[] vars, Formula formula)
    {
        if (vars.Length == formula.Vars.Length)
        {
            return _table.Constant(prover.IsSatisfiable(formula));
        }

        bool isCube = Array.TrueForAll(formula.Conjuncts, conjunct => conjunct.IsLiteral);
        if (!isCube && CaseExpansion.Exists(_table, vars, formula) is { } expanded)
        {
            return expanded;
        }

        var projection = new CubeProjection(_table);
        var found = joiner.Empty;
        while (!found.IsEverything && prover.FindModel(formula, _table.Not(found.Formula)) is { } model)
        {
            var cube = isCube
                ? formula
                : _table.And(joiner.Shrink(_table.And(model.Implicant(formula)), _table.Not(formula)));
            var grown = joiner.Join(found, projection.Project(vars, cube, model), _table.True);
            found = grown != found ? grown : throw new InvalidOperationException("A projection lost its model.");

            // A long list that is about to run out of budget is reported for what it is.
            bool isLongList = projection.Guesses > GuessLimit / 8 && prover.Budget.Remaining < projection.Guesses * 8;
            if (projection.Guesses > GuessLimit || isLongList)
            {
                throw new UndecidedException("an unbounded integer meets a real variable", Undecided.IntegerMeetsReal);
            }
        }

        return found.Formula;
    }

    private sealed record Projection(Var[] Vars, Formula Result);
}

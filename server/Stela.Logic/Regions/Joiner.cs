namespace Stela.Logic;

/// <summary>
/// Grows regions by prime cubes. That keeps fixpoints small, shows whether anything changed, and exposes bounds that
/// move.
/// </summary>
internal sealed class Joiner(Prover prover)
{
    private const int CubesBeforeCorners = 8;

    private readonly FormulaTable _table = prover.Table;
    private readonly Dictionary<JoinKey, Region> _results = [];

    public Region Empty { get; } = new([], prover.Table.False);

    public Region Everything { get; } = new([prover.Table.True], prover.Table.True);

    /// <summary>
    /// The union, exact inside the domain and arbitrary outside it. It is the same object if nothing was added.
    /// </summary>
    public Region Join(Region region, Formula added, Formula domain)
    {
        if (added.IsFalse || region.IsEverything)
        {
            return region;
        }

        var key = new JoinKey(region.Formula, added, domain);
        if (!_results.TryGetValue(key, out var joined))
        {
            _results[key] = joined = Enumerate(region, added, domain);
        }

        return joined.Formula == region.Formula ? region : joined;
    }

    public Region Of(Formula formula, Formula domain) => Join(Empty, formula, domain);

    /// <summary>Drops what literals it can from a cube while that stays clear of <paramref name="outside"/>.</summary>
    public List<Formula> Shrink(Formula cube, Formula outside)
    {
        var literals = prover.FindCore([.. cube.Conjuncts], outside)
            ?? throw new InvalidOperationException("The cube is not inside the set.");
        foreach (var literal in literals.ToArray())
        {
            if (literals.Contains(literal))
            {
                literals = prover.FindCore(literals.FindAll(other => other != literal), outside) ?? literals;
            }
        }

        return literals;
    }

    private static bool Contains(Formula outer, Formula inner) =>
        Array.TrueForAll(outer.Conjuncts, wanted => Array.Exists(inner.Conjuncts, literal => literal.Entails(wanted)));

    private static bool AreApart(Formula a, Formula b) =>
        Array.Exists(a.Conjuncts, x => Array.Exists(b.Conjuncts, x.Excludes));

    private Region Enumerate(Region region, Formula added, Formula domain)
    {
        var missing = _table.Not(region.Formula);
        List<Formula> query = [domain, added, missing];
        if (prover.FindModel(query) is not { } first)
        {
            return region;
        }

        var outside = _table.And(domain, _table.Not(added), missing);
        var bounds = outside.Literals().FindAll(literal => literal.IsNumericBound);
        List<Formula> fresh = [];
        for (var model = first; model is not null; model = prover.FindModel(query))
        {
            var cube = Widen(Shrink(_table.And(model.Implicant(added)), outside), bounds, outside);
            cube = region.Cubes.Length + fresh.Count < CubesBeforeCorners ? cube : CutCorners(cube, bounds, outside);
            if (cube.IsTrue)
            {
                return Everything;
            }

            fresh.Add(cube);
            query.Add(_table.Not(cube));
        }

        List<Formula> cubes = [.. region.Cubes, .. fresh];
        for (int i = 0; i < cubes.Count - 1; i++)
        {
            if (IsRedundant(cubes[i], cubes, fresh, domain))
            {
                cubes.RemoveAt(i--);
            }
        }

        return new([.. cubes], _table.Or(cubes));
    }

    private bool IsRedundant(Formula cube, List<Formula> cubes, List<Formula> fresh, Formula domain)
    {
        if (fresh.TrueForAll(other => other == cube || AreApart(cube, other)) && !fresh.Contains(cube))
        {
            return false;
        }

        var near = cubes.FindAll(other => other != cube && !AreApart(cube, other));
        return near.Exists(other => Contains(other, cube))
            || (near.Count > 0 && !prover.Check([cube, domain, .. near.Select(_table.Not)]));
    }

    /// <summary>
    /// Moves each bound outwards, as far as it can go among the places where the set's border may lie.
    /// </summary>
    private Formula Widen(List<Formula> literals, List<Formula> bounds, Formula outside)
    {
        for (int i = 0; i < literals.Count; i++)
        {
            var literal = literals[i];
            List<Formula> weaker = [.. bounds
                .Where(bound => bound.Term == literal.Term && bound.Kind != literal.Kind)
                .Select(_table.Not)
                .Where(bound => bound != literal && literal.Entails(bound))];
            weaker.Sort((a, b) => a == b ? 0 : a.Entails(b) ? -1 : 1);

            // The nearest is tried first, since it usually fails and settles the matter.
            for (int low = 0, high = weaker.Count; low < high;)
            {
                int middle = low == 0 ? 0 : (low + high) / 2;
                literals[i] = weaker[middle];
                if (prover.Check([.. literals, outside]))
                {
                    high = middle;
                }
                else
                {
                    low = middle + 1;
                    literal = weaker[middle];
                }
            }

            literals[i] = literal;
        }

        return _table.And(literals);
    }

    /// <summary>
    /// Over integers, a staircase of cubes may be one slanted face: tries the sum of two bounds in place of both.
    /// </summary>
    private Formula CutCorners(Formula cube, List<Formula> bounds, Formula outside)
    {
        var sides = Array.FindAll(
            cube.Conjuncts,
            literal => literal.IsNumericBound && literal.Term.IsInteger && literal.Vars.Length <= 2);
        for (int i = 0; i < sides.Length; i++)
        {
            foreach (var other in sides[..i].Where(other => !other.MentionsAny(sides[i].Vars)))
            {
                var slanted = _table.And(cube.Conjuncts
                    .Except([sides[i], other])
                    .Append(_table.AtMostZero(sides[i].Excess + other.Excess)));
                if (!prover.Implies(slanted, cube) && !prover.Check(slanted, outside))
                {
                    return CutCorners(Widen(Shrink(slanted, outside), bounds, outside), bounds, outside);
                }
            }
        }

        return cube;
    }

    private sealed record JoinKey(Formula Region, Formula Added, Formula Domain);
}

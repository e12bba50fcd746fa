using Stela.Logic;

namespace Stela.Solver;

/// <summary>A guess at a set and a rank. Where the rank is at most 0, the set is inside the cube that it was guessed from.</summary>
/// <param name="Pace">The least step that a bound was seen to take, or 1.</param>
internal sealed record Candidate(Formula States, Rank Rank, Rational Pace);

/// <summary>Guesses, from the cubes that one location gained, where its region is heading. A wrong guess costs only time.</summary>
internal sealed class Candidates(Reasoner reasoner)
{
    private const int Memory = 64;
    private const int SumLimit = 6;

    private readonly FormulaTable _table = reasoner.Table;
    private readonly List<Formula> _older = [];
    private Formula[] _recent = [];

    public int Growths { get; private set; }

    public void Observe(Region before, Region after)
    {
        Growths++;
        _older.AddRange(_recent.Concat(before.Cubes.Select(WithValuesPutIn)).Except(_older).ToList());
        _older.RemoveRange(0, Math.Max(0, _older.Count - Memory));
        _recent = [.. after.Cubes.Except(before.Cubes).Select(WithValuesPutIn)];
    }

    /// <summary>The likeliest first.</summary>
    public IEnumerable<Candidate> Guess(Func<Formula, bool> canMove)
    {
        var drifts = Array.ConvertAll(_recent, cube => Drift.Nearest(cube, _older));
        foreach (var candidate in drifts.OfType<Drift>().SelectMany(AlongRay))
        {
            yield return candidate;
        }

        // A bound that has just moved is likelier to move again than one that stood before.
        var standing = _older.SelectMany(cube => cube.Conjuncts).ToHashSet();
        foreach (bool stood in Growths > 2 ? [false, true] : new[] { false })
        {
            foreach (var cube in _recent)
            {
                var bounds = Array.FindAll(cube.Conjuncts, literal => literal.IsNumericBound && canMove(literal));
                foreach (var bound in bounds.Where(bound => standing.Contains(bound) == stood))
                {
                    yield return new(_table.And(cube.Conjuncts.Except([bound])), new([bound.Excess]), 1);
                }

                if (stood && bounds.Length <= SumLimit && bounds.Any(bound => bound.Term != bounds[0].Term))
                {
                    yield return new(_table.And(cube.Conjuncts.Except(bounds)), new([.. bounds.Select(bound => bound.Excess)], isSum: true), 1);
                }
            }
        }
    }

    private IEnumerable<Candidate> AlongRay(Drift drift)
    {
        var pace = drift.Steps.Where(step => step.Sign > 0).Min();
        var rank = drift.StepsNeeded();
        yield return new(drift.Ray(reasoner, Sort.Real), rank, pace);

        bool hasGaps = drift.Steps.Any(step => step < -1) && drift.Literals.All(literal => literal.Term.IsInteger);
        if (hasGaps)
        {
            yield return new(drift.Ray(reasoner, Sort.Int), rank, pace);
        }
    }

    /// <summary>With <c>speed = 1</c> put in, <c>x + speed ≥ 5</c> and <c>x + 2·speed ≥ 5</c> have one shape.</summary>
    private Formula WithValuesPutIn(Formula cube)
    {
        var literals = cube.Conjuncts;
        for (int i = 1; i < literals.Length; i++)
        {
            var (upper, lower) = (literals[i - 1], literals[i]);
            if (upper.Pins(lower) && upper.Vars is [var pinned] && Array.Exists(literals, other => other.Vars.Length > 1 && other.Mentions(pinned)))
            {
                cube = _table.And(upper, lower, Substitution.Of(_table, pinned, Affine.Of(upper.Bound)).Apply(cube));
            }
        }

        return cube;
    }
}

using Stela.Logic.Instances;

namespace Stela.Logic;

/// <summary>
/// The claim <c>Premise ⇒ ∃Chosen. (Good ∧ ∀Opposed. ¬Bad)</c>, for all values of the other variables.
/// </summary>
internal sealed record ChoiceClaim(Expr Premise, IReadOnlyList<Variable> Chosen, Expr Good)
{
    /// <summary>What the opponent picks afterwards. These occur only in <see cref="Bad"/>.</summary>
    public IReadOnlyList<Variable> Opposed { get; init; } = [];

    public Expr Bad { get; init; } = Expr.False;

    /// <summary>The chosen variables whose values matter.</summary>
    public Variable[] Mentioned() =>
        Chosen.Count == 0 ? [] : [.. Chosen.Intersect(Expr.And(Good, Expr.Not(Bad)).Variables())];

    /// <summary>The variables in which the claim is to hold everywhere.</summary>
    public IReadOnlyList<Variable> Free() =>
        [.. Premise.Variables().Union(Expr.And(Good, Expr.Not(Bad)).Variables().Except(Chosen).Except(Opposed))];
}

/// <summary>
/// Proves a <see cref="ChoiceClaim"/> without a quantifier: wherever the premise holds, one of the witnesses serves.
/// This is sound whatever the witnesses are, so the code that finds them needs no trust.
/// </summary>
internal sealed class WitnessCover(SmtSession smt, ChoiceClaim claim, uint resourceLimit)
{
    private readonly SmtQuestion _question = new();
    private readonly List<Expr> _unasked = [claim.Premise];
    private IReadOnlyList<Variable>? _free;
    private int _count;

    /// <summary>From now on, look only where this witness fails.</summary>
    public void Add(Witness witness)
    {
        if (claim.Chosen.Any(variable => !CanHold(variable.Sort, witness[variable].Sort)))
        {
            throw new InvalidOperationException("A witness has the wrong sort.");
        }

        // The opponent may answer each witness in another way, so each gets its own copy of the opposed variables.
        var terms = claim.Chosen.ToDictionary(variable => variable, variable => witness[variable]);
        var good = claim.Good.Substitute(terms);
        foreach (var variable in claim.Opposed)
        {
            terms[variable] = Expr.Of(new($"`answer {_count} {variable.Name}", variable.Sort));
        }

        _count++;
        _unasked.AddRange(witness.Floors.Select(floor => floor.Definition));
        _unasked.Add(Expr.Or(Expr.Not(good), claim.Bad.Substitute(terms)));
    }

    /// <summary>Unsatisfiable if the claim is proved. A model is a point at which no witness serves.</summary>
    public SmtAnswer FindUncovered()
    {
        var news = Expr.And(_unasked);
        _unasked.Clear();
        return smt.Extend(_question, news, () => _free ??= claim.Free(), resourceLimit);
    }

    public static bool CanHold(Sort variable, Sort term) =>
        variable == term || (variable == Sort.Real && term == Sort.Int);
}

using Stela.Logic.Instances;

namespace Stela.Logic;

/// <summary>
/// Finds witnesses for a <see cref="ChoiceClaim"/>, guided by counterexamples. At a point that no witness serves, Z3
/// gives values that do, and model-based projection turns them into terms. The opponent's answers are learnt in the
/// same way.
/// </summary>
internal sealed class WitnessSearch(SmtSession smt, ChoiceClaim claim, uint resourceLimit)
{
    private const uint ResourcesPerRound = 20_000;

    private readonly Generaliser _generaliser = new(smt.Floors);
    private readonly List<Variable> _answerFloors = [];

    // It holds for every choice that serves, and rules out those to which an answer is known.
    private Expr _promising = claim.Good;
    private uint _rounds;

    /// <summary>Unsatisfiable if the claim is proved. A model is a point at which no choice serves.</summary>
    /// <param name="found">Receives the witnesses. Those that it holds already are used too.</param>
    public SmtAnswer Run(List<Witness> found)
    {
        var cover = new WitnessCover(smt, claim, resourceLimit);
        var chosen = claim.Mentioned();
        if (chosen.Length == 0)
        {
            cover.Add(Witness.Zero);
            return cover.FindUncovered();
        }

        _promising = claim.Opposed.Count == 0 ? Expr.And(claim.Good, Expr.Not(claim.Bad)) : claim.Good;
        found.ForEach(cover.Add);
        while (true)
        {
            var uncovered = cover.FindUncovered();
            if (uncovered.Model is not { } point)
            {
                return uncovered;
            }

            var status = FindAt(new(point.Values.ExceptBy(claim.Chosen, pair => pair.Key)), chosen, out var witness);
            if (status != Satisfiability.Satisfiable)
            {
                return status == Satisfiability.Unsatisfiable ? uncovered : new(Satisfiability.Unknown, null);
            }

            found.Add(witness);
            cover.Add(witness);
        }
    }

    private static Expr At(Expr formula, Valuation point) => formula.Substitute(
        point.Values.ToDictionary(pair => pair.Key, pair => Expr.Constant(pair.Key.Sort, pair.Value)));

    private Satisfiability FindAt(Valuation point, Variable[] chosen, out Witness witness)
    {
        witness = Witness.Zero;
        while (_rounds++ <= resourceLimit / ResourcesPerRound)
        {
            var choice = smt.Check(At(_promising, point), resourceLimit);
            if (choice.Model is null)
            {
                return choice.Status;
            }

            var extended = Floors.Extend(point.With(choice.Model.Values), smt.Floors.In(_answerFloors.Select(Expr.Of)));
            witness = Project(_promising, chosen, _answerFloors, extended);
            if (claim.Opposed.Count == 0)
            {
                return Satisfiability.Satisfiable;
            }

            var played = point.With(witness.Evaluate(claim.Chosen, point).Values);
            var answer = smt.Check(At(claim.Bad, played), resourceLimit);
            if (answer.Model is null)
            {
                return answer.Status == Satisfiability.Unknown ? answer.Status : Satisfiability.Satisfiable;
            }

            Learn(Project(claim.Bad, claim.Opposed, [], played.With(answer.Model.Values)));
        }

        return Satisfiability.Unknown;
    }

    private Witness Project(Expr formula, IReadOnlyList<Variable> wanted, List<Variable> others, Valuation point)
    {
        var all = _generaliser.Generalise(formula, [.. wanted, .. others], point);
        var terms = wanted.ToDictionary(variable => variable, variable => all[variable]);
        return new(terms, smt.Floors.In(terms.Values));
    }

    private void Learn(Witness answer)
    {
        var fresh = answer.Floors.Where(floor => !_answerFloors.Contains(floor.Variable)).ToList();
        _answerFloors.AddRange(fresh.Select(floor => floor.Variable));
        var fails = Expr.Not(answer.Apply(claim.Bad, claim.Opposed));
        _promising = Expr.And([_promising, fails, .. fresh.Select(floor => floor.Definition)]);
    }
}

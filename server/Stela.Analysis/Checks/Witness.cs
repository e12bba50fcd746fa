using System.Numerics;
using Stela.Language.Formatting;
using Stela.Logic;

namespace Stela.Language;

/// <summary>Values that show a fault: as small as can be found, and only of the variables that matter.</summary>
internal sealed class Witness(IReadOnlyList<Variable> variables, Valuation values)
{
    // Making a witness smaller is a courtesy, so each step gets little of Z3's time, and there are few steps.
    private const uint ResourceLimit = 200_000;
    private const int MostSteps = 80;
    private const int MostVariables = 64;

    // Reals are tried as integers first, then as halves, tenths and so on.
    private static readonly int[] Denominators = [1, 2, 10, 100, 1000];

    public IReadOnlyList<WitnessValue> Values => [.. variables.Select(variable => new WitnessValue(variable.Name, SmtLib.Print(variable.Sort, values[variable])))];

    /// <summary>"when x = 0, done = true", or "whatever the values".</summary>
    public string When => variables.Count == 0 ? "whatever the values" : "when " + ExprPrinter.Values(variables, values);

    /// <param name="invariant">Taken for granted: a variable that only it constrains does not matter.</param>
    /// <param name="found">Satisfies the invariant and the fault.</param>
    public static Witness Of(CheckContext context, Expr invariant, Expr fault, Valuation found)
    {
        var both = Expr.And(invariant, fault);
        var mentioned = both.Variables().ToHashSet();
        List<Variable> kept = [.. context.Analysis.Model.Symbols.Where(symbol => symbol.Kind <= SymbolKind.Variable).Select(symbol => symbol.Value?.Variable!).Where(mentioned.Contains)];
        var values = Smallest(context, both, kept) ?? found;
        foreach (var candidate in kept.AsEnumerable().Reverse().Take(MostVariables).ToList())
        {
            var others = kept.Where(other => other != candidate).ToDictionary(other => other, other => Expr.Constant(other.Sort, values[other]));
            if (context.Ask(Expr.And(invariant, Expr.Not(fault)).Substitute(others), ResourceLimit).Status == Satisfiability.Unsatisfiable)
            {
                kept.Remove(candidate);
            }
        }

        return new(kept, values);
    }

    private static Valuation? Smallest(CheckContext context, Expr formula, List<Variable> variables)
    {
        bool hasReals = variables.Exists(variable => variable.Sort == Sort.Real);
        foreach (int denominator in hasReals ? Denominators : [1])
        {
            var counters = variables.ConvertAll(variable => variable.Sort == Sort.Real ? Variable.Fresh(variable.Name, Sort.Int) : variable);
            var onGrid = variables.Zip(counters).Where(pair => pair.First != pair.Second)
                .ToDictionary(pair => pair.First, pair => Expr.Scale(new(1, denominator), Expr.Of(pair.Second)));
            if (Cheapest(context, formula.Substitute(onGrid), Expr.Add(counters.Select(Cost))) is { } cheapest)
            {
                return cheapest.With(onGrid.Select(real => KeyValuePair.Create(real.Key, cheapest.Evaluate(real.Value))));
            }
        }

        return null;
    }

    // 0, 1, -1, 2, -2, ... cost 0, 1, 2, 3, 4, ...
    private static Expr Cost(Variable variable)
    {
        var x = Expr.Of(variable);
        return variable.Sort == Sort.Bool
            ? Expr.Ite(x, Expr.Number(1), Expr.Number(0))
            : Expr.Max(Expr.Add(Expr.Scale(2, x), Expr.Number(-1)), Expr.Scale(-2, x));
    }

    private static Valuation? Cheapest(CheckContext context, Expr formula, Expr cost)
    {
        var best = context.Ask(formula, ResourceLimit).Model;
        BigInteger floor = 0;
        for (int step = 0; step < MostSteps && best is not null && best.Evaluate(cost).Numerator is var current && floor < current; step++)
        {
            // Z3's first values are often the smallest, so the first step asks whether any are smaller.
            var bound = step == 0 ? current - 1 : (floor + current - 1) / 2;
            var cheaper = context.Ask(Expr.And(formula, Expr.LessOrEqual(cost, Expr.Number(bound))), ResourceLimit);
            if (cheaper.Status == Satisfiability.Unknown)
            {
                break;
            }

            (best, floor) = cheaper.Model is null ? (best, bound + 1) : (cheaper.Model, floor);
        }

        return best;
    }
}

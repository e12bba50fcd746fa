using System.Numerics;
using Stela.Language.Formatting;
using Stela.Logic;

namespace Stela.Language;

/// <summary>A condition that shows a fault if it holds for all values of the bound variables.</summary>
internal sealed record Fault(Expr Condition, IReadOnlyList<Variable> Bound)
{
    public static implicit operator Fault(Expr condition) => new(condition, []);
}

/// <summary>Values that show a fault: as small as can be found, and only of the variables that matter.</summary>
internal sealed class Witness(IReadOnlyList<Variable> variables, Valuation values, Notation notation)
{
    // Making a witness smaller is a courtesy, so each step gets little of Z3's time, and there are few steps.
    private const uint ResourceLimit = 200_000;
    private const int MostSteps = 80;
    private const int MostVariables = 64;

    // Reals are tried as integers first, then as halves, tenths and so on.
    private static readonly int[] Denominators = [1, 2, 10, 100, 1000];

    public IReadOnlyList<WitnessValue> Values =>
        [
            .. variables.Select(variable => new WitnessValue(
                notation.BareName(variable), SmtLib.Print(variable.Sort, values[variable]))),
        ];

    /// <summary>"when x = 0, done = true", or "whatever the values".</summary>
    public string When => variables.Count == 0
        ? "whatever the values"
        : $"when {notation.Values(variables.Take(MostVariables), values)}"
            + (variables.Count > MostVariables ? ", …" : "");

    /// <param name="given">Taken for granted: a variable that only it constrains does not matter.</param>
    /// <param name="found">Satisfies what is given and the fault.</param>
    /// <param name="alongWith">What the values must also satisfy, with some values of the bound variables.</param>
    /// <param name="shown">A term whose variables are listed in any case.</param>
    public static Witness Of(
        CheckContext context, Expr given, Fault fault, Valuation found, Expr? alongWith = null, Expr? shown = null)
    {
        alongWith ??= Expr.True;
        given = Related(given, Expr.And(fault.Condition, alongWith));
        var mentioned = Expr.And(given, fault.Condition, alongWith).Variables().Except(fault.Bound).ToHashSet();
        List<Variable> kept = [.. context.AllVariables.Where(mentioned.Contains)];
        var values = Smallest(context, Expr.And(given, alongWith), fault, kept) ?? found;
        foreach (var candidate in kept.Except(shown?.Variables() ?? []).Reverse().Take(MostVariables).ToList())
        {
            var others = kept.Where(other => other != candidate)
                .ToDictionary(other => other, other => Expr.Constant(other.Sort, values[other]));
            var exception = Expr.And(given, Expr.Not(fault.Condition)).Substitute(others);
            if (context.Ask(exception, ResourceLimit).Status == Satisfiability.Unsatisfiable)
            {
                kept.Remove(candidate);
            }
        }

        return new(kept, values, context.Notation);
    }

    public Rational Evaluate(Expr term) => values.Evaluate(term);

    // The conjuncts that share variables with the fault, directly or through others. The domain of an array has many
    // that do not.
    private static Expr Related(Expr given, Expr fault)
    {
        var conjuncts = given.Flatten(Op.And).ToList();
        var byVariable = conjuncts.SelectMany(conjunct => conjunct.Variables().Select(variable => (variable, conjunct)))
            .ToLookup(use => use.variable, use => use.conjunct);
        HashSet<Expr> related = [];
        List<Variable> pending = [.. fault.Variables()];
        HashSet<Variable> seen = [.. pending];
        for (int next = 0; next < pending.Count; next++)
        {
            foreach (var conjunct in byVariable[pending[next]].Where(related.Add))
            {
                pending.AddRange(conjunct.Variables().Where(seen.Add));
            }
        }

        return Expr.And(conjuncts.Where(related.Contains));
    }

    private static Valuation? Smallest(CheckContext context, Expr given, Fault fault, List<Variable> variables)
    {
        bool hasReals = variables.Exists(variable => variable.Sort == Sort.Real);
        foreach (int denominator in hasReals ? Denominators : [1])
        {
            var counters = variables.ConvertAll(variable =>
                variable.Sort == Sort.Real ? Variable.Fresh(variable.Name, Sort.Int) : variable);
            var onGrid = variables.Zip(counters).Where(pair => pair.First != pair.Second)
                .ToDictionary(pair => pair.First, pair => Expr.Scale(new(1, denominator), Expr.Of(pair.Second)));
            var givenOnGrid = given.Substitute(onGrid);
            var faultOnGrid = fault with { Condition = fault.Condition.Substitute(onGrid) };
            SmtAnswer Ask(Expr limit) => context.Ask(Expr.And(givenOnGrid, limit), faultOnGrid, ResourceLimit);

            if (Cheapest(Ask, Expr.Add(counters.Select(Cost))) is { } cheapest)
            {
                return cheapest.With(
                    onGrid.Select(real => KeyValuePair.Create(real.Key, cheapest.Evaluate(real.Value))));
            }
        }

        return null;
    }

    // The values 0, 1, -1, 2, -2, ... cost 0, 1, 2, 3, 4, ...
    private static Expr Cost(Variable variable)
    {
        var x = Expr.Of(variable);
        return variable.Sort == Sort.Bool
            ? Expr.Ite(x, Expr.Number(1), Expr.Number(0))
            : Expr.Max(Expr.Add(Expr.Scale(2, x), Expr.Number(-1)), Expr.Scale(-2, x));
    }

    private static Valuation? Cheapest(Func<Expr, SmtAnswer> ask, Expr cost)
    {
        var best = ask(Expr.True).Model;
        BigInteger floor = 0;
        for (int step = 0; step < MostSteps && best is not null; step++)
        {
            var current = best.Evaluate(cost).Numerator;
            if (floor >= current)
            {
                break;
            }

            // Z3's first values are often the smallest, so the first step asks whether any are smaller.
            var bound = step == 0 ? current - 1 : (floor + current - 1) / 2;
            var cheaper = ask(Expr.LessOrEqual(cost, Expr.Number(bound)));
            if (cheaper.Status == Satisfiability.Unknown)
            {
                break;
            }

            best = cheaper.Model ?? best;
            floor = cheaper.Model is null ? bound + 1 : floor;
        }

        return best;
    }
}

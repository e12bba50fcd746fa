using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>
/// Finds a real variable that is scaled by a fraction round after round, directly or through other variables and
/// controls. Its exact denominator then grows without end.
/// </summary>
internal sealed class GrowingDenominators
{
    // For each real, the reals whose next values read it, and whether one does so with a fractional factor.
    private readonly Dictionary<Variable, Dictionary<Variable, bool>> _readers = [];
    private readonly Dictionary<Expr, Dictionary<Variable, bool>> _read = new(ReferenceEqualityComparer.Instance);

    public static Variable? Find(Game game, Strategy strategy)
    {
        var graph = new GrowingDenominators();
        var parts = strategy.Root.Tree().SelectMany(plan => plan.ForcingParts()).ToList();
        var rules = parts.Select(part => part.Location).Distinct().SelectMany(at => game.Locations[at].Rules).ToList();
        var terms = rules.SelectMany(rule => rule.Choices).SelectMany(choice => choice.Update).ToList();

        // Unless the game scales a real, a fraction in a witness is the middle of a range, which centring rounds.
        if (ScalesReal([game.ControlDomain, .. rules.Select(rule => rule.Guard), .. terms.Select(term => term.Value)]))
        {
            var witnesses = parts.SelectMany(part => strategy.Witnesses(part.Layer, part.Location));
            terms.AddRange(witnesses.SelectMany(witness => witness.Terms));
        }

        foreach (var (variable, value) in terms)
        {
            graph.Add(variable, value);
        }

        return game.Variables.FirstOrDefault(graph.ComesBackScaled);
    }

    private static bool ScalesReal(IEnumerable<Expr> terms)
    {
        Dictionary<Expr, bool> memo = new(ReferenceEqualityComparer.Instance);
        static bool Scales(Expr node, bool[] operands) =>
            operands.Contains(true) || (node is { Op: Op.Scale, Sort: Sort.Real } && node.Value.Abs() != 1);
        return terms.Any(term => term.Fold(Scales, memo));
    }

    /// <summary>The reals that a term's value is made of, and whether each has a fractional factor.</summary>
    private static Dictionary<Variable, bool> Read(Expr node, Dictionary<Variable, bool>[] operands)
    {
        Dictionary<Variable, bool> read = [];
        if (node.Sort != Sort.Real)
        {
            return read;
        }

        if (node.Variable is { } variable)
        {
            read[variable] = false;
        }

        foreach (var (source, isScaled) in operands.SelectMany(operand => operand))
        {
            read[source] = read.GetValueOrDefault(source) || isScaled || (node.Op == Op.Scale && !node.Value.IsInteger);
        }

        return read;
    }

    private void Add(Variable variable, Expr value)
    {
        foreach (var (source, isScaled) in value.Fold(Read, _read))
        {
            _readers.TryAdd(source, []);
            _readers[source][variable] = isScaled || _readers[source].GetValueOrDefault(variable);
        }
    }

    private bool ComesBackScaled(Variable start)
    {
        HashSet<(Variable Variable, bool IsScaled)> seen = [];
        Stack<(Variable Variable, bool IsScaled)> open = new([(start, false)]);
        while (open.TryPop(out var at))
        {
            foreach (var (reader, isScaled) in _readers.GetValueOrDefault(at.Variable) ?? [])
            {
                if (seen.Add((reader, at.IsScaled || isScaled)))
                {
                    open.Push((reader, at.IsScaled || isScaled));
                }
            }
        }

        return seen.Contains((start, true));
    }
}

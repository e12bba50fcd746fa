using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>Walks over temporal formulas.</summary>
internal static class LtlWalk
{
    public static IEnumerable<Ltl> Of(IEnumerable<Contract> contracts) => contracts
        .SelectMany(contract => contract.Assumptions.Concat(contract.Guarantees))
        .Select(requirement => requirement.Formula);

    public static IReadOnlyList<Ltl> Operands(Ltl formula) => formula switch
    {
        Ltl.Not not => [not.Operand],
        Ltl.Next next => [next.Operand],
        Ltl.Always always => [always.Operand],
        Ltl.Eventually eventually => [eventually.Operand],
        Ltl.And and => and.Operands,
        Ltl.Or or => or.Operands,
        Ltl.Implies implies => [implies.Left, implies.Right],
        Ltl.Iff iff => [iff.Left, iff.Right],
        Ltl.Until until => [until.Left, until.Right],
        Ltl.Unless unless => [unless.Left, unless.Right],
        Ltl.Release release => [release.Left, release.Right],
        _ => [],
    };

    /// <summary>Each part once, however often it is shared.</summary>
    public static IEnumerable<Ltl> Parts(IEnumerable<Ltl> formulas)
    {
        HashSet<Ltl> seen = new(ReferenceEqualityComparer.Instance);
        Stack<Ltl> pending = new(formulas);
        while (pending.TryPop(out var part))
        {
            if (seen.Add(part))
            {
                yield return part;
                foreach (var operand in Operands(part))
                {
                    pending.Push(operand);
                }
            }
        }
    }

    /// <summary>The variables, inputs, controls and primed variables that the formulas read.</summary>
    public static HashSet<Variable> Variables(IEnumerable<Ltl> formulas) =>
        [.. Parts(formulas).OfType<Ltl.Condition>().SelectMany(condition => condition.Value.Variables())];

    /// <summary>Rewrites the atoms, and keeps shared parts shared.</summary>
    public static Ltl MapAtoms(Ltl formula, Func<Ltl, Ltl> map, Dictionary<Ltl, Ltl>? memo = null)
    {
        memo ??= new(ReferenceEqualityComparer.Instance);
        if (memo.TryGetValue(formula, out var known))
        {
            return known;
        }

        Ltl[] parts = [.. Operands(formula).Select(operand => MapAtoms(operand, map, memo))];
        return memo[formula] = formula switch
        {
            Ltl.Not => new Ltl.Not(parts[0]),
            Ltl.Next => new Ltl.Next(parts[0]),
            Ltl.Always => new Ltl.Always(parts[0]),
            Ltl.Eventually => new Ltl.Eventually(parts[0]),
            Ltl.And => new Ltl.And(parts),
            Ltl.Or => new Ltl.Or(parts),
            Ltl.Implies => new Ltl.Implies(parts[0], parts[1]),
            Ltl.Iff => new Ltl.Iff(parts[0], parts[1]),
            Ltl.Until => new Ltl.Until(parts[0], parts[1]),
            Ltl.Unless => new Ltl.Unless(parts[0], parts[1]),
            Ltl.Release => new Ltl.Release(parts[0], parts[1]),
            _ => map(formula),
        };
    }
}

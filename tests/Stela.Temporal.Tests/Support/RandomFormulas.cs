using CsCheck;
using Stela.Games;
using Stela.Logic;

namespace Stela.Temporal.Tests;

internal static class RandomFormulas
{
    public static Variable[] Letters { get; } = [new("a", Sort.Bool), new("b", Sort.Bool), new("c", Sort.Bool)];

    public static Gen<Ltl> Letter { get; } =
        Gen.Int[0, 2].Select(Ltl (index) => new Ltl.Condition(Expr.Of(Letters[index])));

    /// <summary>Formulas with exactly this many operators.</summary>
    public static Gen<Ltl> OfSize(Gen<Ltl> atom, int operators) =>
        operators == 0 ? atom : Gen.Int[0, 13].SelectMany(kind =>
        kind < 6
            ? OfSize(atom, operators - 1).Select(operand => Unary(kind, operand))
            : Gen.Int[0, operators - 1].SelectMany(left =>
                Gen.Select(OfSize(atom, left), OfSize(atom, operators - 1 - left), (a, b) => Binary(kind, a, b))));

    public static Gen<Ltl> UpTo(Gen<Ltl> atom, int operators) =>
        Gen.Int[1, operators].SelectMany(size => OfSize(atom, size));

    /// <summary>The shapes that people write most, and some of any shape.</summary>
    public static Gen<Ltl> Requirement(Gen<Ltl> atom) => Gen.OneOf(
        UpTo(atom, 4),
        atom.Select(Ltl (goal) => new Ltl.Always(new Ltl.Eventually(goal))),
        Gen.Select(atom, atom, Ltl (a, b) => new Ltl.Always(new Ltl.Implies(a, new Ltl.Eventually(b)))),
        Gen.Select(atom, atom, Ltl (a, b) => new Ltl.Always(new Ltl.Implies(a, new Ltl.Next(b)))),
        Gen.Select(atom, atom, Ltl (a, b) => new Ltl.Always(new Ltl.Or([a, b]))),
        atom.Select(Ltl (goal) => new Ltl.Eventually(goal)));

    public static Gen<Contract[]> Contracts(Gen<Ltl> atom)
    {
        var requirement = Requirement(atom).Select(formula => new Requirement(formula, 0));
        var contract = Gen.Select(requirement.Array[0, 2], requirement.Array[1, 2], (a, g) => new Contract(a, g));
        return Gen.Frequency((3, contract.Array[1]), (1, contract.Array[2]));
    }

    /// <summary>All that the contracts ask, as one formula.</summary>
    public static Ltl Whole(IEnumerable<Contract> contracts) =>
        new Ltl.And([.. contracts.Select(contract => new Ltl.Implies(
        new Ltl.And([.. contract.Assumptions.Select(assumption => assumption.Formula)]),
        new Ltl.And([.. contract.Guarantees.Select(guarantee => guarantee.Formula)])))]);

    /// <summary>In the syntax of Spot.</summary>
    public static string Print(Ltl formula) => formula switch
    {
        Ltl.Condition { Value.IsConstant: true } constant => constant.Value.IsTrue ? "1" : "0",
        Ltl.Condition condition => $"\"{condition.Value}\"",
        Ltl.At at => $"\"at {string.Join(' ', at.Indices)}\"",
        Ltl.Not not => $"!{Print(not.Operand)}",
        Ltl.And and => $"({string.Join(" & ", and.Operands.Select(Print).DefaultIfEmpty("1"))})",
        Ltl.Or or => $"({string.Join(" | ", or.Operands.Select(Print).DefaultIfEmpty("0"))})",
        Ltl.Implies implies => $"({Print(implies.Left)} -> {Print(implies.Right)})",
        Ltl.Iff iff => $"({Print(iff.Left)} <-> {Print(iff.Right)})",
        Ltl.Next next => $"X {Print(next.Operand)}",
        Ltl.Always always => $"G {Print(always.Operand)}",
        Ltl.Eventually eventually => $"F {Print(eventually.Operand)}",
        Ltl.Until until => $"({Print(until.Left)} U {Print(until.Right)})",
        Ltl.Unless unless => $"({Print(unless.Left)} W {Print(unless.Right)})",
        Ltl.Release release => $"({Print(release.Left)} R {Print(release.Right)})",
        _ => throw new ArgumentOutOfRangeException(nameof(formula)),
    };

    private static Ltl Unary(int kind, Ltl operand) => kind switch
    {
        0 => new Ltl.Not(operand),
        1 => new Ltl.Next(operand),
        2 or 3 => new Ltl.Always(operand),
        _ => new Ltl.Eventually(operand),
    };

    private static Ltl Binary(int kind, Ltl a, Ltl b) => kind switch
    {
        6 => new Ltl.And([a, b]),
        7 => new Ltl.Or([a, b]),
        8 => new Ltl.Implies(a, b),
        9 => new Ltl.Iff(a, b),
        10 or 11 => new Ltl.Until(a, b),
        12 => new Ltl.Unless(a, b),
        _ => new Ltl.Release(a, b),
    };
}

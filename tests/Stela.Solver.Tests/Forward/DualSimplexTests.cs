using CsCheck;
using Stela.Logic;
using Stela.Solver.Forward;
using Stela.Testing;

namespace Stela.Solver.Tests.Forward;

public class DualSimplexTests
{
    private const int Size = 3;

    private static readonly Gen<int[]> Weights = Gen.Int[-3, 3].Array[Size];

    [Fact]
    public void Feasibility_the_optimum_and_its_strictness_agree_with_Z3()
    {
        using var smt = new SmtSession();
        var programs = Gen.Select(Weights, Gen.Select(Weights, Gen.Int[-4, 6], Gen.Bool).Array[1, 8]);
        HashSet<string> kinds = [];
        foreach (int seed in TestBudget.Seeds(150))
        {
            programs.Sample(
                (objective, rows) => { kinds.Add(Check(smt, objective, rows)); },
                seed: new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15).ToString(),
                iter: 1,
                threads: 1);
        }

        Assert.Equal(["attained", "empty", "strict", "unbounded"], kinds.Order());
    }

    private static Expr Sum(int[] weights) =>
        Expr.Add(weights.Select((weight, i) => Expr.Scale(weight, Expr.Of(new($"x{i}", Sort.Real)))));

    private static string Check(SmtSession smt, int[] objective, (int[] Weights, int Limit, bool IsStrict)[] rows)
    {
        var all = Expr.And(rows.Select(row => row.IsStrict
            ? Expr.Less(Sum(row.Weights), Expr.Number(row.Limit))
            : Expr.LessOrEqual(Sum(row.Weights), Expr.Number(row.Limit))));
        bool Allows(Expr condition) => smt.Check(Expr.And(all, condition)).Status == Satisfiability.Satisfiable;
        bool Exceeds(Rational value) => Allows(Expr.Greater(Sum(objective), Expr.Number(value)));

        var simplex = new DualSimplex(Size, new(default));
        Constraint[] constraints =
            [.. rows.Select(row => new Constraint([.. row.Weights], Extended.Of(row.Limit, row.IsStrict)))];
        bool isFeasible = simplex.Maximise([.. objective], constraints);
        Assert.Equal(Allows(Expr.True), isFeasible);
        if (!isFeasible)
        {
            Assert.True(simplex.Conflict().IsContradiction);
            return "empty";
        }

        var value = simplex.Optimum(0).Value;
        Assert.Equal(Exceeds(1_000_000), !value.IsFinite);
        if (!value.IsFinite)
        {
            return "unbounded";
        }

        var limit = Fractions.Nearest(value.Real);
        Assert.False(Exceeds(limit));
        Assert.True(Exceeds(limit - new Rational(1, 1000)));
        Assert.Equal(!value.IsStrict, Allows(Expr.Equal(Sum(objective), Expr.Number(limit))));
        return value.IsStrict ? "strict" : "attained";
    }
}

using Stela.Testing;
using static Stela.Logic.Tests.RandomFormulas;

namespace Stela.Logic.Tests;

public sealed class RegionTests : IDisposable
{
    private readonly Reasoner _reasoner = new();
    private readonly Raising _raising = new();

    public void Dispose() => _reasoner.Dispose();

    [Fact]
    public void Lowering_and_negation_keep_the_value_at_each_point()
    {
        foreach (int seed in TestBudget.Seeds(120))
        {
            Variable[] variables = seed % 2 == 0 ? [X, Y, B] : [X, U, B];
            var condition = new RandomFormulas(seed, variables).Condition(2);
            AssertSameOnGrid(condition, Lower(condition), variables, seed);
            AssertSameOnGrid(Expr.Not(condition), _reasoner.Table.Not(Lower(condition)), variables, seed);
        }
    }

    [Fact]
    public void A_join_is_the_union_inside_its_domain()
    {
        foreach (int seed in TestBudget.Seeds(80))
        {
            Variable[] variables = seed % 2 == 0 ? [X, Y, B] : [U, V];
            var random = new RandomFormulas(seed, variables);
            var (first, second, domain) = (random.Condition(2), random.Condition(1), random.Condition(0));
            var joined = _reasoner.Joiner.Join(_reasoner.Joiner.Of(Lower(first), Lower(domain)), Lower(second), Lower(domain));

            AssertSameOnGrid(Expr.And(domain, Expr.Or(first, second)), _reasoner.Table.And(Lower(domain), joined.Formula), variables, seed);
            Assert.Same(joined, _reasoner.Joiner.Join(joined, Lower(first), Lower(domain)));
        }
    }

    [Fact]
    public void Neighbouring_cubes_merge()
    {
        var region = Enumerable.Range(0, 5).Aggregate(
            _reasoner.Joiner.Empty,
            (so, value) => _reasoner.Joiner.Join(so, Lower(Expr.Equal(Expr.Of(X), Expr.Number(value))), _reasoner.Table.True));

        Assert.Equal("(and (<= x 4) (>= x 0))", Assert.Single(region.Cubes).ToString());
    }

    [Fact]
    public void An_integer_projection_agrees_with_trying_each_value()
    {
        foreach (int seed in TestBudget.Seeds(100))
        {
            var condition = new RandomFormulas(seed, X, Y, Z, B).Condition(1);
            var projected = _raising.ToExpr(Exists([Z, B], condition));
            Assert.DoesNotContain(Z, projected.Variables());

            // With coefficients and constants this small, a witness lies within 60 if there is one.
            foreach (var point in Grid([X, Y], 2))
            {
                bool expected = Grid([Z, B], 60).Any(witness => point.With(witness.Values).Satisfies(condition));
                Assert.True(expected == point.Satisfies(projected), $"seed {seed}: {condition} gave {projected}");
            }
        }
    }

    [Fact]
    public void A_projection_agrees_with_Z3()
    {
        int confirmed = 0;
        foreach (int seed in TestBudget.Seeds(60))
        {
            using var z3 = new SmtSession();
            Variable[] variables = (seed % 3) switch { 0 => [U, V, W], 1 => [X, V, W], _ => [X, Y, Z] };
            var condition = new RandomFormulas(seed, variables).Condition(2);
            var bound = variables[(1 + (seed % 2))..];
            var projected = _raising.ToExpr(Exists(bound, condition));

            Assert.Equal(Satisfiability.Unsatisfiable, z3.Check(Expr.And(condition, Expr.Not(projected))).Status);
            var tooMuch = z3.CheckForAll(projected, bound, Expr.Not(condition), 200_000).Status;
            Assert.True(tooMuch != Satisfiability.Satisfiable, $"seed {seed}: {condition} gave {projected}");
            confirmed += tooMuch == Satisfiability.Unsatisfiable ? 1 : 0;
        }

        Assert.True(confirmed > 45, $"Z3 confirmed only {confirmed}");
    }

    [Fact]
    public void An_integer_that_meets_a_real_is_projected_only_if_it_is_bounded()
    {
        var (x, u) = (Expr.Of(X), Expr.Of(U));
        var bounded = Expr.And(Expr.Equal(x, u), Expr.LessOrEqual(Expr.Abs(x), Expr.Number(1)));

        AssertSameOnGrid(Expr.Or(Expr.Equal(Expr.Abs(u), Expr.Number(1)), Expr.Equal(u, Expr.Number(0))), Exists([X], bounded), [U], 0);
        Assert.Throws<UndecidedException>(() => Exists([X], Expr.Equal(x, u)));
    }

    private Formula Lower(Expr condition) => new Lowering(_reasoner.Table).ToFormula(condition);

    private Formula Exists(Variable[] bound, Expr condition) => _reasoner.Projector.Exists([.. bound.Select(_reasoner.Table.VarOf)], Lower(condition));

    private void AssertSameOnGrid(Expr expected, Formula actual, Variable[] variables, int seed)
    {
        var raised = _raising.ToExpr(actual);
        if (Grid(variables, 5).Any(point => point.Satisfies(expected) != point.Satisfies(raised)))
        {
            Assert.Fail($"seed {seed}: {expected} became {raised}");
        }
    }
}

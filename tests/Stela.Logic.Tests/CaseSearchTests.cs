using System.Numerics;
using Stela.Testing;
using static Stela.Logic.Tests.RandomFormulas;

namespace Stela.Logic.Tests;

public class CaseSearchTests
{
    [Fact]
    public void Answers_and_cores_agree_with_Z3()
    {
        int unsatisfiable = 0, satisfiable = 0, unconfirmed = 0;
        foreach (int seed in TestBudget.Seeds(30))
        {
            using var z3 = new SmtSession();
            var (table, search) = (new FormulaTable(), new CaseSearch());
            var random = new RandomFormulas(seed, (seed % 3) switch { 0 => [X, Y, Z, B], 1 => [U, V, W, B], _ => [X, Y, U] });
            for (int query = 0; query < 25; query++)
            {
                var parts = Enumerable.Range(0, 7).Select(i => random.Condition(i % 3)).ToList();
                var formulas = parts.ConvertAll(new Lowering(table).ToFormula);
                var answer = search.Check(formulas);
                if (answer == Satisfiability.Satisfiable)
                {
                    var model = search.ReadModel(formulas)!;
                    Variable[] all = [X, Y, Z, U, V, W, B];
                    Assert.All([X, Y, Z], whole => Assert.True(model[table.VarOf(whole)].IsInteger));
                    Assert.True(new Valuation(all.ToDictionary(v => v, v => model[table.VarOf(v)])).Satisfies(Expr.And(parts)), $"seed {seed}");
                    satisfiable++;
                }
                else if (answer == Satisfiability.Unsatisfiable)
                {
                    var core = Expr.And(parts.Where((_, i) => search.Conflict.UsesAssumption(i)));
                    var confirmation = z3.Check(core).Status;
                    Assert.True(confirmation != Satisfiability.Satisfiable, $"seed {seed}: {core}");
                    unsatisfiable += confirmation == Satisfiability.Unsatisfiable ? 1 : 0;
                    unconfirmed += confirmation == Satisfiability.Unknown ? 1 : 0;
                }
            }
        }

        Assert.True(unsatisfiable > 100 && satisfiable > 100, $"{unsatisfiable} unsatisfiable, {satisfiable} satisfiable");
        Assert.InRange(unconfirmed, 0, unsatisfiable / 50);
    }

    [Fact]
    public void A_core_stays_right_past_the_bits_of_a_word()
    {
        using var prover = new Prover();
        var table = prover.Table;
        List<Formula> literals = [.. Enumerable.Range(0, 100).Select(i => table.Holds(table.VarOf(new($"b{i}", Sort.Bool))))];

        var core = prover.FindCore(literals, table.Or(table.Not(literals[3]), table.Not(literals[90])))!;

        Assert.Contains(literals[3], core);
        Assert.Contains(literals[90], core);
        Assert.DoesNotContain(literals[4], core);
    }

    [Fact]
    public void Decisions_past_the_bits_of_a_word_are_all_revisited()
    {
        using var prover = new Prover();
        var table = prover.Table;
        Formula Flag(string name) => table.Holds(table.VarOf(new(name, Sort.Bool)));
        List<Formula> query = [.. Enumerable.Range(0, 80).Select(i => table.Or(Flag($"a{i}"), Flag($"b{i}")))];
        query.Add(table.Or(table.Not(Flag("a70")), table.And(Flag("c"), table.Or(table.Not(Flag("c")), table.Not(Flag("a70"))))));

        Assert.True(prover.FindModel(query)!.Satisfies(Flag("b70")));
        Assert.False(prover.Check([.. query, table.Not(Flag("b70"))]));
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(70, 2)]
    public void Numbers_too_large_for_a_word_go_to_Z3(int bits, int z3Calls)
    {
        using var prover = new Prover();
        var large = Expr.Number(BigInteger.One << bits);
        Formula Between(Variable v) => new Lowering(prover.Table).ToFormula(Expr.And(
            Expr.Greater(Expr.Add(Expr.Of(v), Expr.Of(Y)), large), Expr.LessOrEqual(Expr.Of(v), large), Expr.Less(Expr.Of(Y), Expr.Number(v == X ? 1 : 2))));

        Assert.False(prover.IsSatisfiable(Between(X)));
        Assert.NotNull(prover.FindModel(Between(U)));
        Assert.Equal(z3Calls, prover.Z3Calls);
    }

    [Fact]
    public void Endless_integer_splitting_goes_to_Z3()
    {
        using var prover = new Prover();
        Expr Remainder(Expr term, int value) => Expr.Equal(Expr.Mod(term, 2), Expr.Number(value));
        var (x, y) = (Expr.Of(X), Expr.Of(Y));

        Assert.False(prover.IsSatisfiable(new Lowering(prover.Table).ToFormula(Expr.And(Remainder(x, 0), Remainder(y, 0), Remainder(Expr.Add(x, y), 1)))));
        Assert.Equal(1, prover.Z3Calls);
    }

    [Fact]
    public void A_spent_budget_is_no_answer()
    {
        using var prover = new Prover();
        var flag = prover.Table.Holds(prover.Table.VarOf(B));
        using (prover.Budget.Limit(0))
        {
            Assert.Throws<OutOfBudgetException>(() => prover.Check(flag));
        }

        Assert.True(prover.Check(flag));
    }
}

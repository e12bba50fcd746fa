using Stela.Logic;
using Stela.Logic.Instances;
using Stela.Testing;

namespace Stela.Certificates.Tests;

/// <summary>The ∀∃ questions that the environment's obligations come down to.</summary>
public class ForAllTests
{
    [Theory]
    [InlineData("input i: int var x: int", "x < 1000 * i <= x + 1000")]
    [InlineData("input i, j: int var x: int", "2 * i + 3 * j == x")]
    [InlineData("input i, j: int var x: int", "60 * i + j == x && 0 <= j < 60")]
    [InlineData("input i, j, k: int var x: int", "2 * i + 3 * j == x && 5 * j + 7 * k + 4 * i == 1")]
    [InlineData("input i: int var x: int", "i > x && i mod 7 == 3 && (i div 2) mod 2 == 1")]
    [InlineData("input i: int var x: real", "x < i <= x + 1")]
    [InlineData("input i: int input r: real var x: real", "0 <= r < 1 && i + r == x")]
    [InlineData("input r, s: real var x, y: real", "x >= y || x < r < s < y")]
    [InlineData("input r: real input b: bool var x: real", "(if b then abs(r) else -max(r, 0)) == x")]
    public void An_input_is_found_for_every_state(string declarations, string condition)
    {
        var game = TestGames.Parse(
            $"{declarations} start a win always a location a {{ when {condition} -> a otherwise -> a }}");
        using var smt = new SmtSession();
        Assert.Equal(
            Satisfiability.Unsatisfiable,
            smt.CheckForAll(Expr.True, game.Inputs, Expr.Not(game.Locations[0].Rules[0].Guard)).Status);
    }

    [Fact]
    public void No_variable_of_the_question_is_taken_for_a_floor()
    {
        var (i, x) = (new Variable("i", Sort.Int), Expr.Of(new("x", Sort.Real)));
        var far = Expr.And(
            Enumerable
                .Range(0, 30)
                .Select(number => Expr.Less(Expr.Of(Variable.Fresh($"floor {number + 20}", Sort.Int)), Expr.Number(0)))
        );
        using var smt = new SmtSession();

        // Only a whole x has an i, so the first candidates are refuted with the help of a floor and the last is not.
        var formula = Expr.And(far, Expr.Greater(x, Expr.Number(5)));
        Assert.Equal(
            Satisfiability.Satisfiable,
            smt.CheckForAll(formula, [i], Expr.Not(Expr.Equal(Expr.Of(i), x))).Status);
        Assert.DoesNotContain(new Floors().NewInteger(), formula.Variables());
    }

    [Fact]
    public void An_instance_keeps_the_value_of_the_formula_at_its_point()
    {
        Variable[] unknowns = [new("i", Sort.Int), new("j", Sort.Int), new("r", Sort.Real)];
        Variable[] all = [.. unknowns, new("x", Sort.Int), new("y", Sort.Real)];
        foreach (int seed in TestBudget.Seeds(500))
        {
            var random = new Random(seed);
            Expr Term(int depth, bool whole) => (depth == 0 ? 0 : random.Next(8)) switch
            {
                0 => Expr.Scale(
                    random.Next(-3, 4),
                    Expr.Of(
                        random.GetItems(Array.FindAll(all, variable => !whole || variable.Sort == Sort.Int), 1)[0])
                ),
                1 => Expr.Div(Term(depth - 1, true), random.Next(2) == 0 ? 3 : -2),
                2 => Expr.Mod(Term(depth - 1, true), random.Next(2, 5)),
                3 => Expr.Min(Expr.Abs(Term(depth - 1, whole)), Expr.Max(Term(depth - 1, whole), Term(0, whole))),
                4 => Expr.Ite(Atom(depth - 1), Term(depth - 1, whole), Term(0, whole)),
                _ => Expr.Add(Term(depth - 1, whole), Term(depth - 1, whole), Expr.Number(random.Next(-2, 3))),
            };
            Expr Atom(int depth) =>
                random.GetItems<Func<Expr, Expr, Expr>>(
                    [Expr.Less, Expr.LessOrEqual, Expr.Equal, Expr.Greater, Expr.GreaterOrEqual],
                    1
                )[0](Term(depth, false), Term(depth, false));

            var point = new Valuation(
                all.Select(variable =>
                    KeyValuePair.Create(variable, new Rational(random.Next(-4, 5), variable.Sort == Sort.Real ? 2 : 1)))
            );
            var formula = Expr.And(
                Enumerable
                    .Range(0, 3)
                    .Select(_ => Atom(2))
                    .Select(atom => point.Satisfies(atom) ? atom : Expr.Not(atom)));
            var floors = new Floors();
            var instance = formula.Substitute(InstanceFinder.Generalise(formula, unknowns, point, floors));
            Assert.True(floors.Extend(point, instance).Satisfies(instance), $"Seed {seed}: {formula}");
            Assert.Empty(instance.Variables().Intersect(unknowns));

            // An equation is taken as a definition, and the operands of a disjunction are told apart.
            var defined = Expr.Equal(Expr.Of(unknowns[2]), Term(1, false));
            var wider = Expr.And(Expr.Or(Atom(1), formula), point.Satisfies(defined) ? defined : Expr.Not(defined));
            var general = wider.Substitute(new Generaliser(floors).Generalise(wider, unknowns, point));
            Assert.True(floors.Extend(point, general).Satisfies(general), $"Seed {seed}: {wider}");
            Assert.Empty(general.Variables().Intersect(unknowns));
        }
    }
}

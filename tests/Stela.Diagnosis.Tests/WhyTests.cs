using CsCheck;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Diagnosis.Tests;

public class WhyTests
{
    private const string Rover = """
        var fuel: int
        start run where 0 <= fuel <= 9
        guarantee always fuel <= 20
        guarantee next fuel >= 4
        location run { -> run }
        """;

    [Fact]
    public void Conflicts_and_needless_assumptions_agree_with_explicit_search()
    {
        int longConflicts = 0;
        int keptAssumptions = 0;
        foreach (var game in Samples(Stock.Any, 150))
        {
            var answer = Ask.Why(game.Text);
            Assert.True(answer.IsMinimal, game.Text);
            Assert.Equal(game.IsRealizable() ? Verdict.Realizable : Verdict.Unrealizable, answer.Verdict);
            if (answer.Verdict == Verdict.Unrealizable)
            {
                bool IsOutside(int line) => !game.Rules[line].IsAssumption && !answer.Conflict.Contains(line);
                Assert.False(game.Without(IsOutside).IsRealizable(), game.Text);
                Assert.All(answer.Conflict, left => Assert.True(game.Without(line => IsOutside(line) || line == left).IsRealizable()));
                longConflicts += answer.Conflict.Count > 1 ? 1 : 0;
                continue;
            }

            var kept = Enumerable.Range(0, game.Rules.Count(rule => rule.IsAssumption)).Except(answer.Unneeded).ToList();
            Assert.False(answer.IsVacuous, game.Text);
            Assert.True(game.Without(answer.Unneeded.Contains).IsRealizable(), game.Text);
            Assert.All(kept, left => Assert.False(game.Without(line => answer.Unneeded.Contains(line) || line == left).IsRealizable()));
            keptAssumptions += kept.Count;
        }

        Assert.InRange(longConflicts, 5, 150);
        Assert.InRange(keptAssumptions, 2, 150);
    }

    [Fact]
    public void The_start_states_that_win_are_named()
    {
        var answer = Ask.Why(Rover);
        var fuel = new Variable("fuel", Sort.Int);
        Assert.Equal([3], answer.Conflict);
        Assert.Equal([4, 5, 6, 7, 8, 9], Enumerable.Range(0, 10).Where(value => answer.WinningStart!.Holds(fuel, value)));
        Assert.Null(Ask.Why(Rover.Replace("fuel >= 4", "fuel >= 10")).WinningStart);
    }

    [Fact]
    public void A_search_that_is_cut_short_keeps_every_guarantee_and_says_so()
    {
        var answer = Ask.Why(Rover, new CancellationToken(canceled: true));
        Assert.Equal([2, 3], answer.Conflict);
        Assert.False(answer.IsMinimal);
    }

    [Theory]
    [InlineData("assume always go\nassume eventually !go", true)]
    [InlineData("assume always eventually mine", true)]
    [InlineData("assume always eventually go", false)]
    public void Assumptions_that_the_system_can_make_false_are_vacuous(string assumptions, bool isVacuous)
    {
        string text = $"input go: bool\ncontrol mine: bool\nstart run\n{assumptions}\nguarantee eventually go\nlocation run {{ -> run }}";
        Assert.Equal(isVacuous, Ask.Why(text).IsVacuous);
    }

    [Fact]
    public void Two_items_among_thirty_are_found_in_few_tests()
    {
        int tests = 0;
        bool HasBoth(int[] items)
        {
            tests++;
            return items.Contains(7) && items.Contains(22);
        }

        Assert.Equal([7, 22], MinimalSubset.Of([.. Enumerable.Range(0, 30)], HasBoth));
        Assert.InRange(tests, 1, 18);
    }

    internal static IEnumerable<T> Samples<T>(Gen<T> generator, int count)
    {
        var random = new PCG(1, 14);
        return Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _));
    }
}

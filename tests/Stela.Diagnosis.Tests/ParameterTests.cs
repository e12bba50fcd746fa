namespace Stela.Diagnosis.Tests;

public class ParameterTests
{
    [Fact]
    public void The_condition_agrees_with_explicit_search_for_each_value()
    {
        int thresholds = 0;
        foreach (var game in WhyTests.Samples(Stock.Any, 40))
        {
            var answer = Ask.For(game.Text, "mostSupply");
            bool[] expected = [.. Enumerable.Range(0, 8).Select(value => (game with { MostSupply = value }).IsRealizable())];
            Assert.True(answer.IsComplete, game.Text);
            Assert.Equal(expected, Enumerable.Range(0, 8).Select(value => answer.Realizable.Holds(answer.Parameter, value)));
            Assert.Equal(expected, Enumerable.Range(0, 8).Select(value => !answer.Unrealizable.Holds(answer.Parameter, value)));
            thresholds += expected.Distinct().Count() - 1;
        }

        Assert.InRange(thresholds, 5, 40);
    }

    [Theory]
    [InlineData("input a: int in 0..k start run location run { -> run }", new[] { -2, -1 })]
    [InlineData("control a: int in k..3 start run location run { -> run }", new[] { 4, 5 })]
    [InlineData("var x: int start run where 0 <= x < k location run { -> run }", new[] { -2, -1, 0 })]
    [InlineData("var x: int start run location run { when x < k -> run when x >= 2 -> run }", new[] { -2, -1, 0, 1, 3, 4, 5 })]
    [InlineData("var x: int in 0..3 start run location run { -> run { x := k } }", new[] { -2, -1, 4, 5 })]
    [InlineData("var q: int[3] var i: int in 0..k start run location run { -> run { q[i] := 0 } }", new[] { -2, -1, 3, 4, 5 })]
    public void The_values_that_make_the_file_invalid_are_named(string game, int[] invalid)
    {
        var answer = Ask.For($"const k = 2 win always run {game}", "k");
        Assert.Equal(invalid, Enumerable.Range(-2, 8).Where(value => answer.Invalid!.Holds(answer.Parameter, value)));
        Assert.DoesNotContain(invalid, value => answer.Realizable.Holds(answer.Parameter, value));
        Assert.DoesNotContain(invalid, value => answer.Unrealizable.Holds(answer.Parameter, value));
    }
}

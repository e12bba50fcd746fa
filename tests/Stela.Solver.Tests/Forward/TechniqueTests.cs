using Stela.Testing;

namespace Stela.Solver.Tests.Forward;

/// <summary>
/// Each model passes its budget of work without the technique that its row names. Its twin differs in one place, and
/// has the other winner.
/// </summary>
public class TechniqueTests
{
    private const long TwinTicks = 6_000_000;

    [Theory]
    [InlineData("normal modes and feedforward", "drone-geofence", 20, "<= 5\n", "<= 3\n")]
    [InlineData("setpoints at rest", "dosing-bag-filler", 40, "t >= 200", "t >= 110")]
    [InlineData("a shield", "rov-depth-hold", 20, "-0.15..0.15", "-0.04..0.04")]
    [InlineData("one threshold", "milk-vat-pasteuriser", 25, "t <= 540", "t <= 300")]
    [InlineData("two thresholds", "signal-stadium-exit", 50, "t <= 3000", "t <= 1200")]
    [InlineData("a cell for each round", "vacuum-chamber-crossover", 10, "60", "30")]
    [InlineData("avoidance", "factory-grinding-burn", 20, ">= 420", ">= 320")]
    [InlineData("sampled hulls", "wal-archive-disk", 20, "0..18", "0..39")]
    [InlineData("steady ranges", "dosing-antibiotic-trough", 25, "10 <= level", "5 <= level")]
    [InlineData("the input game", "pager-three-severities", 30, "eventually !critical", "eventually critical")]
    public void A_model_needs_it(string technique, string model, int millionTicks, string part, string twinPart)
    {
        string text = File.ReadAllText(Repository.PathOf($"tests/cases/tuning/{model}.stela"));
        var expected = text.Contains("// expect realizable", StringComparison.Ordinal)
            ? Verdict.Realizable
            : Verdict.Unrealizable;
        var verdict = ForwardRun.Solve(ForwardRun.GameOf(text), millionTicks * 1_000_000L)?.Verdict;
        Assert.True(verdict == expected, $"With {technique}, {model} should be {expected}.");

        string twin = text.Replace(part, twinPart, StringComparison.Ordinal);
        Assert.NotEqual(expected, ForwardRun.Solve(ForwardRun.GameOf(twin), TwinTicks)?.Verdict);
    }

    [Theory]
    [InlineData("29", false)]
    [InlineData("30", true)]
    public void The_environment_keeps_an_assumption_that_depends_on_the_state(string limit, bool isRealizable)
    {
        var game = ForwardRun.GameOf($$"""
            input burst: int in 0..30
            var queue: nat
            var since: int in 0..50
            start run where queue == 0 && since == 0
            assume always (since < 50 => burst == 0)
            guarantee always queue <= {{limit}}
            location run {
              -> run { queue := max(0, queue - 1) + burst, since := if burst > 0 then 0 else min(50, since + 1) }
            }
            """);
        Assert.Equal(isRealizable ? Verdict.Realizable : Verdict.Unrealizable, ForwardRun.Solve(game, 5 * TwinTicks)?.Verdict);
    }

    [Fact]
    public void A_loss_after_thousands_of_rounds_is_seen()
    {
        var game = ForwardRun.GameOf("""
            input leak: int in 0..3
            var level, phase: int
            start run where level == 2000 && phase == 0
            guarantee always level >= 0
            location run {
              -> run { level := min(2000, level - leak + (if phase == 0 then 5 else 0)), phase := 1 - phase }
            }
            """);
        Assert.Equal(Verdict.Unrealizable, ForwardRun.Solve(game, TwinTicks)?.Verdict);
    }
}

using Stela.Testing;

namespace Stela.Solver.Tests.Forward;

/// <summary>The forward engine alone decides the everyday and engineering models, within budgets of work.</summary>
public class ModelTests
{
    private const long Ticks = 80_000_000;

    // This takes seconds, so only a long run tries it.
    private static readonly string[] Costly = ["network-congestion-window"];

    public static TheoryData<string> Models() =>
    [
        .. Repository.Games("tests/cases/everyday").Concat(Repository.Games("tests/cases/engineering"))
            .Where(path => TestBudget.Seeds(1).Count() > 1 || !Costly.Contains(Path.GetFileNameWithoutExtension(path)))
            .Select(path => Path.GetRelativePath(Repository.Root, path)),
    ];

    [Theory]
    [MemberData(nameof(Models))]
    public void It_finds_the_expected_verdict(string path)
    {
        string text = File.ReadAllText(Repository.PathOf(path));
        long ticks = Costly.Contains(Path.GetFileNameWithoutExtension(path)) ? 10 * Ticks : Ticks;
        var expected = text.Contains("// expect realizable", StringComparison.Ordinal)
            ? Verdict.Realizable
            : Verdict.Unrealizable;
        Assert.Equal(expected, ForwardRun.Solve(ForwardRun.GameOf(text), ticks)?.Verdict);
    }

    [Fact]
    public void A_journey_ten_times_as_long_costs_less_than_twenty_times_the_work()
    {
        static long Work(string text)
        {
            var engine = new Solver.Forward.ForwardEngine(ForwardRun.GameOf(text), default);
            Assert.NotNull(engine.Run(Ticks));
            return engine.Spent;
        }

        string text = File.ReadAllText(Repository.PathOf("tests/cases/everyday/drone-delivery.stela"));
        string longer = text
            .Replace("range = 4200", "range = 42000", StringComparison.Ordinal)
            .Replace("energy == 120", "energy == 1200", StringComparison.Ordinal);
        Assert.InRange(Work(longer), Work(text) + 1, 20 * Work(text));
    }
}

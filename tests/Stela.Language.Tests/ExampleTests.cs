using Stela.Language.Formatting;
using Stela.Solver;
using Stela.Testing;

namespace Stela.Language.Tests;

/// <summary>What a new user sees on opening each example.</summary>
public class ExampleTests
{
    private const string Faulty = "08-faulty-guards.stela";

    // The verdict, then the hint of each location.
    private static readonly Dictionary<string, string[]> Answers = new()
    {
        // The wind may gust at every step.
        ["01-rover.stela"] = ["Realizable", "system wins iff battery >= 3 * distance", "system wins", "system loses"],

        // Switching the pump moves the level by -0.25 to 1.25.
        ["02-tank.stela"] = ["Realizable", "system wins iff 0.25 <= level <= 10", "system wins iff 0 <= level <= 8.75", "system loses"],
        ["03-lift.stela"] = ["Realizable", "system wins", "system wins iff target >= 0"],

        // The timeout is high enough already, or can be raised to the latency.
        ["04-backoff.stela"] = ["Realizable", .. Enumerable.Repeat("system wins iff latency <= timeout || latency <= 60", 2)],

        // Without service, to produce for ever is to break down for ever.
        ["05-maintenance.stela"] = ["Realizable", .. Enumerable.Repeat("system wins iff hasMechanic", 4)],
        ["06-pursuit.stela"] = ["Unrealizable", "system wins iff frog mod 2 == fly mod 2", "system wins"],

        // The shelf must last for the day of the order and the day of waiting.
        ["07-stock.rpg"] = ["Realizable", "system wins", "system wins iff stock >= 6", "system wins iff stock >= 3 && stock + due >= 9", "system loses"],

        // Against the strongest current the barge still gains 1 in a round.
        ["09-dock.issy"] = ["Realizable", "system wins", "system wins"],
        ["10-printer.tslmt"] = ["Realizable", "system wins"],
        ["11-junction.stela"] = ["Realizable", "system wins"],

        // The house takes up to 3 in a round, or gives up to 1.5.
        ["12-home-battery.stela"] = ["Realizable", "system wins iff 0 <= charge <= 10 && 3 <= charge + bought <= 8.5"],
        ["13-arbiter.stela"] = ["Realizable", "system wins"],
        ["14-cruise-control.stela"] = ["Realizable", "system wins iff 0 <= speed <= 45"],
    };

    public static TheoryData<string> SoundExamples =>
        [.. Directory.GetFiles(Repository.PathOf("examples"), "??-*").Select(path => Path.GetFileName(path)).Where(name => name != Faulty)];

    [Theory]
    [MemberData(nameof(SoundExamples))]
    public void An_example_has_no_diagnostics_and_gets_its_answer(string name)
    {
        var analysis = Read(name);
        Assert.Empty(GameChecker.Diagnose(analysis));
        Assert.Equal(Answers[name], Answer(analysis));
    }

    [Theory]
    [InlineData("01-rover.stela", "gustCost = 3", "gustCost = 5", "Unrealizable", "system wins iff battery >= 5 * distance")]
    [InlineData("06-pursuit.stela", "frog - 2 }", "frog - 2 } | hunting { frog := frog + 3 }", "Realizable", "system wins")]
    [InlineData("09-dock.issy", "THRUST = [2]", "THRUST = [1]", "Unrealizable", "system wins iff distance <= 0")]
    [InlineData("10-printer.tslmt", "F G !arrives;", "", "Unrealizable", "system wins iff jobs < 0")]
    [InlineData("11-junction.stela", "assume always eventually !blocked", "", "Unrealizable", "system loses")]
    public void The_change_that_an_example_suggests_has_its_effect(string name, string before, string after, string verdict, string hint) =>
        Assert.Equal([verdict, hint], Answer(Analysis.Of(Read(name).Source.Text.Replace(before, after), Read(name).Format))[..2]);

    [Fact]
    public void The_faulty_example_has_the_faults_that_its_comments_name() => Assert.Equal(
        ["overlapping-guards", "uncovered-case", "dead-guard", "unreachable-location"],
        GameChecker.Diagnose(Read(Faulty)).Select(diagnostic => diagnostic.Code));

    private static string[] Answer(Analysis analysis)
    {
        using var solver = new SpecificationSolver();
        using var printer = ConditionPrinter.For(analysis);
        var solution = solver.Solve(analysis.Specification!, new());
        return [solution.Verdict.ToString(), .. solution.Locations.Select((won, i) => printer.Describe(i, won.System, won.Environment, won.IsComplete).Label)];
    }

    private static Analysis Read(string name) => Analysis.Of(File.ReadAllText(Repository.PathOf("examples/" + name)), FormatDetection.Detect(name, ""));
}

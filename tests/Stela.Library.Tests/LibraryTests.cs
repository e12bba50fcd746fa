using System.Diagnostics;
using System.Numerics;
using Stela.Testing;

namespace Stela.Library.Tests;

/// <summary>Through the public surface only.</summary>
public class LibraryTests
{
    // The tank must be kept from running dry or over, though only a level of 1 to 9 is safe for sure.
    private static readonly Game Tank = new GameBuilder()
        .Input("drain", VariableType.RealNumber)
        .Variable("water level", VariableType.RealNumber)
        .Start("run", "`water level` == 5")
        .WinNever("when")
        .Rule("run", "`water level` < 1 || `water level` > 9", new Choice("when"))
        .Rule("run", null, Pump(0), Pump(2))
        .Rule("when", "true", new Choice("when"))
        .Build();

    private static readonly Game Collatz = Game.Parse("""
        var n: int
        start run where n >= 1
        win eventually done
        location run { when n <= 1 -> done  otherwise -> run { n := if n mod 2 == 0 then n div 2 else 3 * n + 1 } }
        location done { -> done }
        """);

    [Fact]
    public async Task The_sample_prints_what_the_manual_shows()
    {
        string manual = await File.ReadAllTextAsync(Repository.PathOf("docs/library.md"));
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "Stela.Library.Sample.dll")])
        { RedirectStandardOutput = true };
        using var sample = Process.Start(start)!;
        string output = await sample.StandardOutput.ReadToEndAsync();

        Assert.StartsWith("Realizable", output);
        Assert.Contains(
            $"```csharp\n{await File.ReadAllTextAsync(Repository.PathOf("tests/Stela.Library.Sample/Program.cs"))}```",
            manual);
        Assert.Contains($"```text\n{output.ReplaceLineEndings("\n")}```", manual);
    }

    [Fact]
    public void A_built_game_is_solved_and_its_regions_can_be_read()
    {
        var solution = Tank.Solve();
        Assert.Equal(["run", "when"], Tank.Locations);
        Assert.Equal(
            ("run", "water level", VariableType.RealNumber),
            (Tank.Start, Tank.Variables[0].Name, Tank.Inputs[0].Type));
        Assert.Equal((Verdict.Realizable, true, null), (solution.Verdict, solution.IsComplete, solution.LosingStart));
        Assert.Equal("1 <= `water level` <= 9", solution.Regions[0].Condition);
        Assert.Equal(("false", "true"), (solution.Regions[1].SystemFormula, solution.Regions[1].EnvironmentFormula));
        Assert.Equal(
            [false, true, true, false],
            new Value[] { 0.999m, 1, new(17, 2), BigInteger.Pow(10, 30) }
                .Select(level => solution.SystemWins(Level(level))));
    }

    [Fact]
    public void Each_objective_of_the_builder_has_its_meaning()
    {
        // The play alternates between a and b.
        static Verdict Solve(Func<GameBuilder, GameBuilder> objective) =>
            objective(
                new GameBuilder().Start("a").Rule("a", "true", new Choice("b")).Rule("b", "true", new Choice("a")))
                .Build()
                .Solve().Verdict;

        Assert.Equal(Verdict.Realizable, Solve(game => game.WinEventually("b")));
        Assert.Equal(Verdict.Unrealizable, Solve(game => game.WinNever("b")));
        Assert.Equal(Verdict.Realizable, Solve(game => game.WinAlwaysEventually("b")));
        Assert.Equal(Verdict.Unrealizable, Solve(game => game.WinEventuallyAlways("b")));
        Assert.Equal(Verdict.Realizable, Solve(game => game.WinParity(("a", 1), ("b", 2))));
    }

    [Fact]
    public void An_unrealizable_game_has_a_losing_start_inside_its_invariants()
    {
        var solution = new GameBuilder()
            .Variable("x", VariableType.WholeNumber)
            .Start("a")
            .WinNever("b")
            .Invariant("a", "x >= 3")
            .Invariant("a", "x <= 4")
            .Rule("a", "x == 4", new Choice("b"))
            .Rule("a", null, new Choice("a"))
            .Rule("b", "true", new Choice("b"))
            .Build()
            .Solve();
        Assert.Equal("a (x = 4)", solution.LosingStart?.ToString());
        Assert.Null(solution.SystemWins(new("a", ("x", 5))));
    }

    [Fact]
    public void The_controller_keeps_the_objective_and_refuses_bad_values()
    {
        var solution = Tank.Solve();
        var controller = solution.CreateController(Level(1));
        Assert.Contains("needs a value", Assert.Throws<ArgumentException>(() => controller.Step()).Message);
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            Assert.Equal("run", controller.Step(("drain", new Value(random.Next(-3, 10), 3))).Location);
        }

        Assert.Contains(
            "no input 'rain'",
            Assert.Throws<ArgumentException>(() => controller.Step(("drain", 1), ("rain", 1))).Message);
        Assert.Contains(
            "cannot be true",
            Assert.Throws<ArgumentException>(() => controller.Step(("drain", true))).Message);
        Assert.Contains(
            "not proved to win",
            Assert.Throws<ArgumentException>(() => solution.CreateController(Level(10))).Message);
        Assert.Contains(
            "no location",
            Assert.Throws<ArgumentException>(() => solution.SystemWins(new("walk"))).Message);
    }

    [Fact]
    public void A_certificate_holds_for_its_game_alone()
    {
        string certificate = Tank.Solve().ToCertificate();
        Assert.Equal((true, Verdict.Realizable), (Tank.Verify(certificate).IsValid, Tank.Verify(certificate).Verdict));
        Assert.False(Collatz.Verify(certificate).IsValid);
        Assert.Equal(Verdict.Unknown, Tank.Verify(certificate[..^20]).Verdict);
    }

    [Fact]
    public void Cancelling_from_a_progress_report_keeps_what_is_proved()
    {
        using var stop = new CancellationTokenSource();
        State two = new("run", ("n", 2));
        var progress = new Reporter(report =>
        {
            Assert.Throws<InvalidOperationException>(report.ToCertificate);
            if (report.SystemWins(two) == true)
            {
                stop.Cancel();
            }
        });
        var solution = Collatz.Solve(progress: progress, cancellation: stop.Token);

        Assert.True(stop.IsCancellationRequested);
        Assert.Equal((Verdict.Unknown, false, true), (solution.Verdict, solution.IsComplete, solution.SystemWins(two)));
        Assert.True(Collatz.Verify(solution.ToCertificate()).IsValid);
        Assert.Matches("stopped.* at 'run' .* Try ", solution.Cause);
    }

    [Fact]
    public void A_timeout_gives_Unknown() =>
        Assert.Equal(Verdict.Unknown, Collatz.Solve(new() { Timeout = TimeSpan.FromMilliseconds(100) }).Verdict);

    [Fact]
    public void Errors_come_with_their_position()
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("gap.stela", "var x: int\nstart a\nwin always a\nlocation a { when x > 0 -> a }");
        var error = Assert.Single(Assert.Throws<InvalidGameException>(() => Game.Load(path)).Errors);
        Assert.Equal(("uncovered-case", 4, 10), (error.Code, error.Line, error.Column));
        Assert.Contains("folder", Assert.Throws<IOException>(() => Game.Load(folder.Path)).Message);
        Assert.Throws<ArgumentException>(() => new GameBuilder().Start("a`b"));
    }

    [Fact]
    public void Several_threads_may_solve_one_game() =>
        Assert.All(
            Enumerable.Range(0, 4).AsParallel().Select(_ => Tank.Solve()).ToList(),
            solution => Assert.True(solution.IsComplete));

    private static Choice Pump(int amount) =>
        new("run", ("water level", $"`water level` + {amount} - min(max(drain, 0), 2)"));

    private static State Level(Value level) => new("run", ("water level", level));

    // Progress<T> would report later, on another thread.
    private sealed class Reporter(Action<Solution> report) : IProgress<Solution>
    {
        public void Report(Solution value) => report(value);
    }
}

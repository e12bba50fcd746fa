using Stela.Certificates;
using Stela.Games;
using Stela.Strategies;
using Stela.Testing;

namespace Stela.Solver.Tests.Forward;

/// <summary>The two engines together, on games whose exact regions do not converge.</summary>
public class TwoEngineTests
{
    private static readonly SolveOptions Brief = new() { WantProof = true, WorkAfterVerdict = 1000 };

    [Theory]
    [InlineData("dosing-insulin", 1, true)]
    [InlineData("dosing-insulin", 2, true)]
    [InlineData("hvac-preheat", 1, false)]
    [InlineData("hvac-preheat", 2, false)]
    public void The_merged_result_is_reported_verifies_and_ends_the_run(string model, int jobs, bool isRealizable)
    {
        var game = Model(model);
        var verdict = isRealizable ? Verdict.Realizable : Verdict.Unrealizable;
        int thread = Environment.CurrentManagedThreadId;
        List<Solution> reports = [];
        var solution = Solve(game, Brief with { Jobs = jobs }, report =>
        {
            Assert.Equal(thread, Environment.CurrentManagedThreadId);
            reports.Add(report);
        });

        Assert.Equal(verdict, solution.Verdict);
        Assert.Equal(verdict, reports[^1].Verdict);
        Assert.Equal(UnknownCause.StoppedAfterVerdict, solution.Obstacle?.Cause);
        Assert.Equal(isRealizable, solution.LosingStart is null);
        Assert.True(solution.Verify(game).IsValid);
        Assert.Contains(
            solution.Proof!.System.Concat(solution.Proof.Environment),
            layer => layer.Origin == LayerOrigin.Forward);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_run_for_the_verdict_alone_ends_with_it(int jobs) =>
        Assert.Equal(
            Verdict.Realizable,
            Solve(Model("dosing-insulin"), new() { VerdictOnly = true, Jobs = jobs }).Verdict);

    [Fact]
    public void The_exact_engine_completes_the_regions_from_the_forward_engines()
    {
        var game = Model("scheduling-energy-budget");
        var options = new SolveOptions { WantProof = true, QueryLimit = 45_000 };
        var solution = Solve(game, options);

        Assert.True(solution.IsComplete);
        Assert.True(solution.Verify(game).IsValid);
        Assert.False(Solve(game, options with { UseForward = false }).IsComplete);
    }

    [Fact]
    public void One_job_gives_the_same_certificate_each_time()
    {
        var game = Model("dosing-insulin");
        string Certificate() => Solve(game, Brief with { Jobs = 1 }).ToCertificateJson(game);
        Assert.Equal(Certificate(), Certificate());
    }

    [Fact]
    public void The_switch_leaves_the_forward_engine_out()
    {
        var options = Brief with { QueryLimit = 3000 };
        Assert.Equal(Verdict.Unrealizable, Solve(Model("battery-depot"), options).Verdict);
        Assert.Equal(Verdict.Unknown, Solve(Model("battery-depot"), options with { UseForward = false }).Verdict);
    }

    [Fact]
    public void A_cancelled_run_keeps_the_forward_verdict_and_the_solver_can_go_on()
    {
        using var solver = new GameSolver();
        using var cancellation = new CancellationTokenSource();
        void CancelAtVerdict(Solution report)
        {
            if (report.Verdict != Verdict.Unknown)
            {
                cancellation.Cancel();
            }
        }

        Assert.Equal(
            Verdict.Realizable,
            solver.Solve(Model("dosing-insulin"), new(), CancelAtVerdict, cancellation.Token).Verdict);
        Assert.Equal(Verdict.Unrealizable, solver.Solve(Model("hvac-preheat"), Brief).Verdict);
    }

    [Fact]
    public void A_solver_that_throws_drops_its_memos_and_its_Z3_context()
    {
        var game = Model("hvac-thermostat");
        var options = new SolveOptions { UseForward = false, VerdictOnly = true };
        using var solver = new GameSolver();
        long fresh = solver.Solve(game, options).Statistics.Queries;
        Assert.InRange(solver.Solve(game, options).Statistics.Queries, 0, fresh - 1);
        Assert.Throws<InvalidDataException>(() => solver.Solve(game, options, _ => throw new InvalidDataException()));
        Assert.Equal(fresh, solver.Solve(game, options).Statistics.Queries);
    }

    private static Game Model(string name) => TestGames.Load(Repository.PathOf($"tests/cases/everyday/{name}.stela"));

    private static Solution Solve(Game game, SolveOptions options, Action<Solution>? progress = null)
    {
        using var solver = new GameSolver();
        return solver.Solve(game, options, progress);
    }
}

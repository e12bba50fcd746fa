using System.Text.Json.Nodes;
using Stela.Logic;
using Stela.Testing;

namespace Stela.Cli.Tests;

public sealed class SolveCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_verdict_comes_first_and_then_each_condition() =>
        Assert.Equal(
            new(0, "Realizable\n  run:   system wins iff x >= 0\n  done:  system wins\n", ""),
            Cli.Pipe(Samples.Countdown, "solve", "-"));

    [Fact]
    public void An_unrealizable_game_exits_with_0_and_names_a_start_that_loses()
    {
        var run = Cli.Pipe(Samples.Unrealizable, "solve", "-");
        Assert.Equal(
            (0, "Unrealizable", "The system loses from run with x = -4."),
            (run.Code, run.Lines[0], run.Lines[^1]));
        Assert.Equal("(- 4)", (string?)Json(Samples.Unrealizable)["losingStart"]!["x"]);
    }

    [Fact]
    public void Verdict_only_prints_one_line() =>
        Assert.Equal(new(0, "Realizable\n", ""), Cli.Pipe(Samples.Countdown, "solve", "--verdict-only", "-"));

    [Fact]
    public void Json_has_the_regions_of_both_players_and_the_statistics()
    {
        var json = Json(Samples.Countdown);
        var run = json["locations"]![0]!;
        Variable[] variables = [new("x", Sort.Int)];
        bool Means(string field, string term) =>
            Formulas.Equivalent(TestGames.Term((string)run[field]!, variables), TestGames.Term(term, variables));

        Assert.Equal(
            ("-", "realizable", true, 0),
            (
                (string?)json["file"],
                (string?)json["verdict"],
                (bool)json["complete"]!,
                json["diagnostics"]!.AsArray().Count));
        Assert.Equal(("run", "x >= 0"), ((string?)run["name"], (string?)run["condition"]));
        Assert.True(Means("system", "(>= x 0)") && Means("environment", "(< x 0)"), run.ToJsonString());
        Assert.Equal(
            [
                "milliseconds",
                "smtCalls",
                "z3Calls",
                "abstractStates",
                "cacheEntries",
                "cacheHits",
                "accelerations",
                "skippedStages",
            ],
            json["statistics"]!.AsObject().Select(pair => pair.Key));
    }

    [Fact]
    public void Each_switch_reaches_the_solver()
    {
        string[] line =
            "- --no-cache --no-prune --accelerate subgames --abstraction global --path-bound 5 --z3-only".Split(' ');
        Solver.SolveOptions Read(string[] arguments) => SolverOptions.Read(Cli.Parse(["solve", .. arguments], null!));

        Assert.Equal(new(), Read(["-"]));
        Assert.False(Read(["-", "--no-forward"]).UseForward);
        Assert.Equal(1, Read(["-", "--jobs", "1"]).Jobs);
        Assert.Equal(Solver.AccelerationScope.Never, Read(["-", "--accelerate", "never"]).Accelerate);
        Assert.Equal(
            new()
            {
                UseCache = false,
                Prune = false,
                Accelerate = Solver.AccelerationScope.Subgames,
                Abstraction = Solver.AbstractionDomain.Global,
                PathBound = 5,
                Z3Only = true,
            },
            Read(line));
    }

    [Fact]
    public void A_game_with_errors_is_not_solved()
    {
        var run = Cli.Pipe(Samples.Overlap, "solve", "-");
        Assert.Equal((1, ""), (run.Code, run.Out));
        Assert.StartsWith("<stdin>:6:8: error[overlapping-guards]: ", run.Error);

        var json = Json(Samples.Overlap, code: 1);
        Assert.Equal(
            ("invalid", false, "overlapping-guards"),
            ((string?)json["verdict"], (bool)json["complete"]!, (string?)json["diagnostics"]![0]!["code"]));
    }

    [Fact]
    public void Several_files_give_a_table_and_a_bad_one_stops_no_other()
    {
        string[] files =
        [
            _folder.Write("a.stela", Samples.Overlap),
            Path.Combine(_folder.Path, "missing.rpg"),
            _folder.Write("c.stela", Samples.Unrealizable),
        ];
        var run = Cli.Run(["solve", .. files]);
        Assert.Equal(2, run.Code);
        Assert.Equal(
            ["Verdict", "Invalid", "Invalid", "Unrealizable"],
            run.Lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[^3]));
        Assert.Equal(1, Cli.Run("solve", files[2], files[0]).Code);

        var objects = Cli.Run(["solve", "--json", .. files]).Lines.Select(line => JsonNode.Parse(line)!).ToList();
        Assert.Equal(files, objects.Select(json => (string?)json["file"]));
        Assert.Contains("no such file", (string?)objects[1]["error"]);
    }

    [Fact]
    public void A_certificate_is_written_and_verifies()
    {
        string proof = Path.Combine(_folder.Path, "proof.json");
        Assert.Equal(0, Cli.Pipe(Samples.Countdown, "solve", "-", "--certificate", proof).Code);
        var check = Certificates.CertificateChecker.Verify(TestGames.Parse(Samples.Countdown), File.ReadAllText(proof));
        Assert.True(check.IsValid && check.IsComplete, check.Message);
    }

    [Theory]
    [InlineData("game.txt", "a file of its own")]
    [InlineData("other.stela", "a file of its own")]
    [InlineData("nowhere/proof.json", "its folder does not exist")]
    [InlineData(".", "it is a folder")]
    public void A_bad_place_for_the_certificate_is_refused_before_solving(string target, string cause)
    {
        string game = _folder.Write("game.txt", Samples.Countdown);
        var run = Cli.Run("solve", game, "--certificate", Path.Combine(_folder.Path, target));
        Assert.Equal((2, "", Samples.Countdown), (run.Code, run.Out, File.ReadAllText(game)));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void Explain_shows_each_stage_and_the_rank()
    {
        var run = Cli.Pipe(Samples.Countdown, "explain", "-");
        Assert.Equal(0, run.Code);
        Assert.Equal(
            ["Abstract states and templates", "Sub-games and cache entries", "Ranking arguments", "Work", "Realizable"],
            run.Lines.Where(line => line is [not ' ', ..]));
        Assert.Contains("  run where x == 0: system wins", run.Lines);
        Assert.Contains(
            run.Lines,
            line =>
                line.StartsWith("  system: at run", StringComparison.Ordinal) && line.Contains("falls by at least 1"));
    }

    [Fact]
    public void Explain_names_an_outer_loops_rank_in_an_inner_one()
    {
        var run = Cli.Pipe("""
            input i: int var x, y: int start outer win eventually done
            location outer { when x <= 0 -> done otherwise -> inner { y := i } }
            location inner { when y <= 0 -> outer { x := x - 1 } otherwise -> inner { y := y - 1 } }
            location done { -> done }
            """, "explain", "-");

        Assert.Contains(
            run.Lines,
            line =>
                line.StartsWith(
                    "    system: at inner where",
                    StringComparison.Ordinal) && line.Contains("`outer rank 1`"));
        Assert.DoesNotContain("`", run.Out.Replace("`outer rank 1`", ""));
    }

    private static JsonNode Json(string game, int code = 0)
    {
        var run = Cli.Pipe(game, "solve", "--json", "-");
        Assert.Equal(code, run.Code);
        return JsonNode.Parse(Assert.Single(run.Lines))!;
    }
}

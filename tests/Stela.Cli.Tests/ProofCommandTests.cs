using System.Text;
using System.Text.Json;
using Stela.Testing;

namespace Stela.Cli.Tests;

public sealed class ProofCommandTests : IDisposable
{
    private const string Drain = """
        input leak: int
        var x: int
        start run where x == 3
        win eventually empty
        location run { when x <= 0 -> empty  when x > 0 && x < 10 -> run | run { x := x - 1 }  otherwise -> run { x := x + abs(leak) } }
        location empty { -> empty }
        """;

    private readonly TemporaryFolder _folder = new();

    private string Game => _folder.Write("drain.stela", Drain);

    private string LostGame => _folder.Write("lost.stela", Drain.Replace("x == 3", "x == 10"));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Verify_accepts_what_solve_wrote_also_with_a_byte_order_mark()
    {
        string resaved = _folder.Write(
            "wide.json",
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(File.ReadAllText(Certificate()))]);
        var run = Cli.Run("verify", Game, resaved);
        Assert.Equal((0, "Valid"), (run.Code, run.Lines[0]));
        Assert.StartsWith(
            "The certificate is valid: the game is realizable, and its regions cover every state. Z3 proved ",
            run.Lines[1]);
    }

    [Fact]
    public void Verify_can_demand_a_verdict_and_names_its_Z3()
    {
        string proof = Certificate();
        var expected = Cli.Run("verify", Game, proof, "--expect", "realizable", "--json");
        Assert.Equal(0, expected.Code);
        Assert.Matches(@"""z3"":""\d+\.\d+\.\d+""", expected.Out);
        Assert.Contains($"Z3 {Logic.Z3Library.Version}", Cli.Run("verify", Game, proof).Out);

        var opposite = Cli.Run("verify", Game, proof, "--expect", "unrealizable");
        Assert.Equal((1, "Refused"), (opposite.Code, opposite.Lines[0]));
    }

    [Fact]
    public void A_valid_certificate_without_a_verdict_meets_no_expectation()
    {
        var specification = TestGames.Analyse(Drain).Specification!;
        using var solver = new Solver.SpecificationSolver();
        var nothing = solver.Solve(specification, new() { WantProof = true }, cancellation: new(canceled: true));
        string proof =
            _folder.Write("empty.json", Strategies.SolutionCertificates.ToCertificateJson(nothing, specification));

        Assert.Equal(0, Cli.Run("verify", Game, proof).Code);
        var run = Cli.Run("verify", Game, proof, "--expect", "realizable");
        Assert.Equal(1, run.Code);
        Assert.Contains("proves no verdict", run.Out);
    }

    [Fact]
    public void Verify_names_the_obligation_the_location_and_a_state()
    {
        var run = Cli.Run("verify", "--json", LostGame, Certificate());
        var result = JsonDocument.Parse(run.Out).RootElement;
        Assert.Equal(1, run.Code);
        Assert.Equal(
            ["refused", "verdict", "run"],
            ((string[])["status", "obligation", "location"]).Select(name => result.GetProperty(name).GetString()));
        Assert.Equal("10", result.GetProperty("state").GetProperty("x").GetString());
    }

    [Fact]
    public void Verify_shows_the_text_of_a_certificate_inert()
    {
        var run = Cli.Run(
            "verify",
            Game,
            _folder.Write("bad.json", File.ReadAllText(Certificate()).Replace("\"run\"", "\"\\u001b[2J\\nValid\"")));
        Assert.Equal((1, "Malformed", 2), (run.Code, run.Lines[0], run.Lines.Length));
        Assert.DoesNotContain('\e', run.Out);
    }

    [Fact]
    public void Controller_writes_the_same_program_to_a_file_and_to_standard_output()
    {
        string target = Path.Combine(_folder.Path, "out.c");
        Assert.Equal(0, Cli.Run("controller", Game, "-o", target).Code);
        Assert.Equal(Cli.Run("controller", Game).Out, File.ReadAllText(target));
        Assert.Contains(
            "drain_status drain_step(drain_state *state, const drain_inputs *inputs);",
            File.ReadAllText(target));
        Assert.Contains("tank_step(", Cli.Run("controller", Game, "--name", "tank").Out);
    }

    [Fact]
    public void Controller_overwrites_nothing_when_it_refuses()
    {
        string target = _folder.Write("out.c", "old");
        var run = Cli.Run("controller", LostGame, "-o", target);
        Assert.Equal((1, "old"), (run.Code, File.ReadAllText(target)));
        Assert.Contains("The environment wins from run with x = 10.", run.Error);

        string game = Game;
        Assert.Equal((2, Drain), (Cli.Run("controller", game, "-o", game).Code, File.ReadAllText(game)));
    }

    [Fact]
    public void Play_as_the_environment_with_undo_and_a_run()
    {
        string[] lines = Cli.Pipe("leak = 4\n\nundo\n1/2\nrun\nquit\nundo\n", "play", Game).Lines;
        Assert.StartsWith("You play the environment", lines[0]);
        Assert.StartsWith("  1. run with leak = 4 -> run { x := x - 1 }  (moves towards empty", lines[2]);
        Assert.StartsWith("  2. run with leak = 4 ->", lines[4]);
        Assert.Equal(["At run: x = 1", "At run: x = 2", "leak must be an integer, not '1/2'."], lines[5..8]);
        Assert.Equal("The system has won: it reached empty.", lines[^1]);
    }

    [Fact]
    public void Play_as_the_system_from_a_chosen_state()
    {
        string[] lines = Cli.Pipe("2\n1\ntrace\n", "play", Game, "--from", "run x=12").Lines;
        Assert.StartsWith("You play the system", lines[0]);
        Assert.Contains("keeps the play away from empty", lines[2]);
        Assert.Equal(["  [1] run { x := x + abs(leak) }", "There is only one choice."], lines[3..5]);
        Assert.Equal(lines[5], lines[^1]);
        Assert.Equal(2, Cli.Run("play", Game, "--from", "moon").Code);
    }

    [Fact]
    public void A_value_after_an_equals_sign_may_be_empty_or_look_like_an_option()
    {
        Assert.StartsWith("You play", Cli.Run("play", "--from=", Game).Out);
        Assert.Contains("the game --x,", Cli.Run("controller", "--name=--x", Game).Out);
        Assert.Equal(0, Cli.Run("controller", Game, "--name=").Code);
        Assert.Contains("--name needs a value", Cli.Run("controller", "--name", "--x", Game).Error);
    }

    [Fact]
    public void Play_shows_names_inert()
    {
        var run = Cli.Pipe(
            "run 2\n",
            "play",
            _folder.Write(
                "odd.rpg",
                "type Safety\noutput x\u009b Int\nloc a\u009b2J 1\ninit a\u009b2J\ntrans a\u009b2J a\u009b2J\n"));
        Assert.Contains("At a\\u009b2J", run.Out);
        Assert.DoesNotContain('\u009b', run.Out);
    }

    private string Certificate()
    {
        string path = Path.Combine(_folder.Path, "proof.json");
        Assert.Equal(0, Cli.Run("solve", Game, "--certificate", path).Code);
        return path;
    }
}

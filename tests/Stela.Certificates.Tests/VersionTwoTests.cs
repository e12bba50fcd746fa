using System.Text.Json.Nodes;
using Stela.Games;
using Stela.Solver;
using Stela.Strategies;
using Stela.Testing;

namespace Stela.Certificates.Tests;

/// <summary>What version 2 adds: witnesses for controls and inputs, and automata for formulas.</summary>
public class VersionTwoTests
{
    private const string Follow = """
        input i: int in 0..5
        control u: int in 0..5
        var x: int
        start a where x == 0
        win never bad
        location a { when u == i -> a  otherwise -> bad }
        location bad { -> bad }
        """;

    private const string Outbid = """
        input i: int
        control u: int where u <= x
        var x: int
        start a
        win never bad
        location a { when u >= i -> a  otherwise -> bad }
        location bad { -> bad }
        """;

    private const string Server = """
        input request, busy: bool
        control grant: bool
        start run
        assume always eventually !busy
        guarantee always (request => eventually grant)
        guarantee always (busy => !grant)
        location run { -> run }
        """;

    [Theory]
    [InlineData("arbiter")]
    [InlineData("arbiter-in-a-hurry")]
    [InlineData("dosing")]
    [InlineData("fuel-until-home")]
    [InlineData("junction")]
    [InlineData("junction-unfair")]
    [InlineData("small-steps-of-mine")]
    [InlineData("small-steps-of-theirs")]
    [InlineData("take-away")]
    [InlineData("two-fairness-pairs")]
    public void A_specification_has_a_certificate_that_verifies(string name)
    {
        string text = File.ReadAllText(Repository.PathOf($"tests/cases/specs/{name}.stela"));
        var result = Verify(text, Write(text));
        Assert.True(result.IsValid, result.Message);
        Assert.Equal(
            text.Contains("expect realizable", StringComparison.Ordinal) ? Player.System : Player.Environment,
            result.Winner);
    }

    [Theory]
    [InlineData("""[{"u": "i"}]""", "Valid", null)]
    [InlineData("""[{"u": 0}, {"u": ["max", "i", 1]}]""", "Valid", null)]
    [InlineData("""[{"u": ["floor", ["+", "i", ["number", "1/2"]]]}]""", "Valid", null)]
    [InlineData("""[{"u": ["max", "i", 1]}]""", "Refused", "stay-closed")]
    [InlineData("""[{"u": ["floor", ["+", "i", ["number", "-1/2"]]]}]""", "Refused", "stay-closed")]
    [InlineData("[]", "Refused", "stay-closed")]
    [InlineData("""[{"u": "u"}]""", "Refused", "scope")]
    [InlineData("""[{"i": 0}]""", "Malformed", null)]
    [InlineData("""[{"u": ["*", ["number", "1/2"], "i"]}]""", "Malformed", null)]
    public void The_system_must_win_with_the_controls_that_it_states(
        string witnesses,
        string status,
        string? obligation)
    {
        string stay =
            $$"""{"rule": "stay", "colour": 0, "states": {"a": true}, "witnesses": {"a": {{witnesses}} }, "body": []}""";
        var result = Verify(Follow, Second(Handwritten.Json(system: stay)));
        Assert.Equal((status, obligation), (result.Status.ToString(), result.Obligation));
    }

    [Theory]
    [InlineData("""[{"i": ["+", "x", 1]}]""", null)]
    [InlineData("""[{"i": "x"}]""", "step")]
    [InlineData("""[{"i": "x"}, {"i": ["+", "x", -1]}]""", "step")]
    [InlineData("""[{"i": ["+", "u", 1]}]""", "scope")]
    public void The_environment_must_win_against_every_control(string witnesses, string? obligation)
    {
        string step = $$"""{"rule": "step", "location": "a", "states": true, "witnesses": {{witnesses}} }""";
        var result = Verify(Outbid, Second(Handwritten.Json(environment: step)));
        Assert.Equal((obligation is null, obligation), (result.IsValid, result.Obligation));
    }

    [Fact]
    public void The_system_may_answer_each_witness_with_other_controls()
    {
        string step = """{"rule": "step", "location": "a", "states": true, "witnesses": [{"i": 0}, {"i": 1}]}""";
        Handwritten.AssertRefused(Follow, Second(Handwritten.Json(environment: step)), "step", "a");
    }

    [Fact]
    public void An_input_outside_its_domain_is_no_witness()
    {
        string step = """{"rule": "step", "location": "a", "states": true, "witnesses": [{"i": 6}]}""";
        Handwritten.AssertRefused(Follow, Second(Handwritten.Json(environment: step)), "step", "a");
    }

    [Fact]
    public void Independent_controls_do_not_multiply_their_witnesses()
    {
        string json = Write("""
            input i: bool[8]
            input n: int[8]
            control b: bool[8]
            control u: int[8]
            start a
            win never bad
            location a {
              when forall k in 0..7: (i[k] => b[k]) && (b[k] => i[k]) && u[k] == abs(n[k]) -> a
              otherwise -> bad
            }
            location bad { -> bad }
            """);
        Assert.InRange(json.Split("\"b[0]\":").Length - 1, 1, 8);
    }

    [Fact]
    public void A_written_certificate_states_its_witnesses_and_a_changed_one_is_refused()
    {
        var json = JsonNode.Parse(Write(Outbid))!;
        Assert.True(Verify(Outbid, json.ToJsonString()).IsValid);
        json["environment"]![0]!["witnesses"] = JsonNode.Parse("""[{"i": 0}]""");
        Assert.Equal(VerificationStatus.Refused, Verify(Outbid, json.ToJsonString()).Status);
    }

    [Fact]
    public void Each_changed_edge_or_colour_of_an_automaton_is_refused()
    {
        string json = Write(Server);
        Assert.True(Verify(Server, json).IsValid);
        static IEnumerable<JsonNode> States(JsonNode root, string kind) =>
            root["automata"]![kind]!.AsArray().SelectMany(automaton => automaton!["states"]!.AsArray())!;
        static IEnumerable<JsonNode> Edges(JsonNode root) =>
            States(root, "parts")
                .SelectMany(state => state["edges"]!.AsArray())
                .Where(edge => edge!["to"] is not null)!;

        int refused = 0;
        int edges = Edges(JsonNode.Parse(json)!).Count();
        for (int index = 0; index < edges; index++)
        {
            var damaged = JsonNode.Parse(json)!;
            var edge = Edges(damaged).ElementAt(index);
            edge["to"] = edge["to"]!.GetValue<int>() == 0 ? 1 : 0;
            refused += Verify(Server, damaged.ToJsonString()).IsValid ? 0 : 1;
        }

        Assert.InRange(edges, 4, 100);
        Assert.Equal(edges, refused);
        var recoloured = JsonNode.Parse(json)!;
        var state = States(recoloured, "parity").MaxBy(state => state["colour"]!.GetValue<int>())!;
        state["colour"] = state["colour"]!.GetValue<int>() + 1;
        var result = Verify(Server, recoloured.ToJsonString());
        Assert.Equal((VerificationStatus.Refused, "automaton"), (result.Status, result.Obligation));
    }

    [Theory]
    [InlineData("guarantee always (busy => !grant)\n", "")]
    [InlineData("always (request => eventually grant)", "eventually grant")]
    [InlineData("assume always eventually !busy", "assume always !busy")]
    public void A_certificate_of_an_easier_specification_is_refused(string stated, string easier)
    {
        string other = Server.Replace(stated, easier);
        string json = Write(other);
        Assert.True(Verify(other, json).IsValid);
        Assert.False(Verify(Server, json).IsValid);
    }

    [Fact]
    public void A_certificate_without_automata_proves_nothing_about_formulas()
    {
        string json = Write(Follow);
        Assert.True(Verify(Follow, json).IsValid);
        var result = Verify(Follow + "\nguarantee eventually x == 1", json);
        Assert.Equal((VerificationStatus.Refused, "automaton"), (result.Status, result.Obligation));
    }

    [Fact]
    public void A_run_that_was_stopped_at_once_has_a_certificate_that_claims_nothing()
    {
        var specification = TestGames.Analyse(Server).Specification!;
        var stopped = new CancellationToken(canceled: true);
        using var solver = new SpecificationSolver();
        var solution = solver.Solve(specification, new() { WantProof = true }, null, stopped);
        Assert.True(
            Verify(Server, solution.ToCertificateJson(specification, stopped)) is { IsValid: true, Winner: null });
    }

    private static string Second(string json) => json.Replace("\"version\": 1", "\"version\": 2");

    private static Verification Verify(string text, string json) =>
        CertificateChecker.Verify(TestGames.Analyse(text).Specification!, json);

    private static string Write(string text)
    {
        var specification = TestGames.Analyse(text).Specification!;
        using var solver = new SpecificationSolver();
        var options = new SolveOptions { WantProof = true, QueryLimit = 200_000, Jobs = 1 };
        return solver.Solve(specification, options).ToCertificateJson(specification);
    }
}

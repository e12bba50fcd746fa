using Stela.Games;
using Stela.Logic;
using Stela.Testing;
using static Stela.Certificates.Tests.Handwritten;

namespace Stela.Certificates.Tests;

public class StepAndClaimTests
{
    private const string Gate = """
        input push: int
        var x: int
        start hall where x == 5
        win eventually goal
        location hall { -> gate { x := x - 1 } }
        location gate { when x > 0 || push == x -> goal  otherwise -> pit }
        location goal { -> goal }
        location pit { -> pit }
        """;

    private const string Regions = """
        'hall': {'system': ['>', 'x', 1], 'environment': ['<=', 'x', 1]}, 'gate': {'system': ['>', 'x', 0], 'environment': ['<=', 'x', 0]},
        'goal': {'system': true, 'environment': false}, 'pit': {'system': false, 'environment': true}
        """;

    private static readonly string AtGate = Step("gate", "['>', 'x', 0]");
    private static readonly string InHall = Step("hall", "['>', 'x', 1]");
    private static readonly string SystemProof = $"{AtGate}, {InHall}";
    private static readonly string EnvironmentProof =
        $"{Stay(1, "'pit': true")}, {Step("gate", "['<=', 'x', 0]")}, {Step("hall", "['<=', 'x', 1]")}";

    [Fact]
    public void A_true_certificate_proves_its_verdict()
    {
        var result = Verify(Gate, Json(SystemProof, EnvironmentProof, Regions, "realizable", complete: true));
        Assert.Equal(
            (VerificationStatus.Valid, Player.System, true),
            (result.Status, result.Winner, result.IsComplete));
    }

    [Fact]
    public void A_widened_layer_is_refused_with_the_state_and_the_input()
    {
        var result = AssertRefused(Gate, Json(Step("gate", "['>=', 'x', 0]")), "step", "gate");
        Assert.Equal("0", result.State!["x"]);
        Assert.NotEqual("0", result.State["push"]);
        Assert.StartsWith(
            "The obligation 'step' of system[0] at location gate fails: the system cannot force the next state into the earlier layers when x = 0, push = ",
            result.Message);
    }

    [Fact]
    public void A_widened_layer_of_the_environment_is_refused() =>
        Assert.Equal(
            "1",
            AssertRefused(
                Gate,
                Json(environment: $"{Stay(1, "'pit': true")}, {Step("gate", "['<=', 'x', 1]")}"),
                "step",
                "gate"
            ).State!["x"]);

    [Fact]
    public void A_widened_claim_is_refused() =>
        AssertRefused(
            Gate,
            Json(SystemProof, EnvironmentProof, Regions.Replace("['>', 'x', 1]", "['>', 'x', 0]")),
            "region",
            "hall");

    [Fact]
    public void Reordered_layers_are_refused() => AssertRefused(Gate, Json($"{InHall}, {AtGate}"), "step", "hall");

    [Fact]
    public void A_dropped_layer_is_refused() =>
        AssertRefused(Gate, Json(AtGate, EnvironmentProof, Regions), "region", "hall");

    [Fact]
    public void A_layer_cannot_be_its_own_reason() => AssertRefused(Gate, Json(Step("pit")), "step", "pit");

    [Fact]
    public void States_cannot_depend_on_an_input() =>
        AssertRefused(Gate, Json(Step("gate", "['=', 'x', 'push']")), "scope", "gate");

    [Fact]
    public void A_false_verdict_is_refused()
    {
        AssertRefused(Gate, Json(SystemProof, EnvironmentProof, Regions, "unrealizable"), "verdict", "hall");
        string poorer = Gate.Replace("x == 5", "1 <= x <= 5");
        Assert.Equal(
            "1",
            AssertRefused(
                poorer,
                Json(SystemProof, EnvironmentProof, Regions, "realizable"),
                "verdict",
                "hall"
            ).State!["x"]);
        AssertValid(poorer, Json(SystemProof, EnvironmentProof, Regions, "unrealizable"));
    }

    [Fact]
    public void Partial_regions_cannot_claim_to_be_complete()
    {
        string partial = Regions.Replace("['<=', 'x', 1]", "['<=', 'x', 0]");
        AssertValid(Gate, Json(SystemProof, EnvironmentProof, partial));
        AssertRefused(Gate, Json(SystemProof, EnvironmentProof, partial, complete: true), "complete", "hall");
    }

    [Fact]
    public void The_proof_of_another_game_with_the_same_names_is_refused() =>
        AssertRefused(Gate.Replace("x - 1", "x - 2"), Json(SystemProof, EnvironmentProof, Regions), "step", "hall");

    [Fact]
    public void A_choice_that_breaks_an_invariant_serves_neither_player()
    {
        const string Game =
            "var x: int start a win eventually goal location a { -> goal | pit } location goal where x > 0 { -> goal } location pit { -> pit }";
        AssertValid(Game, Json(Step("a", "['>', 'x', 0]"), $"{Stay(1, "'pit': true")}, {Step("a", "['<=', 'x', 0]")}"));
        AssertRefused(Game, Json(Step("a", "['>=', 'x', 0]")), "step", "a");
    }

    [Fact]
    public void No_layer_stands_where_the_opponent_has_won()
    {
        AssertRefused(
            "start a win never bad location a { -> bad } location bad { -> a }",
            Json(Stay(0, "'a': true, 'bad': true")),
            "decided",
            "bad");
        AssertRefused(Gate, Json(environment: Stay(1, "'goal': true")), "decided", "goal");
    }

    [Fact]
    public void A_cache_entry_is_refused_where_its_strengthening_does_not_carry_over()
    {
        const string Game = """
            var x, cargo: int
            start a
            win eventually goal
            location a { -> b { x := 0 } }
            location b { when x == 0 && cargo > 0 -> goal  otherwise -> b }
            location goal { -> goal }
            """;
        string Entry(string strengthening) =>
            Json(
                Step("b", "['and', ['=', 'x', 0], ['>', 'cargo', 0]]")
                    + ", "
                    + Step("a", strengthening).Replace("{", "{'origin': 'cache', "));
        AssertValid(Game, Entry("['>', 'cargo', 0]"));
        AssertRefused(Game, Entry("true"), "step", "a");
    }

    [Theory]
    [InlineData("int", "3 * i == x", "['=', ['mod', 'x', 3], 0]")]
    [InlineData("int", "i div 4 == x && i mod 4 == 3 && i > 0", "['>=', 'x', 0]")]
    [InlineData("real", "0 < i && 2 * i < x", "['>', 'x', 0]")]
    public void The_environment_may_need_another_input_in_each_state(string sort, string guard, string states)
    {
        string game =
            $"input i: {sort} var x: {sort} start a win never bad location a {{ when {guard} -> bad otherwise -> a }} location bad {{ -> bad }}";
        AssertValid(game, Json(environment: Step("a", states)));
        AssertRefused(game, Json(environment: Step("a", $"['or', {states}, ['=', 'x', -1000]]")), "step", "a");
    }

    [Fact]
    public void What_Z3_cannot_decide_is_not_a_pass()
    {
        var game = TestGames.Parse(Gate);
        using var smt = new Logic.SmtSession();
        var certificate = CertificateReader.Read(game, Json(SystemProof), smt);
        var result = CertificateChecker.Verify(game, certificate, resourceLimit: 1);
        Assert.Equal(
            (VerificationStatus.Undecided, "step", "gate"),
            (result.Status, result.Obligation, result.Location));
    }

    [Fact]
    public void A_stopped_check_is_not_a_pass() =>
        Assert.Equal(
            VerificationStatus.Undecided,
            CertificateChecker
                .Verify(TestGames.Parse(Gate), Json(SystemProof), new CancellationToken(canceled: true))
                .Status);

    [Fact]
    public void A_state_variable_is_no_ghost()
    {
        var game = TestGames.Parse(Gate);
        Expr[] none = [.. game.Locations.Select(_ => Expr.False)];
        Layer loop = new LoopLayer([new(3, Expr.True, Expr.Number(0))], game.Variables[0], 1, [], LayerOrigin.Search);
        Assert.Equal(
            "loop-form",
            CertificateChecker.Verify(game, new Certificate(null, false, none, none, new([loop], []))).Obligation);
    }
}

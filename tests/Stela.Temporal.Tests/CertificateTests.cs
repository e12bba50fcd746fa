using System.Text.Json.Nodes;
using Stela.Certificates;
using Stela.Games;
using Stela.Logic;
using Stela.Solver;
using Stela.Strategies;
using Stela.Testing;
using static Stela.Temporal.Tests.Examples;

namespace Stela.Temporal.Tests;

public class CertificateTests
{
    private static readonly SolveOptions Options = new() { Jobs = 1, WantProof = true, QueryLimit = 200_000 };
    private static readonly Specification Arbiter4 = Arbiter(4);
    private static readonly Lazy<string> Stored = new(() => Solve(Arbiter4, Options).ToCertificateJson(Arbiter4));

    private static readonly Dictionary<string, Damage> Damages = new()
    {
        ["a request that is forgotten"] = new(
            automata =>
                Edges(Response(automata)[0]!).ForEach(edge => edge["to"] = 0), VerificationStatus.Refused, "line 1"),
        ["a mark on every edge"] = new(
            automata => Edges(Response(automata)[1]!).ForEach(edge => edge["marks"] = new JsonArray(0)),
            VerificationStatus.Refused,
            "disagree"),
        ["another condition in one state"] = new(
            automata => Response(automata)[1]!["acceptance"] = true, VerificationStatus.Refused, "share an acceptance"),
        ["an atom of another formula"] = new(
            automata =>
                Response(automata)[0]!["edges"]![0]!["if"] = 5, VerificationStatus.Refused, "reads a condition"),
        ["an invariant that a round breaks"] = new(
            automata => automata["invariants"]![1] = "pending[3]", VerificationStatus.Refused, "breaks an invariant"),
        ["an invariant that a start breaks"] = new(
            automata => automata["invariants"]![0] = "pending[0]", VerificationStatus.Refused, "where a play begins"),
        ["an invariant about an input"] = new(
            automata => automata["invariants"]![0] = "request[0]", VerificationStatus.Refused, "its variables only"),
        ["an even colour too many"] =
            new(automata => Goals(automata)[1]!["colour"] = 2, VerificationStatus.Refused, "colours"),
        ["a goal that is skipped"] = new(
            automata =>
                Edges(Goals(automata)[1]!).ForEach(edge => edge["to"] = 2), VerificationStatus.Refused, "colours"),
        ["no parity automaton"] =
            new(automata => automata["parity"] = new JsonArray(), VerificationStatus.Refused, "no parity"),
        ["a possible rule left out"] = new(
            automata => automata["impossible"] = new JsonArray(0), VerificationStatus.Refused, "leaves out"),
        ["an edge to no state"] = new(
            automata => Edges(Response(automata)[0]!)[0]["to"] = 7, VerificationStatus.Malformed, "below 2"),
        ["a test with one branch"] = new(
            automata =>
                Response(automata)[1]!["edges"]!.AsArray().RemoveAt(1), VerificationStatus.Malformed, "two trees"),
    };

    public static TheoryData<string> DamageNames { get; } = [.. Damages.Keys];

    [Fact]
    public void Certificates_of_random_specifications_verify() =>
        SmallGames.Specifications.ForAll(15, SmallGames.Print, specification =>
    {
        var product = ProductConstruction.Build(specification, isStartOnly: false, default, StatePlacement.Variables);
        using var solver = new GameSolver();
        Solution[] solutions =
        [
            new SourceResults(product).Of(solver.Solve(product.Game, Options)),
            Solve(specification, Options with { VerdictOnly = true }),
        ];

        Assert.All(solutions.Select(solution => solution.Verify(specification)), check =>
            Assert.True(check.IsValid, check.Message));
    });

    [Theory]
    [MemberData(nameof(DamageNames))]
    public void Damaged_automata_are_refused(string damage)
    {
        var certificate = JsonNode.Parse(Stored.Value)!;
        Assert.True(CertificateChecker.Verify(Arbiter4, certificate.ToJsonString()).IsValid);

        Damages[damage].Apply(certificate["automata"]!);
        var check = CertificateChecker.Verify(Arbiter4, certificate.ToJsonString());

        Assert.Equal(Damages[damage].Status, check.Status);
        Assert.Contains(Damages[damage].Cause, check.Message, StringComparison.Ordinal);
    }

    // Users keep certificates. These fail if the numbering of atoms, parts or product locations changes.
    [Theory]
    [InlineData("arbiter")]
    [InlineData("junction")]
    [InlineData("patrol")]
    public void A_stored_certificate_still_verifies(string name)
    {
        string text = File.ReadAllText(Repository.PathOf($"tests/cases/specs/{name}.stela"));
        string json = File.ReadAllText(Repository.PathOf($"tests/Stela.Temporal.Tests/Stored/{name}.json"));
        var check = CertificateChecker.Verify(TestGames.Analyse(text).Specification!, json);

        Assert.True(check.IsValid, check.Message);
        Assert.Equal(Player.System, check.Winner);
    }

    [Fact]
    public void A_certificate_for_fewer_or_weaker_guarantees_is_refused()
    {
        var game = Walker(1, Recurs).Game;
        Expr At(int place) => Expr.Equal(Expr.Of(game.Variables[0]), Expr.Number(place));
        var solved = Guaranteeing(game, Recurs(At(1)), Recurs(At(2)));
        string json = Solve(solved, Options).ToCertificateJson(solved);
        Specification[] others =
        [
            Guaranteeing(game, Recurs(At(1)), Recurs(At(2)), new Ltl.Always(Is(Expr.Not(At(1))))),
            Guaranteeing(game, Recurs(At(1)), new Ltl.Eventually(new Ltl.Always(Is(At(2))))),
            Guaranteeing(game, Recurs(At(1)), Recurs(Expr.And(At(2), At(3)))),
        ];

        Assert.True(CertificateChecker.Verify(solved, json).IsValid);
        Assert.All(others, other =>
            Assert.Equal(VerificationStatus.Refused, CertificateChecker.Verify(other, json).Status));
    }

    [Fact]
    public void Sixteen_responses_are_solved_and_proved_with_few_queries()
    {
        var specification = Arbiter(16);
        var solution = Solve(specification, Options with { QueryLimit = 20_000 });

        Assert.Equal((Verdict.Realizable, true), (solution.Verdict, solution.IsComplete));
        Assert.True(solution.Verify(specification).IsValid);
    }

    [Fact]
    public void Automata_that_depend_on_each_other_are_solved_and_proved_with_few_queries()
    {
        var specification = TestGames.Analyse("""
            const n = 8
            input request: bool[n]
            control grant: bool[n]
            start run
            guarantee always (sum i in 0..n - 1: if grant[i] then 1 else 0) <= 1
            guarantee forall i in 0..n - 1: always (request[i] => eventually grant[i])
            guarantee forall i in 0..n - 1: (!grant[i] unless request[i])
            guarantee forall i in 0..n - 1: always (grant[i] => next (!grant[i] unless request[i]))
            location run { -> run }
            """).Specification!;
        var solution = Solve(specification, Options with { QueryLimit = 20_000, UseForward = false });

        Assert.Equal(Verdict.Realizable, solution.Verdict);
        Assert.InRange(solution.Product!.Locations.Count, 8, 10);
        Assert.True(solution.Verify(specification).IsValid);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_answer_within_or_throughout_twenty_rounds_needs_only_a_counter(bool isWithin)
    {
        var game = Walker(1, Recurs).Game;
        var position = Expr.Of(game.Variables[0]);
        var rounds = Enumerable.Range(1, 20).Select(delay => Enumerable.Range(0, delay)
            .Aggregate(Is(Expr.Greater(position, Expr.Number(0))), (later, _) => new Ltl.Next(later)));
        Ltl answer = isWithin ? new Ltl.Or([.. rounds]) : new Ltl.And([.. rounds]);
        var specification =
            Guaranteeing(game, new Ltl.Always(new Ltl.Implies(Is(Expr.Less(position, Expr.Number(1))), answer)));
        var solution = Solve(specification, Options);
        var lowest = Expr.Number(isWithin ? -19 : 0);

        Assert.Equal(22, solution.Product!.Locations.Count);
        Assert.True(Formulas.Equivalent(solution.Locations[0].System, Expr.GreaterOrEqual(position, lowest)));
        Assert.True(solution.Verify(specification).IsValid);
    }

    private static Solution Solve(Specification specification, SolveOptions options)
    {
        using var solver = new SpecificationSolver();
        return solver.Solve(specification, options);
    }

    /// <summary>The states of the first response. The part before it is the safety guarantee.</summary>
    private static JsonArray Response(JsonNode automata) => automata["parts"]![1]!["states"]!.AsArray();

    private static JsonArray Goals(JsonNode automata) => automata["parity"]![0]!["states"]!.AsArray();

    private static List<JsonNode> Edges(JsonNode state) =>
        [.. state["edges"]!.AsArray().OfType<JsonNode>().Where(item => item["to"] is not null)];

    private sealed record Damage(Action<JsonNode> Apply, VerificationStatus Status, string Cause);
}

using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Stela.Games;
using Stela.Logic;
using Stela.Testing;
using static Stela.Certificates.Tests.Handwritten;

namespace Stela.Certificates.Tests;

public class FormatTests
{
    private const string Small = "var x: int var r: real var b: bool start a win always a location a { -> a }";

    private static readonly string StoredGame = File.ReadAllText(
        Repository.PathOf("tests/Stela.Certificates.Tests/Fixtures/version1.stela"));
    private static readonly string Stored = File.ReadAllText(
        Repository.PathOf("tests/Stela.Certificates.Tests/Fixtures/version1.json"));

    // The fixture stands for the certificates that users have stored. It is never regenerated.
    [Fact]
    public void A_stored_certificate_of_version_1_verifies()
    {
        var result = Verify(StoredGame, Stored);
        Assert.True(result is { IsValid: true, Winner: Player.System, IsComplete: true }, result.Message);
    }

    [Fact]
    public void It_survives_a_new_layout_of_the_game_and_of_itself()
    {
        string[] declarations = StoredGame.Split("\n\n");
        AssertValid(
            string.Join(" /* moved */\n", declarations.Reverse()),
            JsonNode.Parse(Stored)!.ToJsonString(new JsonSerializerOptions { WriteIndented = true }));
    }

    [Fact]
    public void The_certificate_in_the_manual_verifies()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/certificates.md"));
        string Block(string language) => page.Split("```" + language)[1].Split("```")[0];
        AssertValid(Block("stela"), Block("json"));
    }

    [Fact]
    public void A_cut_off_file_is_malformed_wherever_it_ends()
    {
        var game = TestGames.Parse(StoredGame);
        for (int length = 0; length < Stored.TrimEnd().Length; length += 7)
        {
            Assert.StartsWith(
                "The certificate is cut off or is not JSON at line ",
                CertificateChecker.Verify(game, Stored[..length]).Message);
        }
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 3", "format version 3, and this Stela reads versions 1 to 2")]
    [InlineData("stela-certificate", "other", "not a Stela certificate")]
    [InlineData("\"complete\": false", "\"complete\": false, \"complete\": true", "Duplicate")]
    [InlineData("\"complete\": false,", "", "the field 'complete' is missing")]
    [InlineData("unknown", "maybe", "$.verdict: expected realizable")]
    [InlineData("unknown", "\\ud800", "not Unicode")]
    [InlineData("\"real\"", "\"bool\"", "$.ghosts.r: expected int or real")]
    public void A_faulty_header_is_named(string old, string replacement, string cause) =>
        AssertMalformed(Json().Replace(old, replacement), cause);

    [Theory]
    [InlineData("'y'", "$.system[0].states: the game has no variable 'y'")]
    [InlineData("'x'", "expected a condition, not a number")]
    [InlineData("['<', 'b', 1]", "$.system[0].states[1]: expected a number")]
    [InlineData("['=', 'b', 1]", "expected a condition")]
    [InlineData("['=', ['*', 'x', 'x'], 1]", "expected a constant")]
    [InlineData("['=', ['mod', 'r', 2], 1]", "expected an integer term")]
    [InlineData("['=', ['div', 'x', 0], 1]", "other than zero")]
    [InlineData("['=', 'r', 0.5]", "expected an integer")]
    [InlineData("['=', 'r', ['number', '1/0']]", "expected an integer or a fraction")]
    [InlineData("['not']", "no operator 'not' with 0 operands")]
    [InlineData("['term', 0]", "no earlier entry")]
    [InlineData("['<', 0, ['ghost', 'k']]", "the ghost 'k' is not declared")]
    [InlineData("[]", "expected a term")]
    public void A_faulty_term_is_named_with_its_place(string term, string cause) =>
        AssertMalformed(Json(Step("a", term)), cause);

    [Fact]
    public void A_certificate_with_the_locations_of_another_game_says_so() =>
        AssertMalformed(Json(Step("b")), "no location 'b', so this may be another game's certificate");

    [Fact]
    public void A_term_cannot_refer_to_itself() =>
        AssertMalformed(Json(terms: "['not', ['term', 0]]"), "no earlier entry");

    [Fact]
    public void Nesting_and_numbers_are_limited()
    {
        string Chain(string first, Func<int, string> next) =>
            Json(terms: string.Join(", ", Enumerable.Range(0, 5000).Select(next).Prepend(first)));
        AssertMalformed(new string('[', 100_000), "depth");
        AssertMalformed(Chain("'x'", index => $"['abs', ['term', {index}]]"), "nested deeper than the limit");
        AssertMalformed(Chain("3", index => $"['*', ['term', {index}], ['term', {index}]]"), "the number is too large");
    }

    [Fact]
    public void Every_operator_and_any_name_is_read_back_as_written()
    {
        Variable[] variables = [new("x\"\\\e", Sort.Int), new("г😀", Sort.Real), new("true", Sort.Bool)];
        var (x, r, b) = (Expr.Of(variables[0]), Expr.Of(variables[1]), Expr.Of(variables[2]));
        var formula = Expr.Or(
            Expr.And(Expr.Not(b), Expr.Equal(b, Expr.Less(Expr.Div(x, -3), Expr.Mod(x, 2)))),
            Expr.LessOrEqual(
                Expr.Ite(b, x, r),
                Expr.Add(Expr.Scale(new Rational(-1, 3), r), Expr.Number(BigInteger.Pow(10, 30)))),
            Expr.Greater(Expr.Abs(x), Expr.Min(x, r)),
            Expr.GreaterOrEqual(Expr.Max(x, r), Expr.Number(-7)));
        Assert.Equal(formula, ReadBack(variables, formula).Formula);
    }

    [Fact]
    public void Shared_nodes_are_written_once()
    {
        Variable x = new("x", Sort.Int);
        var doubled = Enumerable.Range(0, 100).Aggregate(Expr.Of(x), (term, _) => Expr.Max(term, Expr.Scale(2, term)));
        var formula = Expr.Less(doubled, Expr.Number(0));
        var (read, json) = ReadBack([x], formula);
        Assert.True(formula.Equals(read));
        Assert.InRange(json.Length, 0, 20_000);
    }

    [Fact]
    public void Mutated_text_is_answered_and_never_proves_the_wrong_verdict()
    {
        var game = TestGames.Parse(StoredGame);
        string[] tokens = Regex.Split(Stored, "(\"[^\"]*\"|-?[0-9]+|[][{}:,])");
        string[] hostile =
        [
            "null",
            "1e999",
            "-9223372036854775808",
            "99999999999999999999",
            "\"\\ud800\"",
            "\ud800",
            "\0",
            "[]",
            "{}",
            "\"\"",
            "0",
            "-1",
            "\"unrealizable\"",
        ];
        HashSet<VerificationStatus> seen = [];
        foreach (int seed in TestBudget.Seeds(600))
        {
            var random = new Random(seed);
            string[] mutant = [.. tokens];
            for (int changes = random.Next(1, 3); changes > 0; changes--)
            {
                int place = random.Next(mutant.Length) | 1;
                place = Math.Min(place, mutant.Length - 1);
                string[] alike = Array.FindAll(
                    tokens,
                    token => token.Length > 0 && tokens[place].Length > 0 && token[0] == tokens[place][0]);
                mutant[place] = random.GetItems(
                    random.Next(3) switch
                    {
                        0 => hostile,
                        1 when alike.Length > 0 => alike,
                        _ => tokens,
                    },
                    1
                )[0];
            }

            var result = CertificateChecker.Verify(game, string.Concat(mutant));
            Assert.False(result.Winner == Player.Environment, $"seed {seed}");
            seen.Add(result.Status);
        }

        Assert.Superset(
            new HashSet<VerificationStatus>
            {
                VerificationStatus.Valid,
                VerificationStatus.Refused,
                VerificationStatus.Malformed,
            },
            seen);
    }

    private static (Expr Formula, string Json) ReadBack(Variable[] variables, Expr formula)
    {
        var game = new Game([], variables, [new("a\n\"", Expr.True, [])], 0, Expr.True, new(ObjectiveKind.Safety, [1]));
        string json = CertificateWriter.Write(game, new(null, false, [formula], [Expr.False], new([], [])));
        using var smt = new SmtSession();
        return (CertificateReader.Read(game, json, smt).System[0], json);
    }

    private static void AssertMalformed(string json, string cause)
    {
        var result = Verify(Small, json);
        Assert.Contains(cause, result.Message);
        Assert.Equal(VerificationStatus.Malformed, result.Status);
    }
}

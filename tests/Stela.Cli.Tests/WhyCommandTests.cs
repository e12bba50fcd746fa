using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Stela.Logic;
using Stela.Testing;

namespace Stela.Cli.Tests;

/// <summary><c>why</c> and <c>solve --for</c> on the games whose comments state the answers.</summary>
public partial class WhyCommandTests
{
    private const string Folder = "tests/cases/why";

    public static TheoryData<string> Cases => [.. Repository.Games(Folder).Select(path => Path.GetFileName(path))];

    public static TheoryData<string> ParameterCases =>
        [
            .. Repository.Games(Folder)
            .Where(path => Parameter().IsMatch(File.ReadAllText(path)))
            .Select(path => Path.GetFileName(path)),
        ];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Why_gives_the_stated_answer(string name)
    {
        string[] lines = File.ReadAllLines(PathOf(name));
        int[] Marked(string mark) =>
            [
                .. Enumerable.Range(0, lines.Length)
                .Where(line => lines[line].EndsWith("// expect " + mark, StringComparison.Ordinal)),
            ];

        var run = Cli.Run("why", "--json", PathOf(name));
        var json = JsonNode.Parse(run.Out)!;

        Assert.Equal(0, run.Code);
        Assert.Single(Marked((string)json["verdict"]!));
        Assert.Equal(Marked("vacuous").Length > 0, (bool)json["vacuous"]!);
        Assert.Equal(Marked("unneeded"), json["unneeded"]!.AsArray().GetValues<int>());
        if (Marked("conflict").Length > 0)
        {
            Assert.Equal(Marked("conflict"), json["conflict"]!.AsArray().GetValues<int>());
        }
    }

    [Theory]
    [MemberData(nameof(ParameterCases))]
    public void For_gives_the_stated_condition(string name)
    {
        var stated = Parameter().Match(File.ReadAllText(PathOf(name))).Groups;
        Variable[] constant = [new(stated["name"].Value, Sort.Int)];
        var run = Cli.Run("solve", "--json", "--for", stated["name"].Value, PathOf(name));
        var parameter = JsonNode.Parse(run.Out)!["parameter"]!;
        Expr Read(string field) => TestGames.Term((string)parameter[field]!, constant);

        var expected = TestGames.Term(stated["term"].Value, constant);
        var valid = Expr.Not(Read("invalid"));
        Assert.Equal((0, stated["name"].Value), (run.Code, (string?)parameter["name"]));
        Assert.True(Formulas.Equivalent(Read("realizable"), expected, valid), parameter.ToJsonString());
        Assert.True(Formulas.Equivalent(Read("unrealizable"), Expr.Not(expected), valid), parameter.ToJsonString());
    }

    [Fact]
    public void Why_quotes_the_lines_in_conflict()
    {
        string path = PathOf("two-of-four.stela");
        string[] lines = Cli.Run("why", path).Lines;
        Assert.Equal("Unrealizable", lines[0]);
        Assert.Contains("lines 6 and 8 together", lines[1]);
        Assert.Contains($"  {path}:8: guarantee always supply <= 2 // expect conflict", lines);
    }

    [Fact]
    public void Why_quotes_a_formula_of_several_lines_to_its_end()
    {
        var run = Cli.Pipe("input r: bool start a location a { -> a }\nguarantee\n  always r\n", "why", "-");
        Assert.Contains(run.Lines, line => line.EndsWith(":2: guarantee always r", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("true", "!r", new[] { 2 })]
    [InlineData("!r", "true", new[] { 1 })]
    [InlineData("[x' > 0]", "[x' < 0]", new[] { 1, 2 })]
    public void Why_blames_the_safety_games_that_are_lost(string first, string second, int[] conflict)
    {
        static string Game(string safe) =>
            $"game Safety from a {{ loc a 1 loc b 0 from a to a with {safe} from a to b with true "
            + "from b to b with true }";

        var run = Cli.Pipe($"input bool r state int x\n{Game(first)}\n{Game(second)}", "why", "--json", "-");
        Assert.Equal(conflict, JsonNode.Parse(run.Out)!["conflict"]!.AsArray().GetValues<int>());
    }

    [Theory]
    [InlineData("input bool r state int x\nformula { assume G [x' > 0] }\nformula { assert G [x' > x] }")]
    [InlineData("inp Bool r SPECIFICATION\nalways assume { r; }")]
    public void An_assumption_without_a_guarantee_is_unneeded(string text)
    {
        var json = JsonNode.Parse(Cli.Pipe(text, "why", "--json", "-").Out)!;
        Assert.Equal(("[1]", false), (json["unneeded"]!.ToJsonString(), (bool)json["vacuous"]!));
    }

    [Fact]
    public void Why_refuses_a_game_with_errors()
    {
        var run = Cli.Pipe(Samples.Overlap, "why", "--json", "-");
        Assert.Equal((1, "invalid"), (run.Code, (string?)JsonNode.Parse(run.Out)!["verdict"]));
    }

    [Fact]
    public void For_prints_the_verdict_and_the_condition() => Assert.Equal(
        new(0, "Realizable\nrealizable iff capacity >= 5\n", ""),
        Cli.Run("solve", PathOf("tank-size.stela"), "--for", "capacity"));

    [Theory]
    [InlineData("speed", "speed")]
    [InlineData("factor", "multipl")]
    [InlineData("length", "array")]
    public void For_says_why_a_name_cannot_be_solved_for(string name, string cause)
    {
        const string Game = """
            const factor = 2
            const length = 3
            var x: int
            var flags: bool[length]
            start run
            win always run
            location run { -> run { x := factor * x } }
            """;
        var run = Cli.Pipe(Game, "solve", "-", "--for", name);
        Assert.Equal((2, ""), (run.Code, run.Out));
        Assert.Contains(cause, run.Error);
    }

    private static string PathOf(string name) => Repository.PathOf($"{Folder}/{name}");

    [GeneratedRegex(@"// expect for (?<name>\w+): (?<term>.*)")]
    private static partial Regex Parameter();
}

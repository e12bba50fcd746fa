using System.Text.RegularExpressions;
using Stela.Logic;
using Stela.Solver;
using Stela.Testing;

namespace Stela.Temporal.Tests;

/// <summary>The files of tests/cases/specs state their verdict, and the system's region at some locations.</summary>
public partial class StatedRegionTests
{
    private static readonly string Folder = Repository.PathOf("tests/cases/specs");

    public static TheoryData<string> Cases { get; } =
        [.. Repository.Games(Folder).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_verdict_and_the_regions_are_the_stated_ones_and_their_certificate_verifies(string name)
    {
        string text = File.ReadAllText(Path.Combine(Folder, name));
        var specification = TestGames.Analyse(text, name).Specification!;
        var game = specification.Game;
        var regions = StatedRegion().Matches(text);
        var options =
            new SolveOptions { Jobs = 1, WantProof = true, VerdictOnly = regions.Count == 0, QueryLimit = 400_000 };
        using var solver = new SpecificationSolver();
        var solution = solver.Solve(specification, options);
        var check = solution.Verify(specification);

        Assert.Equal(
            Enum.Parse<Verdict>(StatedVerdict().Match(text).Groups[1].Value, ignoreCase: true),
            solution.Verdict);
        Assert.True(check.IsValid, check.Message);
        Assert.All(regions, stated =>
        {
            var (location, found) =
                game.Locations.Zip(solution.Locations).Single(pair => pair.First.Name == stated.Groups[1].Value);
            var system = TestGames.Term(stated.Groups[2].Value, game.Variables);
            Assert.True(Formulas.Equivalent(found.System, system), found.ToString());
            Assert.True(
                Formulas.Equivalent(found.Environment, Expr.And(location.Invariant, Expr.Not(system))),
                found.ToString());
        });
    }

    [GeneratedRegex(@"expect ((?:un)?realizable)")]
    private static partial Regex StatedVerdict();

    [GeneratedRegex(@"expect (\S+): (.+)")]
    private static partial Regex StatedRegion();
}

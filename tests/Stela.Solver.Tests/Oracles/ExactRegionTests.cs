using System.Text.RegularExpressions;
using Stela.Games;
using Stela.Logic;
using Stela.Testing;

namespace Stela.Solver.Tests.Oracles;

/// <summary>The games of tests/cases/solve state their verdict, and the system's region at some locations, in <c>expect</c> comments.</summary>
public partial class ExactRegionTests
{
    private const string Folder = "tests/cases/solve";

    public static TheoryData<string> Cases { get; } = [.. Repository.Games(Folder).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_regions_are_exactly_the_stated_ones(string name)
    {
        var (game, verdict, regions) = Read(name);
        using var solver = new GameSolver();
        var solution = solver.Solve(game, Trials.Defaults);

        Assert.Equal((verdict, true), (solution.Verdict, solution.IsComplete));
        Assert.All(regions, stated =>
        {
            var found = solution.Locations[stated.Location];
            Assert.True(Formulas.Equivalent(found.System, stated.System), $"{game.Locations[stated.Location].Name}: {found}");
            Assert.True(Formulas.Equivalent(found.Environment, Expr.And(game.Locations[stated.Location].Invariant, Expr.Not(stated.System))), $"{found}");
        });
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void No_combination_of_switches_contradicts_them(string name)
    {
        var (game, verdict, regions) = Read(name);
        foreach (var options in Trials.EveryCombination)
        {
            using var solver = new GameSolver();
            var solution = solver.Solve(game, options with { WantProof = false, QueryLimit = 600 });
            Assert.Contains(solution.Verdict, new[] { verdict, Verdict.Unknown });
            var sound = regions.Select(stated => Expr.And(
                Expr.Implies(solution.Locations[stated.Location].System, stated.System),
                Expr.Implies(solution.Locations[stated.Location].Environment, Expr.Not(stated.System))));
            Assert.True(Formulas.Implies(Expr.True, Expr.And(sound)), options.ToString());
        }
    }

    private static (Game Game, Verdict Verdict, List<(int Location, Expr System)> Regions) Read(string name)
    {
        string path = Path.Combine(Repository.PathOf(Folder), name);
        string text = File.ReadAllText(path);
        var game = TestGames.Load(path);
        List<string> names = [.. game.Locations.Select(location => location.Name)];
        List<(int, Expr)> regions = [.. StatedRegion().Matches(text).Select(match => (names.IndexOf(match.Groups[1].Value), TestGames.Term(match.Groups[2].Value, game.Variables)))];
        Assert.NotEmpty(regions);
        return (game, Enum.Parse<Verdict>(StatedVerdict().Match(text).Groups[1].Value, ignoreCase: true), regions);
    }

    [GeneratedRegex(@"expect ((?:un)?realizable)")]
    private static partial Regex StatedVerdict();

    [GeneratedRegex(@"expect (\S+): (.+)")]
    private static partial Regex StatedRegion();
}

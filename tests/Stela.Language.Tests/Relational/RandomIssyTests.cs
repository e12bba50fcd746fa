using Stela.Language.Formatting;
using Stela.Solver;

namespace Stela.Language.Tests.Relational;

public class RandomIssyTests
{
    [Fact]
    public void Dead_ends_regions_and_verdicts_agree_with_explicit_search()
    {
        List<Verdict> verdicts = [];
        int deadEnds = 0;
        RandomIssy.Files.ForAll(60, file =>
        {
            var analysis = Analysis.Of(file.ToString(), GameFormat.Issy);
            var oracle = new IssyOracle(file);
            var errors = GameChecker.Diagnose(analysis, CheckScope.Errors).Where(found => found.IsError);
            Assert.Equal(oracle.HasDeadEnd() ? ["dead-end"] : [], errors.Select(error => error.Code).Distinct());
            if (oracle.HasDeadEnd())
            {
                deadEnds++;
                return;
            }

            var solution = Sampling.Solve(analysis);
            Assert.Equal(VerdictOf(oracle), solution.Verdict);
            verdicts.Add(solution.Verdict);
            foreach (var place in analysis.SourceMap.Places)
            {
                AssertRegion(analysis, solution, place, oracle);
            }
        });

        int total = verdicts.Count + deadEnds;
        Assert.All(
            [deadEnds, verdicts.Count(verdict => verdict == Verdict.Realizable), verdicts.Count(verdict => verdict == Verdict.Unrealizable)],
            count => Assert.InRange(count, total / 10, total));
    }

    [Theory]
    [InlineData("issy", 12)]
    [InlineData("stela", 12)]
    [InlineData("rpg", 12)]
    public void Conversion_keeps_the_verdict_or_names_a_construct(string target, int count)
    {
        var format = GameFormats.Named(target)!;
        RandomIssy.Files.ForAll(count, file =>
        {
            var analysis = Analysis.Of(file.ToString(), GameFormat.Issy);
            var oracle = new IssyOracle(file);
            if (oracle.HasDeadEnd() || oracle.StatesAt(0, 0).Count == 0)
            {
                return;
            }

            if (format == GameFormat.Rpg
                && analysis.Specification is { Contracts.Count: > 0 } or { Game.Controls.Count: > 0 })
            {
                Assert.Matches(
                    "formulas|objectives|next value",
                    Assert.Throws<ConversionException>(() => Converter.Convert(analysis, format)).Message);
                return;
            }

            var converted =
                Testing.TestGames.Analyse(Converter.Convert(analysis, format), "converted" + format.Extension);
            Assert.True(format.IsPortable(converted), converted.Source.Text);
            Assert.Equal(VerdictOf(oracle), Sampling.Solve(converted).Verdict);
        });
    }

    private static Verdict VerdictOf(IssyOracle oracle) =>
        oracle.Winning(oracle.StatesAt(0, 0)).IsSupersetOf(oracle.StatesAt(0, 0))
            ? Verdict.Realizable
            : Verdict.Unrealizable;

    private static void AssertRegion(Analysis analysis, Solution solution, Place place, IssyOracle oracle)
    {
        bool isInFirstGame = analysis.File.Games[0].Heading.Parent!.Value.Span.Contains(place.Span);
        int location = analysis.Source[place.Span][1] - '0';
        var (first, second) = isInFirstGame ? (location, 0) : (0, location);
        if (oracle.LeadsToDeadEnd(first, second))
        {
            return;
        }

        var states = oracle.StatesAt(first, second);
        var winning = oracle.Winning(states);
        var regions = solution.Locations[place.Location];
        foreach (var state in states)
        {
            int[] values = [state.Values.X, state.Values.Y, state.Values.B ? 1 : 0];
            Assert.Equal((state, winning.Contains(state)), (state, regions.System.HoldsAt(analysis.Game!, values)));
            Assert.Equal(
                (state, !winning.Contains(state)),
                (state, regions.Environment.HoldsAt(analysis.Game!, values)));
        }
    }
}

using CsCheck;
using Stela.Language.Formatting;
using Stela.Solver;

namespace Stela.Language.Tests.Relational;

/// <summary>Files over <c>x</c> in 0..2, <c>b</c> and the input <c>p</c>, against explicit search.</summary>
public class RandomTslmtTests
{
    // Texts with one identity are one update. Identity 0 is the update that the system always has.
    private static readonly Update[] Updates =
    [
        new("x", "x", 0, (x, _, _) => x),
        new("x", "add i0() (x)", 0, (x, _, _) => x),
        new("x", "mul ONE x", 0, (x, _, _) => x),
        new("x", "sub (add x x) x", 1, (x, _, _) => x),
        new("x", "mod (add x i1()) i3()", 2, (x, _, _) => (x + 1) % 3),
        new("x", "(mod (add ONE x) (add i1() i2()))", 2, (x, _, _) => (x + 1) % 3),
        new("x", "mod (add x i4()) i3()", 3, (x, _, _) => (x + 1) % 3),
        new("x", "i1()", 4, (_, _, _) => 1),
        new("x", "sub i2() ONE", 4, (_, _, _) => 1),
        new("x", "abs i1()", 5, (_, _, _) => 1),
        new("x", "ite p i0() (div x i2())", 6, (x, _, p) => p ? 0 : x / 2),
        new("b", "(b)", 0, (_, b, _) => b ? 1 : 0),
        new("b", "not (not b)", 1, (_, b, _) => b ? 1 : 0),
        new("b", "p", 2, (_, _, p) => p ? 1 : 0),
        new("b", "gt x i0()", 3, (x, _, _) => x > 0 ? 1 : 0),
    ];

    private static readonly Condition[] Tests =
    [
        new("p", r => r.P, []),
        new("b", r => r.B, []),
        new("eq x i0()", r => r.X == 0, []),
        new("(gte x i2())", r => r.X >= 2, []),
        new("or p (lt x ONE)", r => r.P || r.X < 1, []),
    ];

    private static Gen<Condition> Atoms => Gen.OneOf(
        Sampling.Among(Tests),
        Sampling.Among(Updates).Select(update => new Condition(
            $"[{update.Variable} <- {update.Text}]",
            r => (update.Variable == "x" ? r.OfX : r.OfB).Identity == update.Identity,
            [update])));

    private static Gen<Condition> Conditions => Gen.Select(Gen.Int[0, 5], Atoms, Atoms, (op, a, b) => op switch
    {
        0 => a,
        1 => new Condition($"(!{a.Text} || !{b.Text})", r => !a.Holds(r) || !b.Holds(r), [.. a.Updates, .. b.Updates]),
        2 => new($"({a.Text} <-> {b.Text})", r => a.Holds(r) == b.Holds(r), [.. a.Updates, .. b.Updates]),
        3 => new($"({a.Text} || {b.Text})", r => a.Holds(r) || b.Holds(r), [.. a.Updates, .. b.Updates]),
        _ => new($"({a.Text} -> {b.Text})", r => !a.Holds(r) || b.Holds(r), [.. a.Updates, .. b.Updates]),
    });

    private static Gen<File> Files => Gen.Select(
        Conditions.Array[0, 1],
        Conditions.Array[1, 2],
        Conditions,
        Conditions,
        (assumed, guaranteed, recurring, unused) => new File(assumed, guaranteed, recurring, unused));

    [Fact]
    public void Regions_agree_with_explicit_search()
    {
        List<bool> outcomes = [];
        Files.ForAll(50, file =>
        {
            var analysis = Testing.TestGames.Analyse(file.ToString());
            var regions = Sampling.Solve(analysis).Locations.Single();
            var winning = file.Winning();
            foreach (var start in File.Starts)
            {
                Assert.Equal(
                    (start, winning.Contains(start)),
                    (start, regions.System.HoldsAt(analysis.Game!, start.X, start.B ? 1 : 0)));
                Assert.Equal(
                    (start, !winning.Contains(start)),
                    (start, regions.Environment.HoldsAt(analysis.Game!, start.X, start.B ? 1 : 0)));
                outcomes.Add(winning.Contains(start));
            }
        });
        Assert.InRange(outcomes.Count(won => won), outcomes.Count / 5, outcomes.Count * 4 / 5);
    }

    [Theory]
    [InlineData("issy")]
    [InlineData("stela")]
    public void Conversion_keeps_the_verdict(string target) => Files.ForAll(10, file =>
    {
        var format = GameFormats.Named(target)!;
        string text = Converter.Convert(Analysis.Of(file.ToString(), GameFormat.Tslmt), format);
        var expected = file.Winning().IsSupersetOf(File.Starts) ? Verdict.Realizable : Verdict.Unrealizable;
        Assert.Equal(expected, Sampling.Solve(Testing.TestGames.Analyse(text, "converted" + format.Extension)).Verdict);
    });

    private sealed record Update(string Variable, string Text, int Identity, Func<int, bool, bool, int> Value);

    private sealed record Round(int X, bool B, bool P, Update OfX, Update OfB);

    private sealed record Condition(string Text, Func<Round, bool> Holds, Update[] Updates);

    private sealed record State(
        int X,
        bool B,
        bool IsExcused = false,
        bool IsViolated = false,
        bool HasRecurred = false);

    private sealed record File(Condition[] Assumed, Condition[] Guaranteed, Condition Recurring, Condition Unused)
    {
        public static State[] Starts { get; } = [.. Enumerable.Range(0, 6).Select(n => new State(n % 3, n >= 3))];

        public HashSet<State> Winning() => new ExplicitArena<State>(
            state => [Answers(state, p: false), Answers(state, p: true)],
            state => state.IsExcused || (!state.IsViolated && state.HasRecurred) ? 1 : 0).Winning(Starts);

        public override string ToString() => $$"""
            inp Bool p
            var Int x
            var Bool b
            SPECIFICATION
            goal = {{Recurring.Text}};
            unused = {{Unused.Text}};
            ONE = i1();
            initially assume { gte x i0() && lte x i2() }
            always assume { {{string.Concat(Assumed.Select(one => one.Text + "; "))}}}
            always guarantee { {{string.Concat(Guaranteed.Select(one => one.Text + "; "))}}}
            guarantee { G F goal; }
            """;

        private IEnumerable<Update> Offered(string variable) => Assumed.Concat(Guaranteed).Append(Recurring)
            .SelectMany(condition => condition.Updates)
            .Concat(Updates.Where(update => update.Identity == 0))
            .Where(update => update.Variable == variable);

        private IEnumerable<State> Answers(State state, bool p) =>
            from ofX in Offered("x")
            from ofB in Offered("b")
            let round = new Round(state.X, state.B, p, ofX, ofB)
            select new State(
                ofX.Value(state.X, state.B, p),
                ofB.Value(state.X, state.B, p) == 1,
                state.IsExcused || !Assumed.All(one => one.Holds(round)),
                state.IsViolated || !Guaranteed.All(one => one.Holds(round)),
                Recurring.Holds(round));
    }
}

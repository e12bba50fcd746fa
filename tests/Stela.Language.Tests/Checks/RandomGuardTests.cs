using Stela.Logic;
using Stela.Testing;
using static Stela.Language.DiagnosticCodes;

namespace Stela.Language.Tests.Checks;

/// <summary>The invariant leaves few states, so that trying them all is a second opinion on every check.</summary>
public class RandomGuardTests
{
    private static readonly Variable[] Variables = [new("x", Sort.Int), new("y", Sort.Int), new("b", Sort.Bool)];

    private static readonly Valuation[] States =
    [
        .. from x in Enumerable.Range(-3, 7)
           from y in Enumerable.Range(0, 3)
           from b in Enumerable.Range(0, 2)
           select Valuation.Empty.With(Variables[0], x).With(Variables[1], y).With(Variables[2], b),
    ];

    [Fact]
    public void The_checks_agree_with_trying_every_state_and_their_fixes_work()
    {
        HashSet<string> seen = [];
        foreach (int seed in TestBudget.Seeds(24))
        {
            var snippet = Snippet.Stela(Game(new(seed)));
            var rules = snippet.Analysis.Model.Locations[0].Rules;
            var sets = rules.Select(rule => States.Where(state => state.Satisfies(rule.Guard!)).ToHashSet()).ToList();
            int[] Reported(string code) => [.. Enumerable.Range(0, rules.Count).Where(i => snippet.Diagnostics.Any(d => d.Code == code && d.Span == rules[i].GuardSpan))];
            bool Clashes(int later) => sets.Take(later).Any(earlier => earlier.Overlaps(sets[later]) && !earlier.SetEquals(sets[later]));
            bool Repeats(int later) => sets.Take(later).Any(earlier => earlier.SetEquals(sets[later]));

            var all = Enumerable.Range(0, rules.Count).ToList();
            string game = $"seed {seed}:\n{snippet.Analysis.Source.Text}";
            Assert.True(all.Where(i => sets[i].Count == 0).SequenceEqual(Reported(DeadGuard)), game);
            Assert.True(Reported(OverlappingGuards).All(Clashes) && all.Where(i => Clashes(i) && !Repeats(i)).All(Reported(OverlappingGuards).Contains), game);
            Assert.True(States.Any(state => !sets.Exists(set => set.Contains(state))) == snippet.Diagnostics.Any(d => d.Code == UncoveredCase), game);
            foreach (var diagnostic in snippet.Diagnostics.Where(d => d.Witness is not null))
            {
                int fewest = diagnostic.Code == UncoveredCase ? 0 : 2;
                var shown = States.Where(state => diagnostic.Witness!.All(value => Print(state, value.Name) == value.Value)).ToList();
                Assert.True(shown.Count > 0 && shown.TrueForAll(state => Math.Min(sets.Count(set => set.Contains(state)), 2) == fewest), game);
            }

            foreach (var diagnostic in snippet.Findings.DistinctBy(d => d.Code))
            {
                seen.Add(diagnostic.Code);
                Assert.All(QuickFixes.For(snippet.Analysis, diagnostic), fix => Fixes.QuickFixTests.AssertMends(snippet, diagnostic, fix));
            }
        }

        Assert.Equal([DeadGuard, OverlappingGuards, UncoveredCase], seen.Order());
    }

    private static string Print(Valuation state, string name) => Variables.Where(v => v.Name == name).Select(v => SmtLib.Print(v.Sort, state[v])).Single();

    private static string Game(Random random)
    {
        string Pick(params string[] options) => options[random.Next(options.Length)];
        string Atom() => Pick("b", "!b", $"x {Pick("<", "<=", "==", "!=", ">")} {random.Next(-4, 5)}", $"{random.Next(-2, 3)} {Pick("<", ">=")} x + y", "x mod 2 == 0", "y < n");
        string Guard() => Pick(Atom(), $"{Atom()} && {Atom()}", $"{Atom()} || {Atom()}", $"{Atom()} => {Atom()}");

        // Now and then a table, which is long enough to be split into clusters.
        string Row() => $"{Pick("x ==", "x ==", "x ==", "x ==", "x ==", "x <", "3 <= x && x >=")} {random.Next(-3, 4)} && {random.Next(3)} {Pick("==", "==", "<", ">=")} y && {Pick("b", "!b")}";
        var guards = random.Next(4) == 0 ? Enumerable.Range(0, 18).Select(_ => Row()) : Enumerable.Range(0, random.Next(1, 5)).Select(_ => Guard());
        return "var x, y: int\nvar b: bool\nconst n = 1\nstart a\nwin always a\nlocation a where -3 <= x <= 3 && 0 <= y <= 2 {\n"
            + string.Concat(guards.Select(guard => $"  when {guard} -> a\n")) + Pick("", "", "  otherwise -> a\n") + "}\n";
    }
}

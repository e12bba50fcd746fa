using Stela.Certificates;
using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>The stages of one run, in the order of the pipeline. All wording is done on construction, while the printer lives.</summary>
internal sealed class Explanation
{
    private readonly List<(string Text, Style Style)> _lines = [];
    private readonly GameWording _wording;
    private readonly Game _game;
    private readonly Solution _solution;
    private readonly ConditionPrinter _printer;

    public Explanation(Analysis analysis, AbstractView? view, Solution solution, ConditionPrinter printer)
    {
        (_wording, _game, _solution, _printer) = (new(analysis), analysis.Game!, solution, printer);
        Section("Abstract states and templates", view is null ? [] : AbstractStates(view), "The abstraction is too large, or was stopped.");
        Section("Sub-games and cache entries", solution.Subgames.SelectMany(CacheEntry), "None was computed.");
        Section("Ranking arguments", Rankings(Player.System).Concat(Rankings(Player.Environment)).Distinct(), "None is part of the proof.");
        Section("Work", Work(solution.Statistics), "");
    }

    public void Write(TerminalWriter output)
    {
        _lines.ForEach(line => output.WriteLine(line.Text, line.Style));
    }

    private static IEnumerable<string> Work(SolveStatistics work) =>
    [
        $"abstract states: {work.AbstractStates}, cache entries: {work.CacheEntries}, cache hits: {work.CacheHits}, accelerations: {work.Accelerations}",
        $"queries: {work.Queries}, of which Z3 answered {work.Z3Calls}, in {work.Milliseconds} ms",
        .. work.SkippedStages.Select(stage => $"skipped, as it passed its budget: {stage}"),
    ];

    private static string Advice(AdviceKind kind) => kind switch
    {
        AdviceKind.Unsafe => "never take",
        AdviceKind.CoLive => "take only finitely often",
        _ => "keep taking",
    };

    private void Section(string title, IEnumerable<string> lines, string ifEmpty)
    {
        _lines.Add((title, Style.Bold));
        _lines.AddRange(lines.DefaultIfEmpty(ifEmpty).Select(line => ("  " + line, Style.Plain)));
        _lines.Add(("", Style.Plain));
    }

    private string Name(int location) => Names.Quote(_game.Locations[location].Name);

    private string Condition(int location, Expr states) => _printer.Print(states, _game.Locations[location].Invariant);

    private string States(int location, Expr states) => Condition(location, states) is var text && text == "true" ? Name(location) : $"{Name(location)} where {text}";

    private IEnumerable<string> AbstractStates(AbstractView view) =>
        view.Locations.SelectMany((states, location) => states.SelectMany(state => (IEnumerable<string>)
        [
            $"{States(location, state.Predicate)}: {(state.Winner is { } winner ? winner.Name() + " wins" : "undecided")}",
            .. state.SystemAdvice.Select(advice => $"  system: {Advice(advice.Kind)} {Move(view, location, advice)}"),
            .. state.EnvironmentAdvice.Select(advice => $"  environment: {Advice(advice.Kind)} {Rule(location, advice.Rule)}"),
        ]));

    private string Rule(int location, int rule) => _wording.Guard(_wording.Model.Locations[location].Rules[rule]) is var guard && guard == "otherwise" ? guard : "when " + guard;

    private string Move(AbstractView view, int location, SystemAdvice advice)
    {
        var choices = advice.Choices.Select(index => _wording.Choice(_wording.Model.Locations[location].Rules[advice.Rule].Choices[index]));
        var landing = view.Locations[advice.TargetLocation];
        return $"{Rule(location, advice.Rule)} -> {string.Join(" | ", choices)}"
            + (landing.Count == 1 ? "" : $", landing in {Condition(advice.TargetLocation, landing[advice.TargetState].Predicate)}");
    }

    private IEnumerable<string> CacheEntry(SubgameResult entry)
    {
        IEnumerable<string> Each(string label, IReadOnlyDictionary<int, Expr> region) =>
            region.Where(part => !part.Value.IsFalse).OrderBy(part => part.Key).Select(part => $"  {label} {States(part.Key, part.Value)}");

        return
        [
            $"{entry.Player.Name()} in {string.Join(", ", entry.Locations.Select(Name))}: used {Wording.Count(entry.Hits, "time")}",
            .. Each("from", entry.Source),
            .. Each("reaches", entry.Target),
            .. entry.Independent.Count == 0 ? [] : new[] { $"  leaves unchanged {string.Join(", ", entry.Independent.Select(v => Names.Quote(v.Name)))}" },
            .. entry.Rankings.Select(ranking => "  because " + Ranking(ranking.Location, ranking.States, ranking.Rank, ranking.Decrease)),
        ];
    }

    private IEnumerable<string> Rankings(Player player) => Rankings(player, _solution.Proof?.Of(player) ?? [], []);

    /// <summary>A loop inside another is indented, and may speak of the value that the other's rank had when its turn began.</summary>
    private IEnumerable<string> Rankings(Player player, IReadOnlyList<Layer> layers, Dictionary<Variable, Expr> outer) => layers.SelectMany(layer => layer switch
    {
        LoopLayer loop => loop.Heads
            .Select(head => Ranking(head.Location, head.States.Substitute(outer), head.Rank.Substitute(outer), loop.Decrease))
            .Select(text => $"{new string(' ', 2 * outer.Count)}{player.Name()}: {text}{(loop.Origin == LayerOrigin.Cache ? " (from the cache)" : "")}")
            .Concat(Rankings(player, loop.Body, new(outer) { [loop.Ghost] = Expr.Of(new($"outer rank {outer.Count + 1}", loop.Ghost.Sort)) })),
        StayLayer stay => Rankings(player, stay.Body, outer),
        _ => [],
    });

    private string Ranking(int location, Expr states, Expr rank, Rational decrease) =>
        $"at {States(location, states)}, the rank {ExprPrinter.Print(rank)} falls by at least {ExprPrinter.Value(Sort.Real, decrease)} in each turn";
}

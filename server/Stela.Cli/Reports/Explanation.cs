using Stela.Games;
using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;
using Stela.Worker;

namespace Stela.Cli;

/// <summary>A titled part of <c>stela explain</c>.</summary>
internal sealed record Section(string Title, IReadOnlyList<string> Lines)
{
    public static Section Of(string title, IEnumerable<string> lines, string ifEmpty) =>
        new(title, [.. lines.DefaultIfEmpty(ifEmpty)]);

    public void Write(TerminalWriter output)
    {
        output.WriteLine(Title, Style.Bold);
        foreach (string line in Lines)
        {
            output.WriteLine("  " + line);
        }

        output.WriteLine();
    }
}

/// <summary>Words the stages of one run, in the order of the pipeline.</summary>
internal sealed class Explanation(Analysis analysis, ConditionPrinter printer)
{
    private const int LongestOwed = 200;

    private readonly Game _game = analysis.Game!;
    private readonly Notation _notation = new(analysis.Game!);
    private readonly GameWording _wording = new(analysis);
    private readonly ReportWriter _reports = new(analysis, printer);

    public static Section Work(SolveStatistics work) => new(
        "Work",
        [
            $"abstract states: {work.AbstractStates}, cache entries: {work.CacheEntries}, "
                + $"cache hits: {work.CacheHits}, accelerations: {work.Accelerations}",
            $"queries: {work.Queries}, of which Z3 answered {work.Z3Calls}, in {work.Milliseconds} ms",
            .. work.SkippedStages.Select(stage => $"skipped, as it passed its budget: {stage}"),
        ]);

    public IEnumerable<Section> Stages(AbstractView? view, Solution solution)
    {
        if (solution.Product is { } product)
        {
            yield return Section.Of("Formulas", Formulas(product), "");
        }

        yield return Section.Of(
            "Abstract states and templates",
            view is null ? [] : AbstractStates(view),
            "The abstraction is too large, or was stopped.");
        yield return Section.Of(
            "Sub-games and cache entries",
            solution.Subgames.SelectMany(Subgame),
            "None was computed.");
        yield return Section.Of(
            "Ranking arguments",
            _reports.Rankings(solution).Select(Ranking),
            "None is part of the proof.");
    }

    private static string Ranking(RankingReport ranking)
    {
        string indent = new(' ', 2 * ranking.Depth);
        string origin = ranking.IsFromCache ? " (from the cache)" : "";
        return $"{indent}{ranking.Player.Name()}: {ResultWording.Ranking(ranking)}{origin}";
    }

    private IEnumerable<string> Formulas(Product product)
    {
        yield return $"With their automata, the game has {Wording.Count(product.Game.Locations.Count, "location")}.";
        if (product.Enter(new(_game.Start, Valuation.Empty)) is { } entry)
        {
            foreach (string owed in product.Owed(entry, PrintOwed))
            {
                yield return $"at the start, {owed}";
            }
        }
    }

    private IEnumerable<string> Subgame(SubgameResult result)
    {
        var report = _reports.Subgame(result);
        var reasons = report.Rankings.Select(ranking => $"  {ResultWording.Ranking(ranking)}");
        return reasons.Prepend(ResultWording.Subgame(report).ToString(null));
    }

    private IEnumerable<string> AbstractStates(AbstractView view) => view.Locations
        .SelectMany((states, location) => states.SelectMany(state => AbstractState(view, location, state)));

    private IEnumerable<string> AbstractState(AbstractView view, int location, AbstractStateView state)
    {
        var place = ResultWording.Place(new(_game.Locations[location].Name, Condition(location, state.Predicate)));
        var owedWording = new OwedWording(_game, PrintOwed);
        string owed = state.Owed.Count == 0 ? "" : $" ({string.Join("; ", state.Owed.Select(owedWording.Sentence))})";
        yield return $"{place}{owed}: {(state.Winner is { } winner ? winner.Name() + " wins" : "undecided")}";

        // Edges that differ only in the automata's next state read the same.
        var moves = state.SystemAdvice.Select(advice =>
            $"{ResultWording.Advice(ReportWriter.Of(advice.Kind))} {Move(view, location, advice)}");
        foreach (string move in moves.Distinct())
        {
            yield return "  system: " + move;
        }

        foreach (var advice in state.EnvironmentAdvice)
        {
            string rule = Rule(location, advice.Rule);
            yield return $"  environment: {ResultWording.Advice(ReportWriter.Of(advice.Kind), rule)}";
        }
    }

    private string Rule(int location, int index)
    {
        var rule = analysis.Model.Locations[location].Rules[index];
        return rule.IsOtherwise ? _wording.Guard(rule) : "when " + _wording.Guard(rule);
    }

    private string Move(AbstractView view, int location, SystemAdvice advice)
    {
        var rule = analysis.Model.Locations[location].Rules[advice.Rule];
        var choices = advice.Choices.Select(index => _wording.Choice(rule.Choices[index]));
        string move = $"{Rule(location, advice.Rule)} -> {string.Join(" | ", choices)}";
        var targets = view.Locations[advice.TargetLocation];
        string landing = Condition(advice.TargetLocation, targets[advice.TargetState].Predicate);
        return targets.Count == 1 || landing == "true" ? move : $"{move}, landing in {landing}";
    }

    private string Condition(int location, Expr states) =>
        BoundedText.Condition(printer, states, _game.Locations[location].Invariant);

    private string PrintOwed(Expr condition) => _notation.Print(condition, LongestOwed);
}

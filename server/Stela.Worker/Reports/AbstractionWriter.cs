using Stela.Games;
using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Worker;

/// <summary>Computes the abstract states of a game, and words them.</summary>
internal sealed class AbstractionWriter(Analysis analysis, Solution? solution, ConditionPrinter printer)
{
    /// <summary>Past this many formulas, the rest are printed as they stand.</summary>
    private const int MostSimplified = 2000;

    private const int PredicateLength = 200;

    private int _printed;

    /// <param name="solution">If it is given, each state also gets its winner according to it.</param>
    public static AbstractAnswer Write(Analysis analysis, Solution? solution, CancellationToken cancellation)
    {
        using var solver = new SpecificationSolver();
        var view = solver.Abstract(analysis.Specification!, new(), cancellation);
        using var printer = ConditionPrinter.For(analysis, cancellation);
        var writer = new AbstractionWriter(analysis, solution, printer);
        var locations = Enumerable.Range(0, analysis.Game!.Locations.Count);
        return new([.. locations.Select(location => writer.Describe(location, view?.Locations[location]))]);
    }

    private static ChoiceAdvice Of(SystemAdvice advice) =>
        new(ReportWriter.Of(advice.Kind), advice.Rule, advice.Choices, advice.TargetLocation, advice.TargetState);

    private static GuardAdvice Of(EnvironmentAdvice advice) => new(ReportWriter.Of(advice.Kind), advice.Rule);

    private AbstractLocation Describe(int location, IReadOnlyList<AbstractStateView>? states)
    {
        var game = analysis.Game!;
        var given = Expr.And(game.Locations[location].Invariant, game.InputDomain, game.ControlDomain);
        var otherwise = analysis.Model.Locations[location].Rules.FirstOrDefault(rule => rule.IsOtherwise);
        return new(
            states?.Select(state => Describe(location, state)).ToList(),
            otherwise is null ? null : Print(otherwise.Guard!, given));
    }

    private WordedState Describe(int location, AbstractStateView state)
    {
        var invariant = analysis.Game!.Locations[location].Invariant;

        // A solution's regions speak only of plays that begin at the location.
        var outcome = solution is null || !state.IsAtEntry ? null
            : state.Winner is { } winner ? new(winner)
            : Outcome(solution.Locations[location], Expr.And(invariant, state.Predicate));
        return new(
            Print(state.Predicate, invariant),
            state.Winner,
            outcome,
            state.IsAtEntry,
            [.. state.Owed.Select(Sentence)],
            state.EnabledRules,
            [.. state.SystemAdvice.Select(Of)],
            [.. state.EnvironmentAdvice.Select(Of)]);
    }

    private StateOutcome Outcome(LocationRegions regions, Expr state)
    {
        if (regions.IsComplete && (regions.Environment.IsFalse || regions.System.IsFalse))
        {
            return new(regions.Environment.IsFalse ? Player.System : Player.Environment);
        }

        string wins = Print(regions.System, state);
        if (wins != "false")
        {
            return new(Player.System, wins == "true" ? null : wins, regions.IsComplete);
        }

        string loses = regions.IsComplete ? "true" : Print(regions.Environment, state);
        return loses == "false" ? new(Winner: null) : new(Player.Environment, loses == "true" ? null : loses);
    }

    private string Sentence(Ltl owed) =>
        new OwedWording(analysis.Game!, condition => printer.Notation.Print(condition, PredicateLength)).Sentence(owed);

    private string Print(Expr formula, Expr given)
    {
        _printed++;
        return _printed <= MostSimplified
            ? BoundedText.Condition(printer, formula, given)
            : printer.Notation.Print(formula, PredicateLength);
    }
}

using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;

namespace Stela.LanguageServer;

/// <summary>Computes the abstract states of a game, and words them.</summary>
internal static class AbstractionWriter
{
    /// <summary>Past this many predicates, the rest are printed as they stand.</summary>
    private const int MostSimplified = 1000;

    private const int PredicateLength = 200;

    public static AbstractAnswer Write(Analysis analysis, CancellationToken cancellation)
    {
        using var solver = new GameSolver();
        var view = solver.Abstract(analysis.Game!, new(), cancellation);
        using var printer = ConditionPrinter.For(analysis, cancellation);
        int printed = 0;
        string Print(Expr formula, Expr given) => printed++ < MostSimplified ? printer.Print(formula, given) : ExprPrinter.Print(formula, PredicateLength);

        AbstractLocation Describe(BoundLocation location) => new(
            view?.Locations[location.Index]
                .Select(state => new WordedState(Print(state.Predicate, location.Invariant!), state.Winner, state.EnabledRules, state.SystemAdvice, state.EnvironmentAdvice))
                .ToList(),
            analysis.Format == GameFormat.Stela && location.Rules.FirstOrDefault(rule => rule.IsOtherwise) is { } otherwise ? Print(otherwise.Guard!, location.Invariant!) : null);

        return new([.. analysis.Model.Locations.Select(Describe)]);
    }
}

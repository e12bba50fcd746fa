using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.LanguageServer;

/// <summary>A solution that a worker keeps, and what can be made from it.</summary>
internal sealed class SolvedGame(GameId id, Analysis analysis, Solution solution)
{
    public GameId Id => id;

    private Game Game => analysis.Game!;

    /// <summary>The reasons in a play word their conditions as the hints do. A play has no end, so it keeps no printer and no Z3.</summary>
    public PlaySession NewPlay()
    {
        Dictionary<Expr, string> worded = [];
        string Word(Expr condition)
        {
            using var printer = ConditionPrinter.For(analysis);
            return worded[condition] = printer.Print(condition, Expr.True);
        }

        return new(Game, solution, Print, condition => worded.GetValueOrDefault(condition) ?? Word(condition));
    }

    public Answer Controller(string name) => new TextAnswer(CController.Write(Game, solution, name, Print));

    public Answer SafeConditions(ChoiceJob job, CancellationToken cancellation)
    {
        var location = Game.Locations[job.Location];
        var rule = location.Rules[job.Rule];
        var choices = job.Choices.Select(index => rule.Choices[index]).ToList();
        using var printer = ConditionPrinter.For(analysis, cancellation);
        string Condition(Choice choice) => printer.Print(
            Expr.And(Game.Locations[choice.Target].Invariant, solution.Locations[choice.Target].System).Substitute(choice.Update),
            Expr.And(location.Invariant, rule.Guard));
        return new ChoiceAnswer([.. choices.Select(Condition)], choices.All(choice => solution.Locations[choice.Target].IsComplete));
    }

    private static string Print(Expr expression) => ExprPrinter.Print(expression);
}

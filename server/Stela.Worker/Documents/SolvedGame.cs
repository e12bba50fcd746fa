using Stela.Games;
using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.Worker;

/// <summary>A solution that a worker keeps, and what can be made from it.</summary>
internal sealed class SolvedGame(GameId id, Analysis analysis, Solution solution)
{
    public GameId Id => id;

    public Solution Solution => solution;

    private Specification Specification => analysis.Specification!;

    public PlaySession NewPlay() => new PlayWording(analysis).NewPlay(Specification, solution);

    public TextAnswer Controller(ControllerJob job, CancellationToken cancellation)
    {
        using var printer = ConditionPrinter.For(analysis, cancellation);
        var options = new COptions(job.Name, expression => printer.Notation.Print(expression, BoundedText.Length))
        {
            Reals = job.UsesDoubles ? CReals.Double : CReals.Exact,
            PrintCondition = condition => BoundedText.Condition(printer, condition, Expr.True),
        };
        var export = CController.Export(Specification, solution, options, cancellation);
        return new(export.Text, export.Warnings);
    }

    public AbstractAnswer StateWinners(CancellationToken cancellation) =>
        AbstractionWriter.Write(analysis, solution, cancellation);

    public Answer SafeConditions(ChoiceJob job, CancellationToken cancellation)
    {
        // A region holds the states that win with every formula read afresh, which says nothing of a play under way.
        if (Specification.Contracts.Count > 0)
        {
            return new Nothing();
        }

        var game = Specification.Game;
        var location = game.Locations[job.Location];
        var rule = location.Rules[job.Rule];
        var given = Expr.And(location.Invariant, game.InputDomain, game.ControlDomain, rule.Guard);
        using var printer = ConditionPrinter.For(analysis, cancellation);
        string Condition(Choice choice)
        {
            var winning = Expr.And(game.Locations[choice.Target].Invariant, solution.Locations[choice.Target].System);
            return BoundedText.Condition(printer, winning.Substitute(choice.Update), given);
        }

        var choices = job.Choices.Select(index => rule.Choices[index]).ToList();
        bool areExact = choices.All(choice => solution.Locations[choice.Target].IsComplete);
        return new ChoiceAnswer([.. choices.Select(Condition)], areExact);
    }
}

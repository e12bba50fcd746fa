using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.Worker;

/// <summary>Gives a play the user's own names, and words its conditions as the hints do.</summary>
internal sealed class PlayWording(Analysis analysis)
{
    private readonly Dictionary<Expr, string> _conditions = [];
    private readonly GameWording _game = new(analysis);

    /// <param name="specification">That of the analysis, or the same with fewer requirements.</param>
    public PlaySession NewPlay(Specification specification, Solution solution) =>
        new(specification, solution, Print, PrintCondition) { QuoteChoice = QuoteChoice };

    private string Print(Expr expression) => _game.Notation.Print(expression, BoundedText.Length);

    private string PrintCondition(Expr condition)
    {
        if (!_conditions.TryGetValue(condition, out string? text))
        {
            // A play has no end, so it keeps no printer and with it no Z3 context.
            using var printer = ConditionPrinter.For(analysis);
            text = BoundedText.Condition(printer, condition, Expr.True);
            _conditions[condition] = text;
        }

        return text;
    }

    private string QuoteChoice(int location, int rule, int choice) =>
        _game.Choice(analysis.Model.Locations[location].Rules[rule].Choices[choice]);
}

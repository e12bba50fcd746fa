using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;

namespace Stela.Worker;

/// <summary>Gives a play the user's own names, and words its conditions as the hints do.</summary>
internal sealed class PlayWording(Analysis analysis)
{
    private readonly Dictionary<Expr, string> _conditions = [];
    private readonly GameWording _game = new(analysis);

    public string Print(Expr expression) => BoundedText.Print(expression);

    public string PrintCondition(Expr condition)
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

    public string? QuoteChoice(int location, int rule, int choice) =>
        _game.Choice(analysis.Model.Locations[location].Rules[rule].Choices[choice]);
}

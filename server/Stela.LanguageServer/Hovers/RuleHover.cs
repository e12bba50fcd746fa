using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>A guard, with the abstract states that enable it, or a choice, with where it is safe.</summary>
internal sealed class RuleHover(HoverText text, GameWording game, HoverFacts facts, PlacedRule rule)
{
    private const int GuardLength = 400;

    private readonly AdviceWording _advice = new(text.Cell, game, facts, rule.Location);

    private List<WordedState>? EnablingStates => facts.States(rule.Location.Index)?.Where(state => state.EnabledRules.Any(rule.Includes)).ToList();

    public void WriteGuard()
    {
        if (rule.Bound.Guard is not { } guard)
        {
            return;
        }

        text.Rule();
        if (game.Format == GameFormat.Rpg && rule.Count == 1)
        {
            text.Paragraph($"This branch is taken when {new CodeText(ExprPrinter.Print(guard, GuardLength))}.");
        }
        else if (game.Format == GameFormat.Stela && rule.Bound.IsOtherwise)
        {
            string condition = facts.Abstraction?.Locations[rule.Location.Index].Otherwise ?? ExprPrinter.Print(guard, GuardLength);
            text.Paragraph($"{new CodeText("otherwise")} amounts to {new CodeText(condition)}.");
        }

        switch (EnablingStates)
        {
            case []:
                text.Paragraph($"No abstract state enables this guard.");
                break;
            case { } states:
                text.Heading($"Abstract states that enable this guard");
                StateTable.Write(text, states, state => _advice.OnRule(state, rule));
                break;
            default:
                text.Paragraph($"{facts.WhyNoStates ?? HoverFacts.TooManyStates}");
                break;
        }
    }

    public void WriteChoices(IReadOnlyList<int> choices)
    {
        if (facts.Safety is { } safety)
        {
            text.Rule().Heading($"Where this choice is safe");
            text.List(choices.Zip(safety.Conditions, (choice, condition) => Safety(new(game.Choice(rule.Bound.Choices[choice])), condition, safety.AreExact)));
            text.Paragraph($"Safe means that the system wins from the next state. The guard is taken for granted.");
        }
        else if (EnablingStates is [_, ..] states)
        {
            text.Rule().Heading($"Abstract states that offer this choice");
            StateTable.Write(text, states, state => _advice.OnChoices(state, rule.Index, choices));
            text.Paragraph($"Solve the game to see exactly where the choice is safe.");
        }
    }

    private Phrase Safety(CodeText choice, string condition, bool isExact) => (condition, isExact) switch
    {
        ("true", _) => text.Phrase($"{choice} is always safe"),
        ("false", true) => text.Phrase($"{choice} is never safe"),
        ("false", false) => text.Phrase($"{choice} is not yet proved safe anywhere"),
        (_, true) => text.Phrase($"{choice} is safe iff {new CodeText(condition)}"),
        _ => text.Phrase($"{choice} is safe if {new CodeText(condition)}, and perhaps elsewhere"),
    };
}

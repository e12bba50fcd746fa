using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;
using static Stela.Jobs.ResultWording;

namespace Stela.LanguageServer;

/// <summary>A guard, with the abstract states that enable it, or a choice, with where it is safe.</summary>
internal sealed class RuleHover(HoverText text, GameWording game, HoverFacts facts, PlacedRule rule)
{
    private const int GuardLength = 400;

    private readonly AdviceWording _advice = new(game, facts, rule.Location);

    private List<WordedState>? EnablingStates =>
        facts.States(rule.Location.Index)?.Where(state => state.EnabledRules.Any(rule.Includes)).ToList();

    /// <param name="choices">The choices under the pointer, or none if it is on the guard.</param>
    public void Write(IReadOnlyList<int> choices)
    {
        if (choices.Count == 0)
        {
            WriteGuard();
        }
        else if (facts.Safety is { } safety)
        {
            WriteSafety(choices, safety);
        }
        else if (EnablingStates is [_, ..] states)
        {
            text.Rule().Heading($"Abstract states that offer this choice");
            StateTable.Write(text, facts, states, state => _advice.OnChoices(state, rule.Index, choices));
            if (facts.Report is null)
            {
                text.Paragraph($"Solve the game to see exactly who wins.");
            }
        }
    }

    private static FormattableString Safety(CodeText choice, string condition, bool exact) => (condition, exact) switch
    {
        ("true", _) => Phrase($"{choice} is always safe"),
        ("false", true) => Phrase($"{choice} is never safe"),
        ("false", false) => Phrase($"{choice} is not yet proved safe anywhere"),
        (_, true) => Phrase($"{choice} is safe iff {new CodeText(condition)}"),
        _ => Phrase($"{choice} is safe if {new CodeText(condition)}, and perhaps elsewhere"),
    };

    private void WriteGuard()
    {
        if (rule.Bound.Guard is not { } guard)
        {
            return;
        }

        text.Rule();
        string whole = game.Notation.Print(guard, GuardLength);
        if (game.Format.Rules == RuleStyle.Branching && rule.Count == 1)
        {
            text.Paragraph($"This branch is taken when {new CodeText(whole)}.");
        }
        else if (game.Format.Rules == RuleStyle.Guarded && rule.Bound.IsOtherwise)
        {
            string condition = facts.Abstraction?.Locations[rule.Location.Index].Otherwise ?? whole;
            text.Paragraph($"{new CodeText("otherwise")} amounts to {new CodeText(condition)}.");
        }

        switch (EnablingStates)
        {
            case []:
                text.Paragraph($"No abstract state enables this guard.");
                break;
            case { } states:
                text.Heading($"Abstract states that enable this guard");
                StateTable.Write(text, facts, states, state => _advice.OnRule(state, rule));
                break;
            default:
                text.Paragraph($"{facts.WhyNoStates}");
                break;
        }
    }

    private void WriteSafety(IReadOnlyList<int> choices, ChoiceAnswer safety)
    {
        var names = choices.Select(choice => new CodeText(game.Choice(rule.Bound.Choices[choice])));
        text.Rule().Heading($"Where this choice is safe");
        text.List(names.Zip(safety.Conditions, (name, condition) => Safety(name, condition, safety.AreExact)));
        text.Paragraph($"Safe means that the system wins from the next state. The guard is taken for granted.");
    }
}

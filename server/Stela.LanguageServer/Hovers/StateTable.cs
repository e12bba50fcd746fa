using Stela.Games;
using Stela.Jobs;
using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>Abstract states, each with its winner and the templates' advice.</summary>
internal static class StateTable
{
    private const int MostRows = 10;
    private const int PredicateWidth = 36;

    /// <summary>After a solve the winner is the true one, and the abstraction's own gets a second column.</summary>
    public static void Write(
        HoverText text,
        HoverFacts facts,
        IReadOnlyList<WordedState> states,
        Func<WordedState, FormattableString> advice)
    {
        if (states.Count == 0)
        {
            text.Paragraph($"There is no such abstract state.");
            return;
        }

        IEnumerable<FormattableString> Row(WordedState state)
        {
            yield return $"{new CodeText(Unbroken(state.Predicate))}";
            if (state.Outcome is { } outcome)
            {
                yield return ResultWording.Outcome(outcome);
            }

            yield return ResultWording.Outcome(new(state.Winner));
            yield return advice(state);
        }

        string[] winners = states[0].Outcome is null ? ["Winner"] : ["Winner", "In the abstraction"];
        var shown = FirstOfEachWinner(states);
        text.Table(["Abstract state", .. winners, "Advice"], states.Where(shown.Contains).Select(Row));
        if (states.Count > MostRows)
        {
            var rest = states.Where(state => !shown.Contains(state)).CountBy(Winner);
            string counts = string.Join(", ", rest.Select(winner => $"{winner.Value} {winner.Key}"));
            string more = Wording.Count(states.Count - MostRows, "more state");
            text.Paragraph($"… and {more} ({counts}). {new CodeText("stela explain")} lists them all.");
        }

        if (facts.Note is { } note)
        {
            text.Paragraph($"{note}");
        }
    }

    /// <summary>A long table keeps the first states of each winner, so that a rare one is not cut away.</summary>
    private static HashSet<WordedState> FirstOfEachWinner(IReadOnlyList<WordedState> states)
    {
        var ranked = states.GroupBy(Winner).SelectMany(alike => alike.Index()).OrderBy(state => state.Index);
        return new(ranked.Take(MostRows).Select(state => state.Item), ReferenceEqualityComparer.Instance);
    }

    /// <summary>Long advice would squeeze the first column to a word a line, so it gets no-break spaces.</summary>
    private static string Unbroken(string predicate)
    {
        int end = predicate.Length <= PredicateWidth
            ? predicate.Length
            : Math.Max(0, predicate.LastIndexOf(' ', PredicateWidth));
        return predicate[..end].Replace(' ', '\u00A0') + predicate[end..];
    }

    private static string Winner(WordedState state) => state.Outcome is { Condition: not null }
        ? "in part"
        : (state.Outcome?.Winner ?? state.Winner)?.Name() ?? "undecided";
}

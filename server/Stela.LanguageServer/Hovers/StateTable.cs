using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>Abstract states, each with its winner and the templates' advice.</summary>
internal static class StateTable
{
    private const int MostRows = 10;
    private const int PredicateWidth = 36;

    public static void Write(HoverText text, IReadOnlyList<WordedState> states, Func<WordedState, Phrase> advice)
    {
        if (states.Count == 0)
        {
            text.Paragraph($"There is no such abstract state.");
            return;
        }

        // A long table keeps the first states of each winner, so that a rare one is not cut away.
        var shown = states.GroupBy(state => state.Winner).SelectMany(alike => alike.Index()).OrderBy(pair => pair.Index).Take(MostRows).Select(pair => pair.Item).ToHashSet();
        var cell = text.Cell;
        text.Table(
            ["Abstract state", "Winner", "Advice"],
            states.Where(shown.Contains).Select(state => new[] { cell.Phrase($"{new CodeText(Unbroken(state.Predicate))}"), cell.Phrase($"{Winner(state)}"), advice(state) }));
        if (states.Count > MostRows)
        {
            var rest = states.Where(state => !shown.Contains(state)).CountBy(Winner).Select(pair => $"{pair.Value} {pair.Key}");
            text.Paragraph($"… and {Wording.Count(states.Count - MostRows, "more state")} ({text.Join(", ", rest)}). {new CodeText("stela explain")} lists them all.");
        }
    }

    /// <summary>Long advice would squeeze the first column to a word a line, so the start of a predicate has no-break spaces.</summary>
    private static string Unbroken(string predicate)
    {
        int end = predicate.Length <= PredicateWidth ? predicate.Length : Math.Max(0, predicate.LastIndexOf(' ', PredicateWidth));
        return predicate[..end].Replace(' ', '\u00A0') + predicate[end..];
    }

    private static string Winner(WordedState state) => state.Winner?.Word() ?? "undecided";
}

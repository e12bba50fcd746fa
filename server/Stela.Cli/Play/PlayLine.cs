using System.Globalization;
using System.Text.RegularExpressions;
using Stela.Strategies;

namespace Stela.Cli;

/// <summary>Reads a line that the user typed in <c>stela play</c>.</summary>
internal static partial class PlayLine
{
    /// <exception cref="PlayException">If the line means nothing at this turn.</exception>
    public static PlayRequest Parse(string line, PlayView view)
    {
        Dictionary<string, string> named = [];
        List<string> words = [];
        foreach (Match item in Item().Matches(line))
        {
            if (item.Groups["value"].Success)
            {
                named[item.Groups["word"].Value] = item.Groups["value"].Value;
            }
            else
            {
                words.Add(item.Groups["word"].Value);
            }
        }

        return (words, named.Count) switch
        {
            (["start"] or ["start", _], _) => new("start", words.ElementAtOrDefault(1), named),

            // A comma ends a word, and also joins the locations of several games into one name.
            (["start", .. var parts], _) when view.Locations.Contains(string.Join(',', parts)) =>
                new("start", string.Join(',', parts), named),
            (["undo"], 0) => new("undo"),
            (["run"], 0) => new("run"),
            (["run", var steps], 0) => new("run", Steps: Count(steps)),
            ([], 0) when view.Turn == "choice" => new("choose", Choice: view.Choices.Count == 1 ? 0 : null),
            ([var choice], 0) when view.Turn == "choice" => new("choose", Choice: Count(choice) - 1),
            _ => Values(view, words, named),
        };
    }

    /// <summary>
    /// Inputs or controls, by name or all in order. The session keeps the last values of those not given.
    /// </summary>
    private static PlayRequest Values(PlayView view, List<string> words, Dictionary<string, string> named)
    {
        bool areControls = view.Turn == "controls";
        string action = areControls ? "controls" : "inputs";
        var wanted = areControls ? view.Controls : view.Inputs;
        if (words.Count == 0)
        {
            return new(action, Values: named);
        }

        return named.Count == 0 && view.Turn == action && words.Count == wanted.Count
            ? new(action, Values: wanted.Select(value => value.Name).Zip(words).ToDictionary())
            : throw new PlayException("That is neither a move nor a command. Type 'help' for both.");
    }

    /// <summary>Zero for what is no number, so that the session names the range.</summary>
    private static int Count(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;

    // An item is a word, a name with a value, or a name with a blank value, as the "a=" in "a= b=1".
    // A word or a value has spaces only in backticks, or as an update of TSL such as "[x <- add x y]".
    [GeneratedRegex(
        @"(?:`(?<word>[^`]*)`|(?<word>\[[^\]]*<-[^\]]*\]|[^\s,=]+|=))"
        + @"(?:\s*=(?:\s*(?:`(?<value>[^`]*)`|(?<value>\[[^\]]*<-[^\]]*\]|[^\s,=`]+))"
        + @"(?=,|$|\s(?!\s*=))|(?<value>)))?")]
    private static partial Regex Item();
}

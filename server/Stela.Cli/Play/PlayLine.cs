using System.Globalization;
using System.Text.RegularExpressions;
using Stela.Solver;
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
            (["undo"], 0) => new("undo"),
            (["run"], 0) => new("run"),
            (["run", var steps], 0) => new("run", Steps: Count(steps)),
            ([], 0) when view.Turn == "choice" => new("choose", Choice: view.Choices.Count == 1 ? 0 : null),
            ([var choice], 0) when view.Turn == "choice" => new("choose", Choice: Count(choice) - 1),
            ([], _) => Inputs(view, named),
            (_, 0) when view.Turn == "inputs" && words.Count == view.Inputs.Count => Inputs(view, view.Inputs.Select(input => input.Name).Zip(words).ToDictionary()),
            _ => throw new PlayException("That is neither a move nor a command. Type 'help' for both."),
        };
    }

    /// <summary>Inputs that are not named keep their last values.</summary>
    private static PlayRequest Inputs(PlayView view, Dictionary<string, string> given) =>
        new("inputs", Values: given.UnionBy(view.Inputs.Select(input => KeyValuePair.Create(input.Name, input.Value)), pair => pair.Key).ToDictionary());

    /// <summary>Zero for what is no number, so that the session names the range.</summary>
    private static int Count(string word) => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;

    [GeneratedRegex(@"(?:`(?<word>[^`]*)`|(?<word>[^\s,=]+|=))(?:\s*=\s*(?<value>[^\s,]+))?")]
    private static partial Regex Item();
}

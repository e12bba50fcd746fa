using Stela.Games;
using Stela.Language.Formatting;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>What follows the verdict: each location's winning condition, and a start state that loses.</summary>
internal static class SolutionReport
{
    public static Style StyleOf(Verdict verdict) => verdict switch
    {
        Verdict.Realizable => Style.Green,
        Verdict.Unrealizable => Style.Red,
        _ => Style.Yellow,
    };

    public static void Write(Game game, Solution solution, IReadOnlyList<Hint> hints, TerminalWriter output)
    {
        output.WriteTable([.. game.Locations.Select((location, index) => new[] { $"  {ExprPrinter.Name(location.Name)}:", hints[index].Label })]);
        if (solution.LosingStart is { } values)
        {
            string state = game.Variables.Count == 0 ? "" : " with " + ExprPrinter.Values(game.Variables, values);
            output.WriteLine($"The system loses from {ExprPrinter.Name(game.Locations[game.Start].Name)}{state}.");
        }
    }

    public static void NoteIfUnfinished(Solution solution, Supervisor supervisor, Terminal terminal)
    {
        if (!solution.IsComplete)
        {
            terminal.Complain($"{Solving.WhyUnfinished(supervisor)} What is shown is proved, but some states are undecided.");
        }
    }
}

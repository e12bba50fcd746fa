using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>One game, for people: the verdict at once, then each location's winning condition and a start state that loses.</summary>
internal sealed class TextReport(Terminal terminal, bool verdictOnly) : ISolveReport
{
    public void Announce(Verdict verdict) => terminal.Announce(Words.Of(verdict), StyleOf(verdict));

    public void Write(CheckedFile source, Solution? solution, Supervisor supervisor)
    {
        if (source.Code == ExitCode.NoVerdict || solution?.Verdict == Verdict.Unknown)
        {
            Announce(Verdict.Unknown);
        }

        source.PrintObstacles(terminal);
        if (solution is not null && !verdictOnly)
        {
            WriteRegions(source.File!.Game, solution, Solving.Hints(source.File.Analysis, solution, supervisor), terminal.Out);
            NoteIfUnfinished(solution, supervisor, terminal);
        }
        else if (solution?.Verdict == Verdict.Unknown)
        {
            terminal.Complain(Solving.WhyUnfinished(supervisor));
        }
    }

    public static Style StyleOf(Verdict verdict) => verdict switch
    {
        Verdict.Realizable => Style.Green,
        Verdict.Unrealizable => Style.Red,
        _ => Style.Yellow,
    };

    public static void WriteRegions(Game game, Solution solution, IReadOnlyList<Hint> hints, TerminalWriter output)
    {
        output.WriteTable([.. game.Locations.Select((location, index) => new[] { $"  {Names.Quote(location.Name)}:", hints[index].Label })]);
        if (solution.LosingStart is { } values)
        {
            string state = game.Variables.Count == 0 ? "" : " with " + ExprPrinter.Values(game.Variables, values);
            output.WriteLine($"The system loses from {Names.Quote(game.Locations[game.Start].Name)}{state}.");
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

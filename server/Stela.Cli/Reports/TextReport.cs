using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>
/// One game, for people: the verdict at once, then each location's condition and a start state that loses.
/// </summary>
internal sealed class TextReport(Terminal terminal, bool verdictOnly) : ISolveReport
{
    public void Announce(Verdict verdict) => terminal.Announce(ResultNames.Of(verdict), ResultNames.StyleOf(verdict));

    public void Write(CheckedFile source, Solution? solution, Supervisor supervisor)
    {
        if (source.Code == ExitCode.NoVerdict || solution?.Verdict == Verdict.Unknown)
        {
            Announce(Verdict.Unknown);
        }

        source.PrintObstacles(terminal);
        if (solution is not null && !verdictOnly)
        {
            WriteRegions(source.File!, solution, supervisor);
        }
        else if (solution?.Verdict == Verdict.Unknown)
        {
            terminal.Complain(Solving.WhyUnfinished(source.File!, solution, supervisor));
        }
    }

    public void WriteRegions(GameFile file, Solution solution, Supervisor supervisor)
    {
        var game = file.Game;
        var locations = WordedRegions.Of(file, solution, supervisor, withTerms: false);
        var rows = locations.Select(location => new[] { $"  {Names.Quote(location.Name)}:", location.Hint.Label });
        terminal.Out.WriteTable([.. rows]);
        if (solution.LosingStart is { } values)
        {
            var notation = new Notation(game);
            string state = game.Variables.Count == 0 ? "" : " with " + notation.Values(game.Variables, values);
            terminal.Out.WriteLine($"The system loses from {notation.LocationName(game.Start)}{state}.");
        }

        if (!solution.IsComplete)
        {
            string cause = Solving.WhyUnfinished(file, solution, supervisor);
            terminal.Complain($"{cause} What is shown is proved, but some states are undecided.");
        }

        if (locations.Any(location => location.IsCut))
        {
            terminal.Complain("Some conditions were too long for the limits, and were cut. What is shown is proved.");
        }
    }
}

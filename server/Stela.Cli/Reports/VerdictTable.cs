using Stela.Solver;

namespace Stela.Cli;

/// <summary>A row for each of several games, written as soon as that game is done.</summary>
internal sealed class VerdictTable(IReadOnlyList<string> paths, Terminal terminal) : ISolveReport
{
    private readonly int _nameWidth =
        Math.Max("Game".Length, paths.Max(path => Files.DisplayName(path).Length)) + 2;
    private bool _hasHeader;

    public void Write(CheckedFile source, Solution? solution, Supervisor supervisor)
    {
        source.PrintObstacles(terminal);
        var output = terminal.Out;
        if (!_hasHeader)
        {
            _hasHeader = true;
            output.WriteLine($"{"Game".PadRight(_nameWidth)}{"Verdict",-14}{"Regions",-10}{"Seconds",7}", Style.Bold);
        }

        output.Write(source.Name.PadRight(_nameWidth));
        var style = ResultNames.StyleOf(solution?.Verdict ?? Verdict.Unknown);
        output.Write($"{ResultNames.Outcome(source, solution),-14}", style);
        string regions = solution is null ? "-" : solution.IsComplete ? "complete" : "partial";
        output.WriteLine($"{regions,-10}{supervisor.Elapsed,7:0.00}");
    }
}

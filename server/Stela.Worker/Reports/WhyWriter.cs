using Stela.Diagnosis;
using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Worker;

/// <summary>Prints the formulas in the reasons for a verdict, for <see cref="WhyWording"/>.</summary>
internal static class WhyWriter
{
    public static WhyReport Explain(
        SpecificationSolver solver,
        Analysis analysis,
        Solution solution,
        CancellationToken cancellation)
    {
        var answer = Why.Explain(solver, analysis.Specification!, solution, new(), cancellation);
        using var printer = ConditionPrinter.For(analysis, cancellation);
        var report = Report(analysis, answer, printer);
        return LosingPlay.Of(solver, analysis, answer, cancellation) is { } play
            ? report with { Rounds = [.. LosingPlay.Rounds(play)], Play = PlayJson.Write(play) }
            : report;
    }

    public static WhyReport Report(Analysis analysis, WhyAnswer answer, ConditionPrinter printer)
    {
        var game = analysis.Game!;
        var start = Expr.And(game.StartCondition, game.Locations[game.Start].Invariant);

        // The condition goes into the user's text, so one that would have to be cut is left out.
        string? winningStart = answer.WinningStart is { } winning && !BoundedText.IsHuge(winning)
            ? printer.Print(winning, start)
            : null;
        return new(
            ReportWriter.Of(answer.Verdict),
            answer.Conflict,
            answer.Unneeded,
            answer.Falsifiable,
            answer.IsMinimal,
            answer.IsVacuityDecided,
            answer.LosingStart is { } values ? printer.Notation.Values(game.Variables, values) : null,
            winningStart?.Length <= BoundedText.Length ? winningStart : null,
            Rounds: [],
            Play: null);
    }
}

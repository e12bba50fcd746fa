using Stela.Diagnosis;
using Stela.Games;
using Stela.Jobs;
using Stela.Language;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.Worker;

/// <summary>A short play in which the system holds out against a conflict for as long as it can.</summary>
internal static class LosingPlay
{
    private const int MostRounds = 20;
    private const int MostValues = 12;

    /// <summary>Returns null if the game is not unrealizable, or if the time is up.</summary>
    public static PlayView? Of(
        SpecificationSolver solver,
        Analysis analysis,
        WhyAnswer answer,
        CancellationToken cancellation)
    {
        if (answer is not { Core: { } core, LosingStart: { } start } || cancellation.IsCancellationRequested)
        {
            return null;
        }

        var solution = solver.Solve(core, new() { VerdictOnly = true, WantProof = true }, cancellation: cancellation);
        if (solution.Verdict != Verdict.Unrealizable)
        {
            return null;
        }

        var session = new PlayWording(analysis).NewPlay(core, solution);
        var values = core.Game.Variables.ToDictionary(
            variable => variable.Name,
            variable => core.Game.Print(variable, (solution.LosingStart ?? start)[variable]));
        try
        {
            return session.Apply(new(PlayJob.Start, Values: values), cancellation).Error is null
                ? session.Apply(new("resist", Steps: MostRounds), cancellation)
                : null;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>Words each round in a line.</summary>
    public static IEnumerable<RoundReport> Rounds(PlayView play)
    {
        foreach (var step in play.Trace)
        {
            string?[] parts =
            [
                Values("the environment picks ", step.Inputs),
                Values("the system picks ", step.Controls),
                Values("then ", step.Variables),
                step.To == step.From ? null : $"on to {step.To}",
            ];
            string loop = step.Round == play.LoopStart ? ", where the loop begins" : "";
            string events = string.Join("; ", parts.OfType<string>().DefaultIfEmpty("nothing changes"));
            yield return new(step.From, step.Rule, $"Round {step.Round}{loop}: {events}.");
        }
    }

    private static string? Values(string lead, IReadOnlyList<PlayValue> values)
    {
        var shown = values.Take(MostValues).Select(value => $"{value.Name} = {value.Display}");
        return values.Count == 0 ? null : lead + string.Join(", ", shown) + (values.Count > MostValues ? ", …" : "");
    }
}

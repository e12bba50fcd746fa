using Stela.Language;
using Stela.Solver;

namespace Stela.Worker;

/// <summary>What ended a run from outside.</summary>
internal enum RunLimit
{
    None,
    Time,
    Memory,
    Stopped,
}

/// <summary>Says why a solution is incomplete: the cause, the place and what to try.</summary>
internal static class UnknownWording
{
    /// <summary>Returns null if nothing is missing, or if the run was meant to end at its verdict.</summary>
    public static string? Of(Analysis analysis, Solution? solution, RunLimit limit = RunLimit.None)
    {
        if (solution is { IsComplete: true })
        {
            return null;
        }

        string?[] sentences = [Of(limit), solution?.Obstacle is { } obstacle ? Of(analysis, obstacle) : null];
        return sentences.Any(sentence => sentence is not null) ? string.Join(' ', sentences.OfType<string>()) : null;
    }

    private static string? Of(RunLimit limit) => limit switch
    {
        RunLimit.Time => "The time limit was reached.",
        RunLimit.Memory => "The memory limit was reached.",
        RunLimit.Stopped => "Solving was stopped.",
        _ => null,
    };

    private static string? Of(Analysis analysis, Obstacle obstacle)
    {
        var locations = analysis.Game!.Locations;
        bool hasPlace = obstacle.Location is not null && analysis.Model.Locations.Count > 0;
        string place = hasPlace ? $" at {Wording.Quote(locations[obstacle.Location!.Value].Name)}" : "";
        return obstacle.Cause switch
        {
            UnknownCause.NoConvergence =>
                $"The winning regions{place} were still growing, and no ranking argument covered the loop there. "
                + "Try more time, bounds on the variables that the loop changes, or a narrower start condition.",
            UnknownCause.TooManyCases =>
                $"The conditions{place} split into too many cases. "
                + "Try fewer Booleans, smaller divisors in div and mod, or an invariant that rules cases out.",
            UnknownCause.IntegerMeetsReal =>
                $"A condition{place} mixes integers and reals in a way that no linear formula describes. "
                + "Try giving the variables and inputs that meet there one type.",
            UnknownCause.Z3GaveUp =>
                $"Z3 could not decide a condition{place}. "
                + "Try smaller coefficients and divisors, or bounds on the variables.",
            UnknownCause.FormulaTooLarge =>
                "The automata of the formulas, or their product with the game, are past a limit. "
                + "Try splitting a formula into several, or nesting fewer temporal operators.",
            _ => null,
        };
    }
}

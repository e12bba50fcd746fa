using System.Text.Json;
using Stela.Games;
using Stela.Solver;

namespace Stela.Cli;

/// <summary>The output of <c>why --json</c>. Scripts rely on every name here.</summary>
internal static class WhyJson
{
    public static string Of(CheckedFile source, Solution solution, WhyResult? result, Supervisor supervisor) =>
        JsonLine.OfFile(source, json =>
        {
            json.WriteString("verdict", ResultNames.Of(solution.Verdict).ToLowerInvariant());
            if (supervisor.Stopped is { } reason)
            {
                json.WriteString("stopped", ResultNames.Of(reason));
            }

            if (result is null)
            {
                json.WriteString("cause", Solving.WhyUnfinished(source.File!, solution, supervisor));
            }
            else
            {
                WriteReasons(json, source.File!.Game, result);
            }
        });

    private static void WriteReasons(Utf8JsonWriter json, Game game, WhyResult result)
    {
        var (answer, report) = result;
        WriteLines(json, "conflict", answer.Conflict);
        WriteLines(json, "unneeded", answer.Unneeded);
        json.WriteBoolean("minimal", answer.IsMinimal);
        if (answer.IsVacuityDecided)
        {
            json.WriteBoolean("vacuous", answer.IsVacuous);
        }
        else
        {
            json.WriteNull("vacuous");
        }

        if (answer.LosingStart is { } values)
        {
            json.WriteState("losingStart", game, values);
        }

        if (report.WinningStart is { } condition)
        {
            json.WriteString("winningStart", condition);
        }

        if (report.Rounds.Count > 0)
        {
            json.WriteStartArray("play");
            foreach (var round in report.Rounds)
            {
                json.WriteStringValue(round.Text);
            }

            json.WriteEndArray();
        }
    }

    private static void WriteLines(Utf8JsonWriter json, string name, IEnumerable<int> lines)
    {
        json.WriteStartArray(name);
        foreach (int line in lines)
        {
            json.WriteNumberValue(line);
        }

        json.WriteEndArray();
    }
}

using System.Text.RegularExpressions;
using Xunit.Abstractions;

namespace Stela.LanguageServer.Tests;

/// <summary>
/// Random incremental edits, requests and solves over 20 documents in the real server, without waiting for it in
/// between.
/// </summary>
public sealed partial class LoadTests(ITestOutputHelper output)
{
    private const int Documents = 20;
    private const int EditsPerRound = 500;

    private readonly Dictionary<(string Uri, int Version), string> _texts = [];
    private readonly Truth _truth = new();

    [Fact]
    public async Task The_server_ends_up_as_a_fresh_one_would_and_never_shows_an_old_result_as_current()
    {
        await using var editor = await TestEditor.StartAsync(server: TestServer.Launch());
        (string Text, string Language)[] games =
        [
            (Samples.Trip, "stela"), (Samples.TripRpg, "rpg"),
            (Samples.Trip.Replace("otherwise", "when fuel < 3"), "stela"),
            (Samples.Errand.Replace("pos == 0", "pos == 3"), "stela"),
        ];
        var files = Enumerable.Range(0, Documents)
            .Select(index => Note(editor.Open(games[index % games.Length].Text, games[index % games.Length].Language)))
            .ToList();
        List<long> memory = [];
        foreach (int seed in TestBudget.Seeds(4))
        {
            await RoundAsync(files, new Random(seed));
            foreach (var file in files)
            {
                await file.DiagnosticsAsync();
            }

            memory.Add(editor.Server.Workers.Append(editor.Server.Process.Id).Sum(Processes.ResidentBytes) >> 20);
        }

        foreach (var file in files)
        {
            await CompareWithFreshAsync(editor, file);
        }

        var current = editor.Client.Sent("stela/status").Where(status => !(bool)status["outdated"]!);
        foreach (var status in current.Where(status => status["verdict"]?.ToString() is "realizable" or "unrealizable"))
        {
            _truth.CheckVerdict(_texts[((string)status["uri"]!, (int)status["version"]!)], (string)status["verdict"]!);
        }

        output.WriteLine($"{files.Sum(file => file.Version - 1)} edits, {_truth.HintsChecked} hints");
        output.WriteLine($"{_truth.VerdictsChecked} verdicts; MB after each round: {string.Join(' ', memory)}");
        Assert.True(_truth.HintsChecked >= Documents && _truth.VerdictsChecked >= Documents / 2);
        Assert.All(editor.Messages, message => Assert.StartsWith("Fix ", message));

        // The middle is the baseline, as the first rounds fill the heaps and the solvers' memos.
        Assert.True(
            memory[^1] < memory[memory.Count / 2] * 3 / 2,
            $"Memory keeps growing: {string.Join(' ', memory)} MB");
    }

    private static async Task AnswerOrRefusalAsync(Task<JToken> request, string method)
    {
        var failure = await Record.ExceptionAsync(() => request);
        Assert.True(failure is null or LspError { Code: -32803 }, $"{method}: {failure}");
    }

    private async Task RoundAsync(List<TestFile> files, Random random)
    {
        List<Task> replies = [];
        List<(string Text, Task<JToken> Reply)> graphs = [];
        var file = files[0];
        for (int step = 0; step < EditsPerRound; step++)
        {
            file = random.Next(4) == 0 ? files[random.Next(files.Count)] : file;
            Edit(file, random);
            file.Cursor = random.Next(file.Text.Length);
            var requests = Requests.AtCursor(file).ToList();
            var (method, more) = requests[random.Next(requests.Count)];
            replies.Add(random.Next(12) switch
            {
                0 => file.RunAsync("stela.cancel"),
                < 3 => file.RunAsync("stela.solve"),
                < 6 => AnswerOrRefusalAsync(file.RequestAsync(method, more), method),
                _ => Task.CompletedTask,
            });
            if (random.Next(10) == 0)
            {
                // A pause lets some solves finish, so that there are results that could go stale.
                await file.DiagnosticsAsync();
            }

            graphs.Add((file.Text, file.RequestAsync("stela/graph")));
        }

        await Task.WhenAll(replies);
        foreach (var (text, reply) in graphs)
        {
            CheckHints(text, await reply);
        }
    }

    private void CheckHints(string text, JToken graph)
    {
        foreach (var node in graph["nodes"]!.Where(node => node["hint"] is not null && !(bool)graph["status"]!["outdated"]!))
        {
            _truth.CheckHint(text, (string)node["name"]!, (string)node["hint"]!);
        }
    }

    /// <summary>Changes a bound, moves the layout, makes a typing error or takes it back.</summary>
    private void Edit(TestFile file, Random random)
    {
        Match Any(Regex pattern) =>
            pattern.Matches(file.Text) is { Count: > 0 } all ? all[random.Next(all.Count)] : Match.Empty;

        var (place, text) = (file.Text.Contains('#') && random.Next(4) > 0 ? -1 : random.Next(4)) switch
        {
            -1 => (Any(Slip()), ""),
            0 => (Any(Gap()), new[] { " ", "\r\n", "\n\t" }[random.Next(3)]),
            1 => (Any(Gap()), " #😀 "),
            _ => (Any(Bound()), $"{random.Next(2, 13)}"),
        };
        file.Edit(place.Index, place.Index + place.Length, place.Success ? text : "");
        Note(file);
    }

    private async Task CompareWithFreshAsync(TestEditor editor, TestFile file)
    {
        static IEnumerable<string> Findings(List<JToken> diagnostics) => diagnostics
            .Where(diagnostic => (string?)diagnostic["code"] != "conflict")
            .Select(diagnostic => $"{diagnostic["code"]} {diagnostic["range"]}");

        var fresh = Note(editor.Open(file.Text, file.Uri.Split('.')[^1]));
        Assert.Equal(Findings(await fresh.DiagnosticsAsync()), Findings(await file.DiagnosticsAsync()));
        fresh.Close();
        if ((await file.DiagnosticsAsync()).All(diagnostic => (int)diagnostic["severity"]! > 1))
        {
            await file.RunAsync("stela.solve");
            await file.StatusAsync(status => (bool)status["complete"]! && !(bool)status["outdated"]!);
            CheckHints(file.Text, await file.RequestAsync("stela/graph"));
        }
    }

    private TestFile Note(TestFile file)
    {
        _texts[(file.Uri, file.Version)] = file.Text;
        return file;
    }

    [GeneratedRegex("#😀 ")]
    private static partial Regex Slip();

    // Not inside a comment, where a line break would leave an error for good.
    [GeneratedRegex(@"(?<!//.*)\s+")]
    private static partial Regex Gap();

    [GeneratedRegex(@"(?<=(=|<|>= fuel)\s+)\d+")]
    private static partial Regex Bound();
}

using System.Text.RegularExpressions;
using Xunit.Abstractions;

namespace Stela.LanguageServer.Tests;

/// <summary>
/// Every request at every position of damaged examples. Only a refusal in words may stand in for an answer.
/// </summary>
public sealed partial class FuzzTests(ITestOutputHelper output)
{
    private static readonly string[] Scraps =
    [
        "{", "}", "(", ")", "`", "->", "|", "/*", "\r\n", "😀", "\ud83d", "\0", " otherwise ", " if ", " else ", " 0 ",
        "-", " location ", " sys ",
    ];

    [Fact]
    public async Task No_request_crashes_or_hangs_anywhere()
    {
        var examples = Repository.Games("examples");
        await using var editor = await TestEditor.StartAsync(settings: new { solve = new { timeout = 2, delay = 0 } });
        var (files, requests) = (0, 0);
        foreach (int seed in TestBudget.Seeds(3))
        {
            var random = new Random(seed);
            string path = examples[seed * 3 % examples.Count];
            string text = CommentLine().Replace(await File.ReadAllTextAsync(path), "");
            for (int damage = seed % 3 == 0 ? random.Next(2) : random.Next(1, 6); damage > 0; damage--)
            {
                text = Mutate(text, random);
            }

            var file = await editor.OpenAsync(text, Path.GetExtension(path)[1..]);
            requests += await SendAsync(file, Requests.OnWhole(file), seed);
            foreach (int offset in TestBudget.Offsets(file.Text.Length, seed))
            {
                file.Cursor = offset;
                requests += await SendAsync(file, Requests.AtCursor(file), seed);
            }

            file.Close();
            files++;
        }

        Assert.Empty(editor.Messages);
        Assert.Empty(editor.Client.Sent("window/logMessage"));
        output.WriteLine($"{requests} requests on {files} files");
    }

    private static string Mutate(string text, Random random)
    {
        var words = Word().Matches(text);
        if (words.Count == 0)
        {
            return text;
        }

        var word = words[random.Next(words.Count)];
        string replacement = random.Next(6) switch
        {
            0 => "",
            1 => Scraps[random.Next(Scraps.Length)],
            2 => word.Value + Scraps[random.Next(Scraps.Length)],
            3 => string.Concat(text.Skip(word.Index).Take(random.Next(60))) + word.Value,
            _ => words[random.Next(words.Count)].Value,
        };
        return text[..word.Index] + replacement + (random.Next(20) == 0 ? "" : text[(word.Index + word.Length)..]);
    }

    private static async Task<int> SendAsync(
        TestFile file,
        IEnumerable<(string Method, object? More)> requests,
        int seed)
    {
        async Task SendOneAsync(string method, object? more)
        {
            string place = $"{method} with seed {seed} at offset {file.Cursor}";
            try
            {
                var reply = await file.RequestAsync(method, more);
                Assert.All(
                    reply.SelectTokens("$..range"),
                    range =>
                        Assert.True(
                            file.Offset(range["start"]) <= file.Offset(range["end"])
                                && file.Offset(range["end"]) <= file.Text.Length,
                            $"{place} gave {range}"));
            }
            catch (LspError error)
            {
                Assert.True(
                    error.Code == -32803 && !error.Message.Contains("fault of its own"),
                    $"{place}: {error.Message}");
            }
        }

        var sent = requests.Select(request => SendOneAsync(request.Method, request.More)).ToList();
        await Task.WhenAll(sent);
        return sent.Count;
    }

    [GeneratedRegex(@"^\s*(//|;).*\n", RegexOptions.Multiline)]
    private static partial Regex CommentLine();

    [GeneratedRegex(@"\w+|[^\w\s]")]
    private static partial Regex Word();
}

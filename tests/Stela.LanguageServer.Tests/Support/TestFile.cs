using System.Text.RegularExpressions;

namespace Stela.LanguageServer.Tests;

/// <summary>A document that is open in a <see cref="TestEditor"/>.</summary>
internal sealed partial class TestFile
{
    private readonly LspClient _client;
    private int _changedAt;

    public TestFile(LspClient client, string uri, string language, string text)
    {
        (_client, Uri, _changedAt) = (client, uri, client.Mark);
        Cursor = Math.Max(0, text.IndexOf("$0", StringComparison.Ordinal));
        Text = text.Replace("$0", "");
        client.Notify(
            "textDocument/didOpen",
            new { textDocument = new { uri, languageId = language, version = Version, text = Text } });
    }

    public string Uri { get; }

    public string Text { get; private set; }

    public int Version { get; private set; } = 1;

    public int Cursor { get; set; }

    public object WholeRange => Range(0, Text.Length);

    public object Position(int offset)
    {
        var ends = LineEnd().Matches(Text[..offset]);
        return new { line = ends.Count, character = offset - (ends.Count == 0 ? 0 : ends[^1].Index + ends[^1].Length) };
    }

    public object Range(int start, int end) => new { start = Position(start), end = Position(end) };

    public int Offset(JToken? position) =>
        LineEnd().Matches(Text).Select(end => end.Index + end.Length).Prepend(0).ElementAt((int)position!["line"]!)
            + (int)position["character"]!;

    /// <summary>The text in a range that the server gave.</summary>
    public string At(JToken? range) => Text[Offset(range!["start"])..Offset(range["end"])];

    /// <summary>Puts the cursor at the start of the first occurrence.</summary>
    public TestFile On(string text)
    {
        Cursor = IndexOf(text);
        return this;
    }

    public void Replace(string old, string replacement) => Edit(IndexOf(old), IndexOf(old) + old.Length, replacement);

    public void Edit(int start, int end, string text) =>
        Change(new { range = Range(start, end), text }, Text[..start] + text + Text[end..]);

    public void SetText(string text) => Change(new { text }, text);

    /// <summary>Applies a workspace edit, or a list of text edits.</summary>
    public void Apply(JToken edit)
    {
        var edits = (edit as JArray ?? edit["changes"]![Uri]!)
            .Select(one => (
                Start: Offset(one["range"]!["start"]),
                End: Offset(one["range"]!["end"]),
                Text: (string)one["newText"]!));
        foreach (var (start, end, text) in edits.OrderBy(one => one.Start).Reverse().ToList())
        {
            Edit(start, end, text);
        }
    }

    public void Close() => _client.Notify("textDocument/didClose", new { textDocument = new { uri = Uri } });

    /// <summary>Sends the document and the cursor's position, and any further params.</summary>
    public Task<JToken> RequestAsync(string method, object? more = null)
    {
        var parameters = JObject.FromObject(
            new { textDocument = new { uri = Uri }, position = Position(Math.Min(Cursor, Text.Length)) });
        parameters.Merge(LspClient.ToJson(more ?? new { }));
        return _client.RequestAsync(method, parameters);
    }

    public Task<JToken> RunAsync(string command) =>
        _client.RequestAsync("workspace/executeCommand", new { command, arguments = new[] { Uri } });

    /// <summary>The first status of this version that matches.</summary>
    public Task<JToken> StatusAsync(Func<JToken, bool> matches, int since = 0) => _client.WaitAsync(
        "stela/status",
        status => (string?)status["uri"] == Uri && (int)status["version"]! == Version && matches(status),
        Math.Max(since, _changedAt));

    public Task<JToken> StateAsync(string state, int since = 0) =>
        StatusAsync(status => (string?)status["state"] == state, since);

    /// <summary>The final diagnostics of this version.</summary>
    public async Task<List<JToken>> DiagnosticsAsync()
    {
        await StatusAsync(status => !(bool)status["checking"]!);
        return [.. Published(_changedAt).Last(list => (int?)list["version"] == Version)["diagnostics"]!];
    }

    public async Task<List<string>> CodesAsync() =>
        [.. (await DiagnosticsAsync()).Select(diagnostic => (string)diagnostic["code"]!)];

    public IEnumerable<JToken> Published(int since) =>
        _client.Sent("textDocument/publishDiagnostics", since).Where(list => (string?)list["uri"] == Uri);

    /// <summary>Clicks Solve, and gives the status at the end of the run.</summary>
    public async Task<JToken> SolveAsync()
    {
        int mark = _client.Mark;
        await RunAsync("stela.solve");
        var started = await StateAsync("solving", mark);
        return await StatusAsync(
            status => (string?)status["state"] != "solving",
            mark + _client.Since(mark).FindIndex(message => message["params"] == started));
    }

    /// <summary>Each hint's label without its mark, by the location that its line declares.</summary>
    public async Task<Dictionary<string, string>> HintsAsync() =>
        (await RequestAsync("textDocument/inlayHint", new { range = WholeRange }))
        .ToDictionary(
            hint => LastLocation().Match(Text[..Offset(hint["position"])]).Groups[1].Value,
            hint => WinnerMark().Replace((string)hint["label"]!, ""));

    /// <summary>The titles of the lenses on the line where the text first occurs.</summary>
    public async Task<List<string>> LensesAsync(string text) =>
    [
        .. from lens in await RequestAsync("textDocument/codeLens")
           where JToken.DeepEquals(lens["range"]!["start"]!["line"], LspClient.ToJson(Position(IndexOf(text)))["line"])
           select (string)lens["command"]!["title"]!,
    ];

    /// <summary>Asks again while the server says that the abstract states are on their way.</summary>
    public async Task<string?> HoverAsync()
    {
        string? text;
        do
        {
            text = (string?)(await RequestAsync("textDocument/hover")).SelectToken("contents.value");
        }
        while (text?.Contains("still being computed", StringComparison.Ordinal) == true);
        return text?.Replace('\u00A0', ' ');
    }

    public async Task<List<JToken>> ActionsAsync(params string[] only) =>
        [
            .. await RequestAsync(
                "textDocument/codeAction",
                new
                {
                    range = Range(Cursor, Cursor),
                    context = new { diagnostics = new JArray(), only = only.Length == 0 ? null : only },
                }),
        ];

    private int IndexOf(string text) =>
        Text.IndexOf(text, StringComparison.Ordinal) is >= 0 and var index
            ? index
            : throw new ArgumentException($"'{text}' is not in the file.");

    private void Change(object change, string text)
    {
        (Text, _changedAt) = (text, _client.Mark);
        _client.Notify(
            "textDocument/didChange",
            new { textDocument = new { uri = Uri, version = ++Version }, contentChanges = new[] { change } });
    }

    [GeneratedRegex(@"\bloc(?:ation)?\s+(\w+)", RegexOptions.RightToLeft)]
    private static partial Regex LastLocation();

    [GeneratedRegex("[✓✗◐?] ")]
    private static partial Regex WinnerMark();

    [GeneratedRegex("\r\n|\r|\n")]
    private static partial Regex LineEnd();
}

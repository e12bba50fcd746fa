using System.Globalization;
using System.Text;
using Newtonsoft.Json;

namespace Stela.LanguageServer.Tests;

internal sealed class LspError(JToken error) : Exception((string?)error["message"])
{
    public int Code { get; } = (int)error["code"]!;
}

/// <summary>
/// An LSP client on a pair of streams. It shares no code with the server, and keeps every message in its order.
/// </summary>
internal sealed class LspClient
{
    /// <summary>Only a hang should reach this.</summary>
    public static readonly TimeSpan Deadline = TimeSpan.FromSeconds(60);

    private readonly Stream _toServer;
    private readonly List<JObject> _received = [];
    private readonly Lock _writing = new();
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Exception? _ended;
    private int _lastId;

    public LspClient(Stream toServer, Stream fromServer)
    {
        _toServer = toServer;
        new Thread(() => Read(new BufferedStream(fromServer))) { IsBackground = true }.Start();
    }

    /// <summary>Gives the result of a request from the server.</summary>
    public Func<JObject, JToken?> Answer { get; set; } = _ => null;

    /// <summary>The number of messages so far: a mark from which to wait or to look.</summary>
    public int Mark => Locked(() => _received.Count);

    public static JToken ToJson(object? value) => value is null ? JValue.CreateNull() : JToken.FromObject(value);

    public List<JObject> Since(int mark) => Locked(() => _received[mark..]);

    /// <summary>The params of the notifications and requests with this method.</summary>
    public List<JToken> Sent(string method, int since = 0) =>
        [.. Since(since).Where(message => (string?)message["method"] == method).Select(message => message["params"]!)];

    public void SendRaw(string text)
    {
        lock (_writing)
        {
            _toServer.Write(Encoding.UTF8.GetBytes(text));
            _toServer.Flush();
        }
    }

    public void SendBody(string body) => SendRaw($"Content-Length: {Encoding.UTF8.GetByteCount(body)}\r\n\r\n{body}");

    public void Notify(string method, object? parameters = null) =>
        Send(new { jsonrpc = "2.0", method, @params = parameters });

    public Task<JToken> RequestAsync(string method, object? parameters = null) =>
        RequestAsync(method, parameters, out _);

    public Task<JToken> RequestAsync(string method, object? parameters, out int id)
    {
        int mark = Mark;
        id = Interlocked.Increment(ref _lastId);
        Send(new { jsonrpc = "2.0", id, method, @params = parameters });
        return ResultAsync(id, mark);
    }

    public async Task<JToken> WaitAsync(string method, Func<JToken, bool> matches, int since = 0) =>
        (
            await WaitAsync(
                message => (string?)message["method"] == method && matches(message["params"]!),
                since))["params"]!;

    public async Task<JObject> WaitAsync(Func<JObject, bool> matches, int since)
    {
        using var deadline = new CancellationTokenSource(Deadline);
        while (true)
        {
            var (news, changed, ended) = Locked(() => (_received[since..], _changed.Task, _ended));
            if (news.Find(message => matches(message)) is { } found)
            {
                return found;
            }

            since += news.Count;
            await changed.WaitAsync(ended is null ? deadline.Token : new(canceled: true))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (ended is not null || deadline.IsCancellationRequested)
            {
                throw new TimeoutException(
                    "The message did not come. The last were:\n"
                        + string.Join('\n', Since(0).TakeLast(12).Select(m => m.ToString(Formatting.None))),
                    ended);
            }
        }
    }

    public void CloseInput() => _toServer.Dispose();

    private async Task<JToken> ResultAsync(int id, int mark)
    {
        var response =
            await WaitAsync(message => !message.ContainsKey("method") && JToken.DeepEquals(message["id"], id), mark);
        return response["error"] is { } error
            ? throw new LspError(error)
            : response["result"] ?? throw new InvalidDataException("A response needs a result.");
    }

    private void Send(object message) =>
        SendBody(
            JsonConvert.SerializeObject(
                message,
                new JsonSerializerSettings { StringEscapeHandling = StringEscapeHandling.EscapeNonAscii }));

    private T Locked<T>(Func<T> read)
    {
        lock (_received)
        {
            return read();
        }
    }

    private void Read(Stream stream)
    {
        try
        {
            while (true)
            {
                var message = ReadMessage(stream);
                Publish(() => _received.Add(message));
                if (message.ContainsKey("method") && message["id"] is { } id)
                {
                    Reply(id, Answer(message));
                }
            }
        }
        catch (Exception exception)
        {
            Publish(() => _ended = exception);
        }
    }

    private void Reply(JToken id, JToken? result)
    {
        try
        {
            Send(new { jsonrpc = "2.0", id, result });
        }
        catch (Exception exception) when (exception is IOException or InvalidOperationException)
        {
            // The test has closed the input on purpose, and still reads.
            return;
        }
    }

    private void Publish(Action change)
    {
        lock (_received)
        {
            change();
            _changed.SetResult();
            _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }
    }

    // Strict, so that a stray byte on the server's output fails the test.
    private static JObject ReadMessage(Stream stream)
    {
        string header = "";
        while (!header.EndsWith("\r\n\r\n", StringComparison.Ordinal))
        {
            header += stream.ReadByte() is >= 0 and var next ? (char)next : throw new EndOfStreamException();
        }

        Assert.StartsWith("Content-Length: ", header, StringComparison.Ordinal);
        byte[] body = new byte[int.Parse(header["Content-Length: ".Length..], CultureInfo.InvariantCulture)];
        stream.ReadExactly(body);
        return JObject.Load(
            new JsonTextReader(
                new StringReader(Encoding.UTF8.GetString(body)))
            { DateParseHandling = DateParseHandling.None });
    }
}

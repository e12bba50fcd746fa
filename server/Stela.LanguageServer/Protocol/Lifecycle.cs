using System.Diagnostics;
using System.IO.Pipelines;
using Newtonsoft.Json.Linq;

namespace Stela.LanguageServer;

/// <summary>Admits the client's messages as the stage of the connection allows: before <c>initialize</c>, running, after <c>shutdown</c>.</summary>
internal sealed class Lifecycle(PipeWriter output, Func<IWorkerProcess> startWorker) : IAsyncDisposable
{
    private readonly TaskCompletionSource _clientDied = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource _watching = new();
    private Connection? _connection;

    public bool WasShutDown { get; private set; }

    /// <summary>Ends at <c>exit</c>, at the end of the input, or when the client's process is gone.</summary>
    public async Task RunAsync(Stream input) => await await Task.WhenAny(ReadAsync(input), _clientDied.Task);

    public async ValueTask DisposeAsync()
    {
        await _watching.CancelAsync();
        _watching.Dispose();
        if (_connection is not null)
        {
            await _connection.DisposeAsync();
        }
    }

    private async Task ReadAsync(Stream input)
    {
        await foreach (var json in Framing.ReadAsync(input))
        {
            try
            {
                switch (Message.From(json))
                {
                    case { Method: "exit" }:
                        return;
                    case { } message:
                        await AdmitAsync(message);
                        break;
                }
            }
            catch (RequestFailedException failure)
            {
                await ReplyAsync(Message.Failure(Message.IdOf(json), failure));
            }
        }
    }

    private async Task AdmitAsync(Message message)
    {
        switch (message, _connection)
        {
            case ({ IsRequest: true }, _) when WasShutDown:
                throw new RequestFailedException("The server has been shut down.", RpcCode.InvalidRequest);
            case ({ IsRequest: true, Method: "initialize" }, null):
                var profile = new ClientProfile(message.Parameters);
                _ = WatchAsync(profile.ProcessId);
                _connection = new(output, profile, startWorker);
                await _connection.InitializeAsync(message.Id!);
                break;
            case ({ IsRequest: true }, null):
                throw new RequestFailedException("The first request must be initialize.", RpcCode.ServerNotInitialized);
            case ({ IsRequest: true, Method: "initialize" }, _):
                throw new RequestFailedException("The server is initialized already.", RpcCode.InvalidRequest);
            case ({ IsRequest: true, Method: "shutdown" }, { Workspace: var workspace }):
                WasShutDown = true;
                await workspace.Loop.RunAsync(workspace.Dispose);
                await ReplyAsync(Message.Success(message.Id!));
                break;
            case ({ IsRequest: false, Method: "initialized" }, { Workspace: var workspace }):
                workspace.Loop.Start(() => workspace.ConfigureAsync(null));
                break;
            case (_, { } connection) when !WasShutDown:
                await connection.ReceiveAsync(message);
                break;
        }
    }

    private async Task ReplyAsync(JObject response)
    {
        if (_connection is null)
        {
            await Framing.WriteAsync(output, response);
        }
        else
        {
            _connection.Send(response);
        }
    }

    private async Task WatchAsync(int? processId)
    {
        using var client = Find(processId);
        if (client is not null)
        {
            await client.WaitForExitAsync(_watching.Token);
            _clientDied.TrySetResult();
        }
    }

    // A client in another container names a process that does not exist here. Then the end of the input must do.
    private static Process? Find(int? processId)
    {
        try
        {
            return processId > 0 ? Process.GetProcessById(processId.Value) : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}

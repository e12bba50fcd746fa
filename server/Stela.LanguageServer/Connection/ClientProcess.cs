using System.Diagnostics;

namespace Stela.LanguageServer;

/// <summary>Watches the editor's process, which the command line or <c>initialize</c> may name.</summary>
internal sealed class ClientProcess : IDisposable
{
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource _watching = new();

    public Task Ended => _ended.Task;

    public void Watch(long? processId) => _ = WatchAsync(processId);

    public void Dispose()
    {
        _watching.Cancel();
        _watching.Dispose();
    }

    // A client in another container names a process that does not exist here. Then the end of the input must do.
    private static Process? Find(long? processId)
    {
        try
        {
            return processId is > 0 and <= int.MaxValue ? Process.GetProcessById((int)processId) : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private async Task WatchAsync(long? processId)
    {
        using var client = Find(processId);
        if (client is not null)
        {
            await client.WaitForExitAsync(_watching.Token);
            _ended.TrySetResult();
        }
    }
}

using System.IO.Pipelines;
using Stela.Jobs;
using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>The language server: <c>stela lsp</c>.</summary>
internal static class ServerHost
{
    /// <summary>Replies that are under way get this long, for a client that closes its end without waiting.</summary>
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(100);

    /// <param name="clientProcessId">The server ends when this process does.</param>
    /// <returns>The exit code: 0 after <c>shutdown</c>, and 1 otherwise.</returns>
    public static int Run(Stream input, Stream output, int? clientProcessId = null)
    {
        // A stray line on standard output would corrupt the protocol.
        Console.SetOut(Console.Error);

        // VS Code delays its lens updates by as long as the first ones took, so the reader is compiled meanwhile.
        _ = LargeStack.RunAsync(() => GameId.Of(Analysis.Of(WarmUpJob.Text.Text, WarmUpJob.Text.Format)));
        return Task.Run(() => RunAsync(input, output, WorkerProcess.Start, clientProcessId)).GetAwaiter().GetResult();
    }

    public static async Task<int> RunAsync(
        Stream input,
        Stream output,
        Func<IWorkerProcess> startWorker,
        int? clientProcessId = null)
    {
        Pipe outgoing = new(new(pauseWriterThreshold: 0, useSynchronizationContext: false));
        var writing = outgoing.Reader.CopyToAsync(PipeWriter.Create(output));
        using var client = new ClientProcess();
        client.Watch(clientProcessId);
        await using var host = new OmniSharpHost(outgoing.Writer, startWorker);
        var lifecycle = new Lifecycle(host, client);
        var reading = lifecycle.ReadAsync(input);
        if (await Task.WhenAny(reading, writing, client.Ended) == reading)
        {
            await reading;
            await Task.Delay(Linger);
        }

        return lifecycle.WasShutDown ? 0 : 1;
    }
}

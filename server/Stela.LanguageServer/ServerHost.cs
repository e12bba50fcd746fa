using System.IO.Pipelines;
using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>The language server: <c>stela lsp</c>.</summary>
internal static class ServerHost
{
    /// <summary>Replies that are under way get this long, for a client that sends its last messages without waiting.</summary>
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(100);

    /// <returns>The exit code: 0 after <c>shutdown</c>, and 1 otherwise.</returns>
    public static int Run(Stream input, Stream output)
    {
        // A stray line on standard output would corrupt the protocol.
        Console.SetOut(Console.Error);

        // VS Code delays its lens updates by as long as the first ones took, so the reader gets ready while OmniSharp starts.
        _ = LargeStack.RunAsync(() => GameId.Of(Analysis.Of(WarmUpJob.Game, GameFormat.Stela)));
        return Task.Run(() => RunAsync(input, output, WorkerProcess.Start)).GetAwaiter().GetResult();
    }

    public static async Task<int> RunAsync(Stream input, Stream output, Func<IWorkerProcess> startWorker)
    {
        Pipe outgoing = new(new(pauseWriterThreshold: 0, useSynchronizationContext: false));
        var writing = outgoing.Reader.CopyToAsync(PipeWriter.Create(output));
        var lifecycle = new Lifecycle(outgoing.Writer, startWorker);
        await using (lifecycle)
        {
            var reading = lifecycle.RunAsync(input);
            if (await Task.WhenAny(reading, writing) == reading)
            {
                await reading;
                await Task.Delay(Linger);
            }
        }

        return lifecycle.WasShutDown ? 0 : 1;
    }
}

using System.Collections.Concurrent;
using System.Diagnostics;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.LanguageServer;

/// <summary>
/// The process in which Z3 runs: <c>stela worker</c>. Each job has a thread, so a hard one holds up no other, and the reader
/// is always free to see a cancellation or the end of its input.
/// </summary>
internal sealed class WorkerHost(Stream output)
{
    public const string CommandName = "worker";

    private readonly ConcurrentDictionary<long, CancellationTokenSource> _running = [];
    private readonly Dictionary<int, WorkerDocument> _documents = [];
    private readonly Lock _writing = new();

    public static int Run(Stream input, Stream output)
    {
        Console.SetOut(Console.Error);
        var host = new WorkerHost(output);
        host.ServeAsync(input).GetAwaiter().GetResult();

        // The input ends however the server does, SIGKILL included. An orderly exit could wait for a thread inside Z3.
        if (!host._running.IsEmpty)
        {
            Process.GetCurrentProcess().Kill();
        }

        return 0;
    }

    public async Task ServeAsync(Stream input)
    {
        await foreach (var (id, job) in JobWire.ReadAsync(input, JobWire.Default.JobRequest))
        {
            if (job is null)
            {
                _ = _running.GetValueOrDefault(id)?.CancelAsync();
                continue;
            }

            if (!_documents.TryGetValue(job.Document, out var document))
            {
                _documents[job.Document] = document = new();
            }

            if (job is ForgetJob)
            {
                _documents.Remove(job.Document);
            }

            var cancellation = (_running[id] = new()).Token;
            _ = LargeStack.RunAsync(() =>
            {
                Reply(id, job, document, cancellation);
                return _running.TryRemove(id, out _);
            });
        }

        foreach (var running in _running.Values)
        {
            _ = running.CancelAsync();
        }
    }

    private static Failure? FailureOf(Job job, Exception exception)
    {
        switch (exception)
        {
            case OperationCanceledException:
                return null;
            case NoControllerException or ConversionException:
                return new(exception.Message);
            case Z3MissingException:
                return new(exception.Message, IsFatal: true);
            default:
                Console.Error.WriteLine(exception);
                return job is WarmUpJob
                    ? new($"Stela cannot work with this Z3 library: {exception.Message} Install Z3 4.8.12 or later.", IsFatal: true)
                    : new($"Stela ran into a fault of its own: {exception.Message} The server's log has the details.");
        }
    }

    /// <summary>Every job gets a final reply, even one whose answer cannot be written.</summary>
    private void Reply(long id, Job job, WorkerDocument document, CancellationToken cancellation)
    {
        try
        {
            Send(new(id, IsFinal: true, document.Run(job, partial => Send(new(id, IsFinal: false, partial)), cancellation)));
        }
        catch (Exception exception)
        {
            Send(new(id, IsFinal: true, FailureOf(job, exception)));
        }
    }

    private void Send(JobReply reply)
    {
        lock (_writing)
        {
            JobWire.Write(output, reply, JobWire.Default.JobReply);
        }
    }
}

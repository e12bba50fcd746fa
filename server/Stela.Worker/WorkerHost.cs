using System.Collections.Concurrent;
using System.Diagnostics;
using Stela.Jobs;
using Stela.Language;
using Stela.Logic;
using Stela.Strategies;

namespace Stela.Worker;

/// <summary>
/// The process in which Z3 runs: <c>stela worker</c>. Each job has a thread, so a hard one holds up no other, and the
/// reader is always free to see a cancellation or the end of its input.
/// </summary>
internal sealed class WorkerHost(Stream output)
{
    public const string CommandName = JobWire.WorkerCommand;

    private readonly ConcurrentDictionary<long, CancellationTokenSource> _running = [];
    private readonly Dictionary<int, WorkerDocument> _documents = [];
    private readonly Lock _writing = new();

    public static int Run(Stream input, Stream output)
    {
        Console.SetOut(Console.Error);
        var host = new WorkerHost(output);
        host.ServeAsync(input).GetAwaiter().GetResult();

        // The input ends however the server does. An orderly exit could wait for a thread that is inside Z3.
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
            }
            else
            {
                Start(id, job);
            }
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
            case NoControllerException or ConversionException or SymbolicConstantException:
                return new(exception.Message);
            case Z3MissingException:
                return new(exception.Message, IsFatal: true);
        }

        Console.Error.WriteLine(exception);
        string reason = exception.Message;
        return job is WarmUpJob
            ? new($"Stela cannot work with this Z3 library: {reason} Install Z3 4.8.12 or later.", IsFatal: true)
            : new($"Stela ran into a fault of its own: {reason} The server's log has the details.");
    }

    private void Start(long id, Job job)
    {
        var document = _documents.GetValueOrDefault(job.Document) ?? new();
        _documents[job.Document] = document;
        if (job is ForgetJob)
        {
            _documents.Remove(job.Document);
        }

        var cancellation = new CancellationTokenSource();
        _running[id] = cancellation;
        _ = LargeStack.RunAsync(() =>
        {
            Reply(id, job, document, cancellation.Token);
            return _running.TryRemove(id, out _);
        });
    }

    /// <summary>Every job gets a final reply, even one whose answer cannot be written.</summary>
    private void Reply(long id, Job job, WorkerDocument document, CancellationToken cancellation)
    {
        try
        {
            var answer = document.Run(job, partial => Send(new(id, IsFinal: false, partial)), cancellation);
            Send(new(id, IsFinal: true, answer));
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

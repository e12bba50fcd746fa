using Stela.Jobs;

namespace Stela.LanguageServer;

/// <summary>A running <c>stela worker</c>. Disposing of it kills it.</summary>
internal interface IWorkerProcess : IDisposable
{
    long MemoryBytes { get; }

    /// <summary>Returns at once, even if the process does not read.</summary>
    void Send(JobRequest request);

    /// <summary>The replies, until the process ends.</summary>
    IAsyncEnumerable<JobReply> ReadAsync();
}

/// <summary>A job failed, or the worker did. The message is for the user.</summary>
internal sealed class WorkerFailedException(string message) : RequestFailedException(message);

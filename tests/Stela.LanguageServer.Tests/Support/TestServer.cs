using System.Diagnostics;
using System.IO.Pipelines;
using Stela.Worker;

namespace Stela.LanguageServer.Tests;

/// <summary>A language server, in this process or as the real program, and a client connected to it.</summary>
internal sealed class TestServer(LspClient client, Task<int> exitCode, Process? process) : IAsyncDisposable
{
    public static string Executable { get; } =
        Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "stela.exe" : "stela");

    public LspClient Client => client;

    public Task<int> ExitCode => exitCode.WaitAsync(LspClient.Deadline);

    public Process Process => process!;

    /// <summary>The server's child processes, oldest first: the worker for checks, then the one for solving.</summary>
    public List<int> Workers => [.. Processes.ChildrenOf(Process.Id)];

    /// <summary>The workers are threads here, which is quicker and otherwise alike.</summary>
    public static TestServer InProcess(Func<IWorkerProcess>? startWorker = null, int? clientProcessId = null)
    {
        Pipe input = NewPipe(), output = NewPipe();
        async Task<int> RunAsync()
        {
            int code = await ServerHost.RunAsync(
                input.Reader.AsStream(),
                output.Writer.AsStream(),
                startWorker ?? (() => new ThreadWorker()),
                clientProcessId);
            await output.Writer.CompleteAsync();
            return code;
        }

        return new(new(input.Writer.AsStream(), output.Reader.AsStream()), Task.Run(RunAsync), null);
    }

    public static TestServer Launch(params (string Name, string Value)[] environment)
    {
        ProcessStartInfo start =
            new(Executable, ["lsp", "--stdio"]) { RedirectStandardInput = true, RedirectStandardOutput = true };
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        var process = Process.Start(start)!;
        async Task<int> WaitAsync()
        {
            await process.WaitForExitAsync();
            return process.ExitCode;
        }

        return new(new(process.StandardInput.BaseStream, process.StandardOutput.BaseStream), WaitAsync(), process);
    }

    public static Pipe NewPipe() => new(new(pauseWriterThreshold: 0, useSynchronizationContext: false));

    public async ValueTask DisposeAsync()
    {
        try
        {
            client.CloseInput();
            await ExitCode;
        }
        finally
        {
            process?.Kill(entireProcessTree: true);
            process?.Dispose();
        }
    }
}

/// <summary>The real worker, on threads of this process.</summary>
internal sealed class ThreadWorker : IWorkerProcess
{
    private readonly Pipe _requests = TestServer.NewPipe();
    private readonly Pipe _replies = TestServer.NewPipe();

    public ThreadWorker() =>
        _ = Task.Run(() => new WorkerHost(_replies.Writer.AsStream()).ServeAsync(_requests.Reader.AsStream()));

    public long MemoryBytes => 0;

    public void Send(JobRequest request) =>
        JobWire.Write(_requests.Writer.AsStream(), request, JobWire.Default.JobRequest);

    public IAsyncEnumerable<JobReply> ReadAsync() =>
        JobWire.ReadAsync(_replies.Reader.AsStream(), JobWire.Default.JobReply);

    /// <summary>Ends the replies, as the death of a process does.</summary>
    public void Crash() => _replies.Writer.Complete();

    public void Dispose() => _requests.Writer.Complete();
}

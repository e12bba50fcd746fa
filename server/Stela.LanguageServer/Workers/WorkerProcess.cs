using System.ComponentModel;
using System.Diagnostics;
using System.Threading.Channels;
using Stela.Jobs;

namespace Stela.LanguageServer;

/// <summary>A real <c>stela worker</c> process. Its standard error is ours.</summary>
internal sealed class WorkerProcess : IWorkerProcess
{
    private readonly Process _process;
    private readonly Channel<JobRequest> _requests =
        Channel.CreateUnbounded<JobRequest>(new() { SingleReader = true });

    private WorkerProcess(Process process)
    {
        _process = process;
        _ = Task.Run(WriteAsync);
    }

    public long MemoryBytes
    {
        get
        {
            try
            {
                _process.Refresh();
                return _process.WorkingSet64;
            }
            catch (Exception exception) when (exception is InvalidOperationException or Win32Exception)
            {
                return 0;
            }
        }
    }

    public static IWorkerProcess Start()
    {
        string self = Environment.ProcessPath!;
        (string executable, string[] arguments) = Path.GetFileNameWithoutExtension(self) switch
        {
            "dotnet" => (self, [Path.Combine(AppContext.BaseDirectory, "stela.dll"), JobWire.WorkerCommand]),

            // The native executable beside this one starts faster, and spends no time compiling.
            "stela-managed" => (Path.Combine(AppContext.BaseDirectory, "stela"), [JobWire.WorkerCommand]),
            _ => (self, new[] { JobWire.WorkerCommand }),
        };
        ProcessStartInfo start = new(executable, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            CreateNoWindow = true,
        };

        // A process that is killed would leave the runtime's debugging pipes behind in the temporary folder.
        start.Environment.TryAdd("DOTNET_EnableDiagnostics", "0");

        // Each check makes a Z3 context and frees it. If glibc gave those megabytes back, most of the next
        // check would be page faults.
        start.Environment.TryAdd("MALLOC_MMAP_THRESHOLD_", $"{32 << 20}");
        start.Environment.TryAdd("MALLOC_TRIM_THRESHOLD_", $"{64 << 20}");
        try
        {
            return new WorkerProcess(Process.Start(start)!);
        }
        catch (Win32Exception exception)
        {
            throw new WorkerFailedException(
                $"Stela could not start its worker. {exception.Message}. Restart the server, or install Stela again.");
        }
    }

    public void Send(JobRequest request) => _requests.Writer.TryWrite(request);

    public IAsyncEnumerable<JobReply> ReadAsync() =>
        JobWire.ReadAsync(_process.StandardOutput.BaseStream, JobWire.Default.JobReply);

    public void Dispose()
    {
        _requests.Writer.TryComplete();
        _process.Kill();
        _process.Dispose();
    }

    private async Task WriteAsync()
    {
        try
        {
            await using var input = _process.StandardInput.BaseStream;
            await foreach (var request in _requests.Reader.ReadAllAsync())
            {
                JobWire.Write(input, request, JobWire.Default.JobRequest);
            }
        }
        catch (Exception exception) when (exception is IOException or InvalidOperationException)
        {
            // The process is gone, which the reader of its replies reports.
            _requests.Writer.TryComplete();
        }
    }
}

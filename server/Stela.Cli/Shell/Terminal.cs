using System.Runtime.InteropServices;

namespace Stela.Cli;

/// <summary>The standard streams and Ctrl+C. Commands use this and never <see cref="Console"/>, so tests can run them in process.</summary>
internal sealed class Terminal(Stream input, TerminalWriter output, TerminalWriter error, Func<CancellationToken> catchInterrupts)
{
    private readonly Lazy<StreamReader> _lines = new(() => new StreamReader(input));
    private CancellationToken? _interrupted;

    public Stream Input => input;

    public TerminalWriter Out => output;

    public TerminalWriter Error => error;

    public CancellationToken Interrupted => _interrupted ??= catchInterrupts();

    public static Terminal OfProcess()
    {
        bool plain = Environment.GetEnvironmentVariable("TERM") == "dumb";
        bool colour = !plain && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        TerminalWriter Writer(Stream stream, bool redirected) => new(stream, !redirected, colour && !redirected);
        return new(
            Console.OpenStandardInput(),
            Writer(Console.OpenStandardOutput(), Console.IsOutputRedirected),
            Writer(Console.OpenStandardError(), Console.IsErrorRedirected),
            CatchInterrupts);
    }

    public string? ReadLine()
    {
        Out.Flush();
        return _lines.Value.ReadLine();
    }

    public void Complain(string message)
    {
        Error.Write("stela: ", Style.Red);
        foreach (string line in message.ReplaceLineEndings("\n").Split('\n'))
        {
            Error.WriteLine(line);
        }
    }

    // The first Ctrl+C asks the command to wind up. A second one ends the process.
    private static CancellationToken CatchInterrupts()
    {
        var source = new CancellationTokenSource();
        var registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = !source.IsCancellationRequested;
            source.Cancel();
        });

        // A registration ends when it is collected, and this one is for the life of the process.
        _ = GCHandle.Alloc(registration);
        return source.Token;
    }
}

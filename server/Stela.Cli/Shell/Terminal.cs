using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Stela.Cli;

/// <summary>
/// The standard streams and Ctrl+C. Commands use this and never <see cref="Console"/>, so tests can replace them.
/// </summary>
internal sealed class Terminal(
    Stream input,
    TerminalWriter output,
    TerminalWriter error,
    Func<CancellationToken> catchInterrupts)
{
    private readonly Lazy<StreamReader> _lines = new(() => new StreamReader(input));
    private readonly Lock _screen = new();
    private CancellationToken? _interrupted;
    private int _statusLength;

    public Stream Input => input;

    public TerminalWriter Out => output;

    public TerminalWriter Error => error;

    public CancellationToken Interrupted => _interrupted ??= catchInterrupts();

    /// <summary>Work that ignored its cancellation may still be running.</summary>
    public bool HasStrayThread { get; set; }

    public static Terminal OfProcess(bool showsColour)
    {
        bool colour = showsColour
            && Environment.GetEnvironmentVariable("TERM") != "dumb"
            && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        TerminalWriter Writer(int descriptor, bool redirected, Func<Stream> open) =>
            new(Open(descriptor, redirected, open), isTerminal: !redirected, useColour: colour && !redirected);

        return new(
            Open(0, Console.IsInputRedirected, Console.OpenStandardInput),
            Writer(1, Console.IsOutputRedirected, Console.OpenStandardOutput),
            Writer(2, Console.IsErrorRedirected, Console.OpenStandardError),
            CatchInterrupts);
    }

    public string? ReadLine()
    {
        Out.Flush();
        return _lines.Value.ReadLine();
    }

    public void Complain(string message)
    {
        try
        {
            Error.Write("stela: ", Style.Bold);
            Error.WriteLine(message);
        }
        catch (CommandException)
        {
            // Standard error itself has failed. The exit code is all that can still tell.
        }
    }

    /// <summary>Replaces the progress line, which only a terminal gets. The empty text removes it.</summary>
    public void ShowStatus(string text)
    {
        lock (_screen)
        {
            if (Error.IsTerminal && (text.Length > 0 || _statusLength > 0))
            {
                Error.Overwrite(text.PadRight(_statusLength));
                _statusLength = text.Length;
            }
        }
    }

    /// <summary>Writes a result at once, from any thread, while the progress line may be showing.</summary>
    public void Announce(string text, Style style)
    {
        lock (_screen)
        {
            ShowStatus("");
            Out.WriteLine(text, style);
        }
    }

    private static Stream Open(int descriptor, bool redirected, Func<Stream> open)
    {
        try
        {
            if (redirected || OperatingSystem.IsWindows())
            {
                return open();
            }

            // On a Unix terminal, Console's streams leave the keypad in another mode, and bypass line editing.
            var access = descriptor == 0 ? FileAccess.Read : FileAccess.Write;
            return new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), access, bufferSize: 0);
        }
        catch (UnauthorizedAccessException)
        {
            // The caller has closed it.
            return Stream.Null;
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

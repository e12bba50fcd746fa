using System.Runtime.InteropServices;

namespace Stela.Cli;

/// <summary>
/// Sets a Windows console to UTF-8 and to colour. The shell shares these settings, so they are put back.
/// </summary>
internal sealed class WindowsConsole : IDisposable
{
    private const uint Utf8 = 65001;
    private const uint VirtualTerminalProcessing = 4;
    private const int StandardOutput = -11;
    private const int StandardError = -12;

    private readonly uint _inputPage = GetConsoleCP();
    private readonly uint _outputPage = GetConsoleOutputCP();
    private readonly Stack<(nint Handle, uint Mode)> _modes = [];

    public WindowsConsole()
    {
        foreach (int stream in (ReadOnlySpan<int>)[StandardOutput, StandardError])
        {
            nint handle = GetStdHandle(stream);
            if (GetConsoleMode(handle, out uint mode) != 0)
            {
                _modes.Push((handle, mode));
                ShowsColour &= SetConsoleMode(handle, mode | VirtualTerminalProcessing) != 0;
            }
        }

        // A server or worker may be killed, and could then not put them back. It has only pipes.
        if (_modes.Count > 0)
        {
            _ = SetConsoleCP(Utf8);
            _ = SetConsoleOutputCP(Utf8);
        }
    }

    /// <summary>False for an old console, which would print the escape sequences.</summary>
    public bool ShowsColour { get; } = true;

    public void Dispose()
    {
        if (_modes.Count > 0)
        {
            _ = SetConsoleCP(_inputPage);
            _ = SetConsoleOutputCP(_outputPage);
        }

        while (_modes.TryPop(out var earlier))
        {
            _ = SetConsoleMode(earlier.Handle, earlier.Mode);
        }
    }

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32")]
    private static extern int GetConsoleMode(nint handle, out uint mode);

    [DllImport("kernel32")]
    private static extern int SetConsoleMode(nint handle, uint mode);

    [DllImport("kernel32")]
    private static extern uint GetConsoleCP();

    [DllImport("kernel32")]
    private static extern uint GetConsoleOutputCP();

    [DllImport("kernel32")]
    private static extern int SetConsoleCP(uint page);

    [DllImport("kernel32")]
    private static extern int SetConsoleOutputCP(uint page);
}

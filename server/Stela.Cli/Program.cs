using System.Runtime.InteropServices;

namespace Stela.Cli;

internal static class Program
{
    private static int Main(string[] arguments)
    {
        // In native code, the first contended lock reads AppContext. If another thread is initialising that just then,
        // both spin for ever. So it is initialised while there is one thread.
        _ = AppContext.GetData("");

        using var console = OperatingSystem.IsWindows() ? new WindowsConsole() : null;
        var terminal = Terminal.OfProcess(console?.ShowsColour ?? true);
        int code = (int)CommandLine.Run(arguments, terminal);

        // An ordinary exit runs Z3's static destructors, which would free its data under a thread that still uses it.
        if (terminal.HasStrayThread && !OperatingSystem.IsWindows())
        {
            ExitAtOnce(code);
        }

        return code;
    }

    [DllImport("libc", EntryPoint = "_exit")]
    private static extern void ExitAtOnce(int code);
}

using System.Runtime.InteropServices;

namespace Stela.Cli;

/// <summary>
/// Compiled to native code, <c>stela</c> starts several times as fast, but OmniSharp needs a JIT. So a native
/// executable has the managed one beside it, and hands over to that one to serve an editor.
/// </summary>
internal static class ManagedExecutable
{
    private const string FileName = "stela-managed";

    /// <summary>Replaces this process, which keeps its id and its streams. It returns only by throwing.</summary>
    public static ExitCode ReplaceProcess(params string[] arguments)
    {
        string path = Path.Combine(AppContext.BaseDirectory, FileName);
        nint[] vector = [.. arguments.Prepend(path).Select(Marshal.StringToCoTaskMemUTF8), 0];
        _ = Execute(vector[0], vector);
        throw new CommandException(
            ExitCode.Fault,
            $"Cannot start '{path}': {Marshal.GetLastPInvokeErrorMessage()}. Install Stela again, with all its files.");
    }

    [DllImport("libc", EntryPoint = "execv", SetLastError = true)]
    private static extern int Execute(nint path, nint[] arguments);
}

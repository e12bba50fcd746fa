using System.Runtime.InteropServices;

namespace Stela.Cli;

/// <summary>
/// Compiled to native code, <c>stela</c> starts several times as fast, but OmniSharp needs a JIT. So a native executable has the
/// managed one beside it, and becomes that one to serve an editor.
/// </summary>
internal static class ManagedTwin
{
    private const string FileName = "stela-managed";

    /// <summary>Replaces this process, which keeps its id and its streams. It returns only by throwing.</summary>
    public static ExitCode Become(string command)
    {
        string path = Path.Combine(AppContext.BaseDirectory, FileName);
        nint[] arguments = [Marshal.StringToCoTaskMemUTF8(path), Marshal.StringToCoTaskMemUTF8(command), 0];
        _ = Execute(arguments[0], arguments);
        throw new CommandException(ExitCode.Fault, $"Cannot start '{path}': {Marshal.GetLastPInvokeErrorMessage()}. Install Stela again, with all its files.");
    }

    [DllImport("libc", EntryPoint = "execv", SetLastError = true)]
    private static extern int Execute(nint path, nint[] arguments);
}

using System.Runtime.InteropServices;
using Microsoft.Z3;

namespace Stela.Logic;

internal sealed class Z3MissingException(string message) : Exception(message);

/// <summary>Finds the native library: the path in <c>STELA_Z3</c>, or else beside the executable, or else the system's.</summary>
internal static class Z3Library
{
    public const string PathVariable = "STELA_Z3";

    private static readonly Lazy<nint> Handle = new(Load);

    /// <exception cref="Z3MissingException">With advice on how to install it.</exception>
    public static nint EnsureLoaded() => Handle.Value;

    private static nint Load()
    {
        string[] names = OperatingSystem.IsWindows() ? ["libz3.dll"] : OperatingSystem.IsMacOS() ? ["libz3.dylib"] : ["libz3.so.4", "libz3.so"];
        string? chosen = Environment.GetEnvironmentVariable(PathVariable);
        List<string> candidates = [];
        if (string.IsNullOrEmpty(chosen))
        {
            string packaged = Path.Combine(AppContext.BaseDirectory, "runtimes", OperatingSystem.IsWindows() ? "win-x64" : "osx-x64", "native");
            candidates.AddRange(names.Select(name => Path.Combine(AppContext.BaseDirectory, name)));
            candidates.Add(Path.Combine(packaged, names[0]));
            candidates.AddRange(names);
        }
        else
        {
            candidates.Add(chosen);
        }

        foreach (string candidate in candidates)
        {
            if (NativeLibrary.TryLoad(candidate, out nint handle) && NativeLibrary.TryGetExport(handle, "Z3_mk_context_rc", out _))
            {
                NativeLibrary.SetDllImportResolver(typeof(Native).Assembly, (_, _, _) => handle);
                return handle;
            }
        }

        throw new Z3MissingException(
            (string.IsNullOrEmpty(chosen) ? "The Z3 library was not found." : $"{PathVariable} names '{chosen}', which is not a Z3 library that can be loaded.")
            + " Install Z3 4.8.12 or later (Debian, Ubuntu: sudo apt-get install libz3-4; Fedora: sudo dnf install z3-libs; macOS: brew install z3),"
            + $" or set {PathVariable} to the path of {names[0]}.");
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.Z3;

namespace Stela.Logic;

internal sealed class Z3MissingException(string message) : Exception(message);

/// <summary>
/// Loads the native library: the path in <c>STELA_Z3</c>, or else the one beside the executable, or else the system's.
/// The first that exists is the one. If it fails to load, no other takes its place.
/// </summary>
internal static class Z3Library
{
    public const string PathVariable = "STELA_Z3";

    private static readonly Lazy<nint> Handle = new(Load);

    /// <summary>The version of the loaded library, as in <c>4.8.12</c>.</summary>
    public static string Version
    {
        get
        {
            EnsureLoaded();
            return ReadVersion();
        }
    }

    private static string PlainName =>
        OperatingSystem.IsWindows() ? "libz3.dll" : OperatingSystem.IsMacOS() ? "libz3.dylib" : "libz3.so.4";

    private static string InstallAdvice =>
        "Install Z3 4.8.12 or later (Debian, Ubuntu: sudo apt-get install libz3-4; Fedora: sudo dnf install z3-libs;"
        + $" macOS: brew install z3), or set {PathVariable} to the path of {PlainName}.";

    /// <exception cref="Z3MissingException">With the cause, and advice on how to install it.</exception>
    public static nint EnsureLoaded() => Handle.Value;

    /// <summary>
    /// Call it before any code that names a type of Microsoft.Z3, which other processors cannot load.
    /// </summary>
    /// <exception cref="Z3MissingException">With the remedy.</exception>
    public static void RequireX64(Architecture process)
    {
        if (process != Architecture.X64)
        {
            throw new Z3MissingException(
                $"Z3's .NET binding runs only in an x64 process, and this one is {process}. On macOS and Windows,"
                + " build the program for x64 (dotnet publish --arch x64 --self-contained). Apple Silicon then needs"
                + " Rosetta: softwareupdate --install-rosetta");
        }
    }

    /// <summary>The library in the first folder that has one. Upstream names it <c>libz3.so.MAJOR.MINOR</c>.</summary>
    public static string? Find(IEnumerable<string> folders) => folders
        .Where(Directory.Exists)
        .SelectMany(CandidatesIn)
        .FirstOrDefault(File.Exists);

    /// <exception cref="Z3MissingException">With the loader's reason.</exception>
    public static nint Open(string path, string description)
    {
        try
        {
            nint handle = NativeLibrary.Load(path);
            return NativeLibrary.TryGetExport(handle, "Z3_mk_context_rc", out _)
                ? handle
                : throw new Z3MissingException($"{description} is a library, but not Z3. {InstallAdvice}");
        }
        catch (Exception failure) when (failure is DllNotFoundException or BadImageFormatException)
        {
            // Windows gives the same error for a missing library and for one that it needs.
            bool lacksRuntime = OperatingSystem.IsWindows() && failure is DllNotFoundException && File.Exists(path);
            string advice = lacksRuntime
                ? "Z3 needs the Visual C++ runtime. Install it from https://aka.ms/vs/17/release/vc_redist.x64.exe"
                : InstallAdvice;
            throw new Z3MissingException($"{description} cannot be loaded: {LoaderReason(failure)}. {advice}");
        }
    }

    private static nint Load()
    {
        RequireX64(RuntimeInformation.ProcessArchitecture);
        nint handle;
        if (Environment.GetEnvironmentVariable(PathVariable) is { Length: > 0 } chosen)
        {
            string path = File.Exists(chosen) ? Path.GetFullPath(chosen) : chosen;
            handle = Open(path, $"'{chosen}', which {PathVariable} names,");
        }
        else if (Find(Folders()) is { } found)
        {
            handle = Open(found, $"The Z3 library '{found}'");
        }
        else
        {
            // The system's loader may know further folders.
            handle = Open(PlainName, "The Z3 library is in none of the usual folders, and");
        }

        UseForBinding(handle);
        return handle;
    }

    private static IEnumerable<string> Folders()
    {
        yield return AppContext.BaseDirectory;
        if (!OperatingSystem.IsLinux())
        {
            string runtime = OperatingSystem.IsWindows() ? "win-x64" : "osx-x64";
            yield return Path.Combine(AppContext.BaseDirectory, "runtimes", runtime, "native");
            yield break;
        }

        string[] listed = Environment.GetEnvironmentVariable("LD_LIBRARY_PATH")?.Split(':') ?? [];
        string[] usual = ["/usr/local/lib64", "/usr/local/lib", "/usr/lib/x86_64-linux-gnu", "/usr/lib64", "/usr/lib"];
        foreach (string folder in listed.Concat(usual))
        {
            yield return folder;
        }
    }

    private static IEnumerable<string> CandidatesIn(string folder)
    {
        yield return Path.Combine(folder, PlainName);
        if (!OperatingSystem.IsLinux())
        {
            yield break;
        }

        yield return Path.Combine(folder, "libz3.so");
        const string Prefix = "libz3.so.";
        var newestFirst = Directory.GetFiles(folder, Prefix + "*", new EnumerationOptions())
            .Select(file => (File: file, Number: ParseVersion(Path.GetFileName(file)[Prefix.Length..])))
            .Where(library => library.Number is not null)
            .OrderByDescending(library => library.Number);
        foreach (var library in newestFirst)
        {
            yield return library.File;
        }
    }

    private static System.Version? ParseVersion(string text) =>
        System.Version.TryParse(text, out var number) ? number : null;

    // On Unix, .NET puts general advice on the first line, and the loader's own words on the others.
    private static string LoaderReason(Exception failure)
    {
        string[] lines = failure.Message.Trim().Split('\n', StringSplitOptions.TrimEntries);
        return string.Join("; ", lines.Length > 1 ? lines[1..] : lines).TrimEnd('.');
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void UseForBinding(nint handle) =>
        NativeLibrary.SetDllImportResolver(typeof(Native).Assembly, (_, _, _) => handle);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string ReadVersion()
    {
        uint major = 0, minor = 0, build = 0, revision = 0;
        Native.Z3_get_version(ref major, ref minor, ref build, ref revision);
        return $"{major}.{minor}.{build}";
    }
}

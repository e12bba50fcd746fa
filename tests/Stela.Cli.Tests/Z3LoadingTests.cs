using System.Diagnostics;
using System.Runtime.InteropServices;
using Stela.Logic;
using Stela.Testing;

namespace Stela.Cli.Tests;

public sealed class Z3LoadingTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Upstreams_newest_library_is_found()
    {
        foreach (string name in (string[])["a/libz3.so.4.9", "a/libz3.so.4.15", "a/libz3.so.old", "b/libz3.so.4"])
        {
            _folder.Write(name, "");
        }

        string[] folders = [In("missing"), In("a"), In("b")];
        Assert.Equal(In("a/libz3.so.4.15"), Z3Library.Find(folders));
    }

    [Fact]
    public void A_broken_library_beside_the_program_is_reported_and_not_replaced()
    {
        // The program looks beside its own assembly, so that is copied, and all else is linked.
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            string name = Path.GetFileName(file);
            if (name.StartsWith("stela", StringComparison.Ordinal))
            {
                File.Copy(file, In(name));
            }
            else if (!name.StartsWith("libz3", StringComparison.Ordinal))
            {
                File.CreateSymbolicLink(In(name), file);
            }
        }

        string broken = _folder.Write("libz3.so.4", new string('x', 1000));
        var start = new ProcessStartInfo(In("stela"), ["solve", _folder.Write("a.stela", Samples.Countdown)])
        {
            RedirectStandardError = true,
            Environment = { ["LD_LIBRARY_PATH"] = AppContext.BaseDirectory, [Z3Library.PathVariable] = "" },
        };
        using var stela = Process.Start(start)!;
        string error = stela.StandardError.ReadToEnd();
        stela.WaitForExit();

        Assert.Equal(4, stela.ExitCode);
        Assert.Contains($"{broken}: invalid ELF header", error);
    }

    [Fact]
    public void An_Arm_process_is_told_the_remedy() =>
        Assert.Contains(
            "--arch x64",
            Assert.Throws<Z3MissingException>(() => Z3Library.RequireX64(Architecture.Arm64)).Message);

    private string In(string name) => Path.Combine(_folder.Path, name);
}

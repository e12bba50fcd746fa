using System.Diagnostics;
using Stela.Testing;

namespace Stela.Strategies.Tests;

/// <summary>Compiles with <c>$CC</c> or <c>cc</c>, strictly. Undefined behaviour in the program stops it.</summary>
internal static class CCompiler
{
    private static readonly string[] Flags =
    [
        "-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Wconversion", "-Werror",
        "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error",
    ];

    /// <returns>The path of the program.</returns>
    public static string Compile(TemporaryFolder folder, params string[] arguments)
    {
        string program = Path.Combine(folder.Path, "program");
        Execute(Environment.GetEnvironmentVariable("CC") ?? "cc", ["-std=c11", .. Flags, .. arguments, "-o", program]);
        return program;
    }

    /// <summary>Runs a program that includes the controllers as <c>NAME.c</c>, and returns what it prints.</summary>
    public static string Run(string main, params (string Name, string Text)[] controllers)
    {
        using var folder = new TemporaryFolder();
        Array.ForEach(controllers, controller => folder.Write(controller.Name + ".c", controller.Text));
        return Execute(Compile(folder, folder.Write("main.c", main + "\n")), []);
    }

    public static string Execute(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var complaints = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"Exit code {process.ExitCode}: {complaints.Result}{output}");
        return output.Trim();
    }
}

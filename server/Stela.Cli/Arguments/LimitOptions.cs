using System.CommandLine;

namespace Stela.Cli;

/// <summary>The options that set a <see cref="Supervisor"/>'s limits.</summary>
internal static class LimitOptions
{
    public static Option<double> Timeout { get; } =
        Options.Number("--timeout", "SECONDS", "Stop after this time, for each file", fallback: 60, minimum: 0.001);

    public static Option<int> Memory { get; } =
        Options.Integer("--memory", "MB", "Stop when the process holds this much memory", fallback: 4096, minimum: 128);

    public static IReadOnlyList<Option> All { get; } = [Timeout, Memory];
}

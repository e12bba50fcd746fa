using System.CommandLine;

namespace Stela.Cli;

/// <summary>The options that set a <see cref="Supervisor"/>'s limits.</summary>
internal static class LimitOptions
{
    public static NumberOption Timeout { get; } =
        new("--timeout", "SECONDS", "Stop after this time, for each file", fallback: 60, minimum: 0.001);

    public static IntegerOption Memory { get; } =
        new("--memory", "MB", "Stop when the process holds this much memory", fallback: 4096, minimum: 128);

    public static IReadOnlyList<Option> All { get; } = [Timeout, Memory];
}

namespace Stela.Cli;

internal enum ExitCode
{
    /// <summary>For <c>solve</c>, either verdict.</summary>
    Done = 0,

    /// <summary>The file has errors, or a check failed.</summary>
    Failed = 1,

    /// <summary>Bad usage, or a file that cannot be read or written.</summary>
    Usage = 2,

    NoVerdict = 3,

    /// <summary>A fault of ours, or Z3 is missing.</summary>
    Fault = 4,
}

/// <param name="Value">What the help calls its value, or null for a flag. The form <c>a|b</c> allows only those values.</param>
internal sealed record Option(string Name, string Help, string? Value = null)
{
    public string? Alias { get; init; }
}

/// <param name="Operands">Their names as the help shows them. A last one that ends in <c>...</c> may be repeated.</param>
internal sealed record Command(string Name, string Operands, string Summary, IReadOnlyList<Option> Options, Func<Invocation, ExitCode> Run)
{
    /// <summary>Not for users, so the help leaves it out.</summary>
    public bool Hidden { get; init; }
}

/// <summary>Ends the command with a message for the user.</summary>
internal sealed class CommandException(ExitCode code, string message) : Exception(message)
{
    public ExitCode Code => code;
}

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

/// <summary>Ends the command with a message for the user.</summary>
internal sealed class CommandException(ExitCode code, string message) : Exception(message)
{
    public ExitCode Code => code;
}

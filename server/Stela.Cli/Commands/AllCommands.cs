namespace Stela.Cli;

internal static class AllCommands
{
    /// <summary>In the order of the help text.</summary>
    public static IReadOnlyList<Command> List { get; } =
    [
        // Reading and solving
        CheckCommand.Definition,
        SolveCommand.Definition,
        ExplainCommand.Definition,
        GraphCommand.Definition,

        // Certificates and strategies
        VerifyCommand.Definition,
        ControllerCommand.Definition,
        PlayCommand.Definition,

        // Rewriting
        FormatCommand.Definition,
        ConvertCommand.Definition,

        // Serving editors
        LspCommand.Definition,
        WorkerCommand.Definition,
    ];
}

namespace Stela.Cli;

internal static class AllCommands
{
    /// <summary>In the order of the help text.</summary>
    public static CommandTree Tree { get; } = new(
    [
        // Reading and solving
        CheckCommand.Definition,
        SolveCommand.Definition,
        WhyCommand.Definition,
        ExplainCommand.Definition,
        GraphCommand.Definition,

        // Certificates and strategies
        VerifyCommand.Definition,
        ControllerCommand.Definition,
        PlayCommand.Definition,

        // Rewriting
        FormatCommand.Definition,
        ConvertCommand.Definition,

        // Serving editors and shells
        LspCommand.Definition,
        WorkerCommand.Definition,
        CompletionCommand.Definition,
    ]);
}

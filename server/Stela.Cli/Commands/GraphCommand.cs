namespace Stela.Cli;

internal static class GraphCommand
{
    public static Subcommand Definition { get; } =
        new("graph", "FILE", "Print the game as Graphviz DOT", LimitOptions.All, Run);

    private static ExitCode Run(Invocation call)
    {
        var file = CheckedFile.RequireValid(call.Operands[0], call);
        string graph = call.Supervisor.Run(() => "drawing", token => new DotGraph(file.Analysis).Print(token))
            ?? throw new CommandException(ExitCode.NoVerdict, call.Supervisor.StopMessage);
        call.Terminal.Out.WriteDocument(graph);
        return ExitCode.Done;
    }
}

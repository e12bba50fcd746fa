namespace Stela.Cli;

internal static class GraphCommand
{
    public static Command Definition { get; } = new("graph", "FILE", "Print the game as Graphviz DOT", Supervisor.Options, Run);

    private static ExitCode Run(Invocation call)
    {
        call.Terminal.Out.WriteDocument(DotGraph.Print(GameFile.RequireValid(call.Operands[0], call).Analysis));
        return ExitCode.Done;
    }
}

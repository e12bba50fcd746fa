using System.Text;
using Stela.Language.Formatting;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.Cli;

internal static class ControllerCommand
{
    private const int LongestComment = 160;

    private static readonly Option Output = new("--output", "Write the program to this file, not to standard output", "OUT.c") { Alias = "-o" };
    private static readonly Option Name = new("--name", "The prefix of the names in C (default: from the game's file name)", "PREFIX");
    private static readonly Option VerdictOnly = new("--verdict-only", "Stop solving once the start states are won, and cover no more");

    public static Command Definition { get; } = new(
        "controller", "FILE", "Write the system's winning strategy as a C program", [Output, Name, VerdictOnly, .. Supervisor.Options], Run);

    private static ExitCode Run(Invocation call)
    {
        string path = call.Operands[0];
        string? target = call.Value(Output) is Files.StandardInput ? null : call.OutputFile(Output, "controller.c");
        var game = GameFile.RequireGame(path, call);
        var solution = Solving.RequireVerdict(game, new() { WantProof = true, VerdictOnly = call.Has(VerdictOnly) }, call);
        string program;
        try
        {
            program = CController.Write(game, solution, call.Value(Name) ?? Path.GetFileNameWithoutExtension(path), term => ExprPrinter.Print(term, LongestComment));
        }
        catch (NoControllerException refusal)
        {
            throw new CommandException(ExitCode.Failed, $"{refusal.Message} 'stela play' shows how.");
        }

        if (target is null)
        {
            call.Terminal.Out.WriteDocument(program);
        }
        else
        {
            Files.Write(target, Encoding.UTF8.GetBytes(program));
        }

        return ExitCode.Done;
    }
}

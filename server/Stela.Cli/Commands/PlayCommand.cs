using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.Cli;

internal static class PlayCommand
{
    private const int LongestExpression = 200;

    private static readonly Option From = new("--from", "The state to start in, such as \"road pos=3\"", "STATE");
    private static readonly Option VerdictOnly = new("--verdict-only", "Start as soon as the verdict is known; other states may be undecided");

    public static Command Definition { get; } = new("play", "FILE", "Take the losing side against the solver", [From, VerdictOnly, .. Supervisor.Options], Run);

    private static ExitCode Run(Invocation call)
    {
        if (call.Operands[0] == Files.StandardInput)
        {
            throw call.Misuse("'play' reads your moves from standard input, so the game must be a file.");
        }

        var file = GameFile.RequireValid(call.Operands[0], call);
        var solution = Solving.RequireVerdict(file.Game, new() { WantProof = true, VerdictOnly = call.Has(VerdictOnly) }, call);

        // A Ctrl+C that cut the solving short is used up.
        var interrupted = call.Interrupted.IsCancellationRequested ? CancellationToken.None : call.Interrupted;
        using var conditions = ConditionPrinter.For(file.Analysis, interrupted);
        var session = new PlaySession(file.Game, solution, term => ExprPrinter.Print(term, LongestExpression), condition => conditions.Print(condition, Expr.True));
        try
        {
            var dialogue = new PlayDialogue(session, call.Terminal.Out, interrupted);
            if (dialogue.Begin(call.Value(From) ?? "") is { } error)
            {
                throw new CommandException(ExitCode.Usage, error);
            }

            while (ReadLine(call.Terminal, interrupted) is { } line && dialogue.Answer(line))
            {
            }
        }
        catch (OperationCanceledException)
        {
            call.Terminal.Out.WriteLine();
        }

        return ExitCode.Done;
    }

    // A read cannot be cancelled, so it waits on a thread that Ctrl+C leaves behind.
    private static string? ReadLine(Terminal terminal, CancellationToken interrupted)
    {
        terminal.Out.Flush();
        try
        {
            return LargeStack.RunAsync(terminal.ReadLine).WaitAsync(interrupted).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new CommandException(ExitCode.Usage, $"Cannot read standard input: {failure.Message}");
        }
    }
}

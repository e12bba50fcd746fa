using Stela.Language;
using Stela.Worker;

namespace Stela.Cli;

internal static class PlayCommand
{
    private static readonly TextOption From =
        new("--from", "STATE", "The state to start in, such as \"road pos=3\"");

    private static readonly FlagOption VerdictOnly =
        new("--verdict-only", "Start as soon as the verdict is known; other states may be undecided");

    public static Subcommand Definition { get; } = new(
        "play",
        "FILE",
        "Take the losing side against the solver",
        [From, VerdictOnly, .. LimitOptions.All, SolverOptions.Jobs],
        Run);

    private static ExitCode Run(Invocation call)
    {
        if (call.Operands[0] == Files.StandardInput)
        {
            throw call.Misuse("'play' reads your moves from standard input, so the game must be a file.");
        }

        var file = CheckedFile.RequireValid(call.Operands[0], call);
        bool wantsAllStates = call.Has(From) || call.Has(LimitOptions.Timeout);
        var solution = Solving.RequireProof(file, call.Has(VerdictOnly), wantsAllStates, call);

        // A Ctrl+C that cut the solving short is used up.
        var interrupted = call.Interrupted.IsCancellationRequested ? CancellationToken.None : call.Interrupted;
        var session = new PlayWording(file.Analysis).NewPlay(file.Specification, solution);
        try
        {
            var dialogue = new PlayDialogue(session, call.Terminal.Out, interrupted);
            if (dialogue.Begin(call.Text(From) ?? "") is { } error)
            {
                throw new CommandException(ExitCode.Usage, error);
            }

            bool goesOn = true;
            while (goesOn && ReadLine(call.Terminal, interrupted) is { } line)
            {
                goesOn = dialogue.Answer(line);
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

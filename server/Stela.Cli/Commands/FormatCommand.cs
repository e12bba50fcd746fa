using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.Cli;

internal static class FormatCommand
{
    private static readonly Option Check = new("--check", "Change nothing; list the files that are not formatted, and exit with 1 if there are any");

    public static Command Definition { get; } = new("format", "FILE...", "Format games in place, keeping comments", [Check], Run);

    // A file that cannot be read or written does not keep the others from their turn.
    private static ExitCode Run(Invocation call) => call.Operands.Max(path =>
    {
        try
        {
            return Format(path, call.Has(Check), call.Terminal);
        }
        catch (Exception refusal) when (refusal is CommandException or FileAccessException)
        {
            call.Terminal.Complain(refusal.Message);
            return (refusal as CommandException)?.Code ?? ExitCode.Usage;
        }
    });

    private static ExitCode Format(string path, bool onlyCheck, Terminal terminal)
    {
        byte[] original = Files.Read(path, terminal);
        var decoded = DecodedFile.Decode(original);
        var file = new GameFile(Files.DisplayName(path), decoded, Analysis.Of(decoded.Text, FormatDetection.Detect(path, decoded.Text)));
        if (Formatter.Format(file.Analysis) is not { } text)
        {
            file.Print(file.Analysis.Diagnostics.Where(diagnostic => diagnostic.Code is DiagnosticCodes.Syntax or DiagnosticCodes.LimitExceeded), terminal.Error);
            throw new CommandException(ExitCode.Failed, $"{file.Name} is left as it is, because it has syntax errors.");
        }

        if (text.Contains('\uFFFD') && !decoded.Encode(decoded.Text).SequenceEqual(original))
        {
            throw new CommandException(ExitCode.Failed, $"{file.Name} is left as it is, because some of its bytes are not valid in its encoding and would be lost.");
        }

        byte[] formatted = decoded.Encode(text);
        bool differs = !formatted.SequenceEqual(original);
        if (onlyCheck)
        {
            if (differs)
            {
                terminal.Out.WriteLine($"{file.Name} is not formatted");
            }

            return differs ? ExitCode.Failed : ExitCode.Done;
        }

        if (path != Files.StandardInput)
        {
            if (differs)
            {
                Files.Write(path, formatted);
            }
        }
        else if (terminal.Out.IsTerminal)
        {
            terminal.Out.WriteDocument(text);
        }
        else
        {
            terminal.Out.Stream.Write(formatted);
        }

        return ExitCode.Done;
    }
}

using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.Cli;

internal static class FormatCommand
{
    private static readonly FlagOption Check = new(
        "--check",
        "Change nothing; list the files that are not formatted, and exit with 1 if there are any");

    public static Subcommand Definition { get; } =
        new("format", "FILE...", "Format games in place, keeping comments", [Check], Run);

    // A file that cannot be read or written does not stop the others.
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
        var file = GameFile.Of(path, decoded.Text);
        CommandException Refusal(ExitCode code, string cause) =>
            new(code, $"{file.Name} is left as it is, because {cause}.");

        if (Formatter.Format(file.Analysis) is not { } text)
        {
            file.Print(file.Analysis.Diagnostics.Where(PreventsFormatting), terminal.Error);
            throw Refusal(ExitCode.Failed, "it has syntax errors");
        }

        if (text.Contains('\uFFFD') && !decoded.Encode(decoded.Text).SequenceEqual(original))
        {
            throw Refusal(ExitCode.Failed, "some of its bytes are not valid in its encoding and would be lost");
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

        if (path == Files.StandardInput)
        {
            Print(text, formatted, terminal.Out);
        }
        else if (differs)
        {
            if (UserFiles.IsStream(path))
            {
                throw Refusal(ExitCode.Usage, "it is a pipe or a device. 'stela format -' works as a filter");
            }

            UserFiles.Write(path, formatted);
        }

        return ExitCode.Done;
    }

    private static bool PreventsFormatting(Diagnostic diagnostic) =>
        diagnostic.Code is DiagnosticCodes.Syntax or DiagnosticCodes.LimitExceeded;

    private static void Print(string text, byte[] encoded, TerminalWriter output)
    {
        if (output.IsTerminal)
        {
            output.WriteDocument(text);
        }
        else
        {
            output.WriteBytes(encoded);
        }
    }
}

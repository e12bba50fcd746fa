using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.Cli;

internal static class ConvertCommand
{
    private static readonly ChoiceOption To = new(
        "--to",
        $"The format to print (default: {GameFormats.Default.Name}, "
            + $"or from that {GameFormats.DefaultTarget(GameFormats.Default).Name})",
        [.. GameFormats.All.Where(format => format.CanBeWritten).Select(format => format.Name)]);

    public static Subcommand Definition { get; } =
        new("convert", "FILE", "Print the game in another format", [To, .. LimitOptions.All], Run);

    private static ExitCode Run(Invocation call)
    {
        var analysis = CheckedFile.RequireValid(call.Operands[0], call).Analysis;
        var target = GameFormats.Named(call.Text(To)) ?? GameFormats.DefaultTarget(analysis.Format);
        var supervisor = call.Supervisor;
        try
        {
            string text = supervisor.RunWhole("converting", token => Converter.Convert(analysis, target, token))
                ?? throw new CommandException(ExitCode.NoVerdict, supervisor.StopMessage);
            call.Terminal.Out.WriteDocument(text);
            return ExitCode.Done;
        }
        catch (ConversionException refusal)
        {
            throw new CommandException(ExitCode.Failed, refusal.Message);
        }
    }
}

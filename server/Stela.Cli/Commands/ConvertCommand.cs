using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.Cli;

internal static class ConvertCommand
{
    private static readonly Option To = new("--to", "The format to print (default: the one that the file is not in)", "stela|rpg");

    public static Command Definition { get; } = new("convert", "FILE", "Print the game in the other format", [To, .. Supervisor.Options], Run);

    private static ExitCode Run(Invocation call)
    {
        var analysis = GameFile.RequireValid(call.Operands[0], call).Analysis;
        bool toRpg = call.Value(To) is { } named ? named == "rpg" : analysis.Format == GameFormat.Stela;
        try
        {
            string? text = call.Supervisor.Run(() => "converting", token => Converter.Convert(analysis, toRpg ? GameFormat.Rpg : GameFormat.Stela, token));
            call.Terminal.Out.WriteDocument(text ?? throw new CommandException(ExitCode.NoVerdict, call.Supervisor.StopMessage));
            return ExitCode.Done;
        }
        catch (ConversionException refusal)
        {
            throw new CommandException(ExitCode.Failed, refusal.Message);
        }
    }
}

using System.CommandLine;
using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.Cli;

internal static class ConvertCommand
{
    private static readonly Option<GameFormat> To = Options.OneOf(
        "--to",
        "The format to print (default: the one that the file is not in)",
        ("stela", GameFormat.Stela),
        ("rpg", GameFormat.Rpg));

    public static Subcommand Definition { get; } =
        new("convert", "FILE", "Print the game in another format", [To, .. LimitOptions.All], Run);

    private static ExitCode Run(Invocation call)
    {
        var analysis = CheckedFile.RequireValid(call.Operands[0], call).Analysis;
        var target = call.Has(To) ? call.Value(To) : analysis.Format == GameFormat.Stela ? GameFormat.Rpg : GameFormat.Stela;
        var supervisor = call.Supervisor;
        try
        {
            string text = supervisor.Run(() => "converting", token => Converter.Convert(analysis, target, token))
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

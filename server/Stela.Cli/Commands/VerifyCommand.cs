using System.Text;
using Stela.Certificates;
using Stela.Language;

namespace Stela.Cli;

internal static class VerifyCommand
{
    private static readonly Option Json = new("--json", "Print the result as one line of JSON");

    public static Command Definition { get; } = new(
        "verify", "GAME CERTIFICATE", "Check what 'stela solve --certificate' wrote, apart from the solver", [Json, .. Supervisor.Options], Run);

    private static ExitCode Run(Invocation call)
    {
        var game = GameFile.RequireGame(call.Operands[0], call);

        // The reader follows a byte order mark, which some tools add when they save JSON.
        string Certificate() => new StreamReader(new MemoryStream(Files.Read(call.Operands[1], call.Terminal)), Encoding.UTF8).ReadToEnd();
        var supervisor = call.Supervisor;
        var result = supervisor.Run(() => "checking the certificate", token => CertificateChecker.Verify(game, Certificate(), token));
        if (result is null || (result.Status == VerificationStatus.Undecided && supervisor.Stopped is not null))
        {
            result = new(VerificationStatus.Undecided, $"The check is unfinished. {supervisor.StopMessage}");
        }

        if (call.Has(Json))
        {
            call.Terminal.Out.WriteDocument(ToJson(result));
        }
        else
        {
            call.Terminal.Out.WriteLine(result.Status.ToString(), result.IsValid ? Style.Green : Style.Red);
            call.Terminal.Out.WriteLine(result.IsValid ? $"{result.Message} Z3 proved {Wording.Count(result.Obligations, "obligation")}." : result.Message);
        }

        return result.IsValid ? ExitCode.Done : result.Status == VerificationStatus.Undecided ? ExitCode.NoVerdict : ExitCode.Failed;
    }

    private static string ToJson(Verification result) => JsonReport.Line(json =>
    {
        json.WriteString("status", result.Status.ToString().ToLowerInvariant());
        json.WriteString("message", result.Message);
        if (result.IsValid)
        {
            json.WriteString("verdict", CertificateFormat.VerdictWord(result.Winner));
            json.WriteBoolean("complete", result.IsComplete);
            json.WriteNumber("obligations", result.Obligations);
        }
        else if (result.Obligation is not null)
        {
            json.WriteString("obligation", result.Obligation);
            json.WriteString("location", result.Location);
            json.WriteStartObject("state");
            foreach (var (name, value) in result.State ?? new Dictionary<string, string>())
            {
                json.WriteString(name, value);
            }

            json.WriteEndObject();
        }
    });
}

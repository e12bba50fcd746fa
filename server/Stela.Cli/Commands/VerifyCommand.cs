using System.Text;
using System.Text.Json;
using Stela.Certificates;
using Stela.Games;
using Stela.Language;
using Stela.Logic;

namespace Stela.Cli;

internal static class VerifyCommand
{
    private static readonly FlagOption Json = new("--json", "Print the result as one line of JSON");

    private static readonly ChoiceOption Expect = new(
        "--expect",
        "Fail unless the certificate proves this verdict",
        "realizable",
        "unrealizable");

    public static Subcommand Definition { get; } = new(
        "verify",
        "GAME CERTIFICATE",
        "Check what 'stela solve --certificate' wrote, apart from the solver",
        [Json, Expect, .. LimitOptions.All],
        Run);

    private static ExitCode Run(Invocation call)
    {
        var result = Check(call);
        if (call.Text(Expect) is { } expected
            && result.IsValid
            && CertificateFormat.VerdictWord(result.Winner) != expected)
        {
            result = Unexpected(result.Winner, expected);
        }

        var output = call.Terminal.Out;
        if (call.Has(Json))
        {
            output.WriteDocument(JsonLine.Of(json => Write(json, result)));
        }
        else
        {
            output.WriteLine(result.Status.ToString(), result.IsValid ? Style.Green : Style.Red);
            output.WriteLine(result.IsValid ? $"{result.Message} {Trusted(result)}" : result.Message);
        }

        return result.Status switch
        {
            VerificationStatus.Valid => ExitCode.Done,
            VerificationStatus.Undecided => ExitCode.NoVerdict,
            _ => ExitCode.Failed,
        };
    }

    private static Verification Check(Invocation call)
    {
        var specification = CheckedFile.RequireValid(call.Operands[0], call).Specification;
        var supervisor = call.Supervisor;
        var result = supervisor.Run(() => "checking the certificate", token =>
        {
            // The reader follows a byte order mark, which some tools add when they save JSON.
            var bytes = new MemoryStream(Files.Read(call.Operands[1], call.Terminal, token));
            using var reader = new StreamReader(bytes, Encoding.UTF8);
            return CertificateChecker.Verify(specification, reader.ReadToEnd(), token);
        });
        return result is null || (result.Status == VerificationStatus.Undecided && supervisor.Stopped is not null)
            ? new(VerificationStatus.Undecided, $"The check is unfinished. {supervisor.StopMessage}")
            : result;
    }

    private static Verification Unexpected(Player? proved, string expected)
    {
        string found = proved is null ? "no verdict" : $"that the game is {CertificateFormat.VerdictWord(proved)}";
        string asked = $"{Expect.Name} asks for {expected}";
        return new(VerificationStatus.Refused, $"The certificate proves {found}, but {asked}.");
    }

    private static string Trusted(Verification result) =>
        $"Z3 proved {Wording.Count(result.Obligations, "obligation")} (Z3 {Z3Library.Version}).";

    private static void Write(Utf8JsonWriter json, Verification result)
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

        json.WriteString("z3", Z3Library.Version);
    }
}

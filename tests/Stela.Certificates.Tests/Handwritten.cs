using Stela.Testing;

namespace Stela.Certificates.Tests;

/// <summary>Certificates spelt out in a test. JSON is written with single quotes, to spare the escapes.</summary>
internal static class Handwritten
{
    public static string Json(
        string system = "",
        string environment = "",
        string regions = "",
        string verdict = "unknown",
        bool complete = false,
        string terms = "") =>
        $$"""
            {'format': 'stela-certificate', 'version': 1, 'verdict': '{{verdict}}', 'complete': {{(
                complete ? "true" : "false"
            )}}, 'regions': { {{regions}} },
             'ghosts': {'g': 'int', 'h': 'int', 'r': 'real'}, 'terms': [{{terms}}], 'system': [{{system}}], 'environment': [{{environment}}]}
            """.Replace(
            '\'',
            '"');

    public static string Step(string location, string states = "true") =>
        $"{{'rule': 'step', 'location': '{location}', 'states': {states}}}";

    public static string Head(string location, string states, string rank) =>
        $"{{'location': '{location}', 'states': {states}, 'rank': {rank}}}";

    public static string Loop(string heads, string body, string ghost = "g", string decrease = "1") =>
        $"{{'rule': 'loop', 'ghost': '{ghost}', 'decrease': {decrease}, 'heads': [{heads}], 'body': [{body}]}}";

    public static string Stay(int colour, string states, string body = "") =>
        $"{{'rule': 'stay', 'colour': {colour}, 'states': {{{states}}}, 'body': [{body}]}}";

    public static string AtMost(string term, string ghost = "g") => $"['<=', {term}, ['ghost', '{ghost}']]";

    public static Verification Verify(string game, string json) =>
        CertificateChecker.Verify(TestGames.Parse(game), json);

    public static void AssertValid(string game, string json)
    {
        var result = Verify(game, json);
        Assert.True(result.IsValid, result.Message);
    }

    public static Verification AssertRefused(string game, string json, string obligation, string location)
    {
        var result = Verify(game, json);
        Assert.True(
            (result.Status, result.Obligation, result.Location) == (VerificationStatus.Refused, obligation, location),
            result.Message);
        return result;
    }
}

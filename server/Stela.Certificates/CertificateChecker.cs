using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>Checks what a certificate claims against the regions that <see cref="LayerChecker"/> finds proved.</summary>
internal static class CertificateChecker
{
    public static Verification Verify(Specification specification, string json, CancellationToken cancellation = default) =>
        specification is { Contracts.Count: 0, Game: var game }
            ? Verify(game, () => CertificateReader.Read(game, json), Obligations.DefaultResourceLimit, cancellation)
            : new(VerificationStatus.Undecided, "The checker has no rules for formulas.");

    public static Verification Verify(Game game, Certificate certificate, uint resourceLimit = Obligations.DefaultResourceLimit, CancellationToken cancellation = default) =>
        Verify(game, () => certificate, resourceLimit, cancellation);

    private static Verification Verify(Game game, Func<Certificate> read, uint resourceLimit, CancellationToken cancellation)
    {
        try
        {
            var certificate = read();
            using var smt = new SmtSession(cancellation);
            var obligations = new Obligations(game, smt, resourceLimit, cancellation);
            CheckClaims(game, certificate, obligations);
            string verdict = certificate.Winner switch
            {
                Player.System => "the game is realizable",
                Player.Environment => "the game is unrealizable",
                _ => "it claims no verdict",
            };
            string regions = certificate.IsComplete ? "its regions cover every state" : "its regions are partial";
            return new(VerificationStatus.Valid, $"The certificate is valid: {verdict}, and {regions}.")
            {
                Obligations = obligations.Proved,
                Winner = certificate.Winner,
                IsComplete = certificate.IsComplete,
            };
        }
        catch (CertificateException fault)
        {
            return fault.Result;
        }
        catch (OperationCanceledException)
        {
            return new(VerificationStatus.Undecided, "The check was stopped before all obligations were proved.");
        }
        catch (InsufficientExecutionStackException)
        {
            return new(VerificationStatus.Undecided, "The certificate is nested too deeply to check.");
        }
    }

    private static void CheckClaims(Game game, Certificate certificate, Obligations obligations)
    {
        foreach (var player in (Player[])[Player.System, Player.Environment])
        {
            var proved = new LayerChecker(game, player, certificate.Witnesses, obligations).ProvedRegion(certificate.Proof.Of(player));
            for (int location = 0; location < proved.Length; location++)
            {
                var region = new Obligation("region", $"the {player.Name()}'s region", location, "the claimed region holds a state that no layer proves");
                var claimed = certificate.RegionOf(player)[location];
                obligations.RequireScope(region.Path, location, claimed, []);
                obligations.Refute(region, Expr.And(claimed, Expr.Not(proved[location])));
            }
        }

        for (int location = 0; certificate.IsComplete && location < game.Locations.Count; location++)
        {
            obligations.Refute(
                new("complete", "the regions", location, "a state is in neither region"),
                Expr.Not(Expr.Or(certificate.System[location], certificate.Environment[location])));
        }

        if (certificate.Winner == Player.System)
        {
            obligations.Refute(
                new("verdict", "the regions", game.Start, "a start state is outside the system's region"),
                Expr.And(game.StartCondition, Expr.Not(certificate.System[game.Start])));
        }
        else if (certificate.Winner == Player.Environment)
        {
            obligations.Exhibit(
                new("verdict", "the regions", game.Start, "no start state is in the environment's region"),
                Expr.And(game.StartCondition, certificate.Environment[game.Start]));
        }
    }
}

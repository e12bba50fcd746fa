using Stela.Certificates;
using Stela.Games;
using Stela.Solver;

namespace Stela.Strategies;

/// <summary>Makes certificates from a solution that was made with <see cref="SolveOptions.WantProof"/>.</summary>
internal static class SolutionCertificates
{
    /// <summary>The certificate without witnesses, which the checker then has to find.</summary>
    public static Certificate ToCertificate(this Solution solution) =>
        new(
            solution.Verdict switch
            {
                Verdict.Realizable => Player.System,
                Verdict.Unrealizable => Player.Environment,
                _ => null,
            },
            solution.IsComplete,
            [.. solution.Locations.Select(regions => regions.System)],
            [.. solution.Locations.Select(regions => regions.Environment)],
            PlayedGame.ProofOf(solution))
        {
            Product = solution.Product,
        };

    /// <summary>
    /// A cancellation ends the search for witnesses. The certificate is valid without the missing ones.
    /// </summary>
    public static string ToCertificateJson(
        this Solution solution,
        Specification specification,
        CancellationToken cancellation = default)
    {
        var certificate = solution.ToCertificate();
        var game = solution.Product?.Game ?? specification.Game;
        try
        {
            foreach (var player in (Player[])[Player.System, Player.Environment])
            {
                WitnessFinder.Fill(
                    certificate.Witnesses,
                    game,
                    Plan.Of(game, certificate.Proof, player),
                    player,
                    cancellation);
            }
        }
        catch (OperationCanceledException)
        {
            // The witnesses found so far are kept.
        }

        return CertificateWriter.Write(specification, certificate);
    }
}

using Stela.Certificates;
using Stela.Games;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.Testing;

internal static class Solutions
{
    /// <summary>Checks the certificate as it would be stored.</summary>
    public static Verification Verify(
        this Solution solution,
        Specification game,
        CancellationToken cancellation = default) =>
        CertificateChecker.Verify(game, solution.ToCertificateJson(game, CancellationToken.None), cancellation);
}

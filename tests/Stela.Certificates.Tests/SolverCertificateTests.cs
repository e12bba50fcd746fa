using Stela.Games;
using Stela.Solver;
using Stela.Testing;
using Xunit.Abstractions;

namespace Stela.Certificates.Tests;

public class SolverCertificateTests(ITestOutputHelper output)
{
    public static TheoryData<string> Cases =>
        [.. Repository.Games("tests/cases/solve").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_case_has_a_certificate_that_verifies(string name)
    {
        var game = TestGames.Load(Repository.PathOf("tests/cases/solve/" + name));
        var result = Solve(game).Verify(game);
        Assert.True(result is { IsValid: true, IsComplete: true, Winner: not null }, result.Message);
    }

    [Fact]
    public void Games_with_controls_and_domains_have_certificates_that_verify()
    {
        foreach (int seed in TestBudget.Seeds(16))
        {
            var game = RandomGames.Controlled(seed);
            var result = Solve(game).Verify(game);
            Assert.True(result is { IsValid: true, IsComplete: true }, $"Seed {seed}: {result.Message}");
        }
    }

    [Theory]
    [InlineData(false, 20)]
    [InlineData(true, 8)]
    public void No_damaged_certificate_that_claims_a_wrong_state_is_accepted(bool hasControls, int games)
    {
        var (damaged, lies, refused) = (0, 0, 0);
        foreach (int seed in TestBudget.Seeds(games))
        {
            var game =
                hasControls ? RandomGames.Controlled(seed)
                : seed % 4 == 3 ? RandomGames.Ragged(seed)
                : RandomGames.Finite(seed);
            var truth = ExplicitSolver.Solve(game);
            var proof = Solve(game).Proof!;
            var damage = new Damage(game, new Random(seed));
            for (int attempt = 0; attempt < 15; attempt++, damaged++)
            {
                var certificate = damage.Apply(proof);
                bool leaksGhost = certificate
                    .System.Concat(certificate.Environment)
                    .Any(region => region.Variables().Except(game.Variables).Any());
                string? lie = leaksGhost
                    ? "a region depends on a loop's ghost"
                    : truth.Contradict([
                        .. certificate.System.Zip(
                            certificate.Environment,
                            (system, environment) => new LocationRegions(system, environment, false)),
                    ]);
                var result = CertificateChecker.Verify(game, CertificateWriter.Write(game, certificate));
                Assert.False(lie is not null && result.IsValid, $"Seed {seed}, attempt {attempt}: {lie}");
                Assert.True(
                    result.Status is VerificationStatus.Valid or VerificationStatus.Refused,
                    $"Seed {seed}, attempt {attempt}: {result.Message}");
                (lies, refused) = (lies + (lie is null ? 0 : 1), refused + (result.IsValid ? 0 : 1));
            }
        }

        output.WriteLine($"{damaged} damaged, {lies} with a wrong state, {refused} refused");
        Assert.InRange(lies, damaged / 10, damaged);
    }

    private static Solution Solve(Game game)
    {
        using var solver = new GameSolver();
        return solver.Solve(game, new() { WantProof = true, QueryLimit = 200_000 });
    }
}

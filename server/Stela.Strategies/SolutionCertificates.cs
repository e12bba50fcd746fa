using Stela.Certificates;
using Stela.Games;
using Stela.Solver;

namespace Stela.Strategies;

/// <summary>For a solution made with <see cref="SolveOptions.WantProof"/>.</summary>
internal static class SolutionCertificates
{
    public static Proof RequireProof(this Solution solution) =>
        solution.Proof ?? throw new InvalidOperationException($"The game was solved without {nameof(SolveOptions.WantProof)}.");

    public static Certificate ToCertificate(this Solution solution) => new(
        solution.Verdict switch { Verdict.Realizable => Player.System, Verdict.Unrealizable => Player.Environment, _ => null },
        solution.IsComplete,
        [.. solution.Locations.Select(regions => regions.System)],
        [.. solution.Locations.Select(regions => regions.Environment)],
        solution.RequireProof());

    public static string ToCertificateJson(this Solution solution, Specification specification, CancellationToken cancellation = default) =>
        CertificateWriter.Write(specification.PlainGame(), solution.ToCertificate());

    public static Game PlainGame(this Specification specification) =>
        specification is { Contracts.Count: 0, Game: { Controls.Count: 0, InputDomain.IsTrue: true, InputsNeedMove: false } }
            ? specification.Game
            : throw new NotSupportedException("There is no strategy for controls, domains or formulas.");
}

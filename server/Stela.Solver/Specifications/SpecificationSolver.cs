using Stela.Games;

namespace Stela.Solver;

/// <summary>Solves specifications, one at a time. Keep it across edits, as its memos speed up the next one.</summary>
internal sealed class SpecificationSolver : IDisposable
{
    private readonly GameSolver _games = new();

    /// <summary>Returns what is proved, also after a cancellation. Its locations are those of the specification's game.</summary>
    public Solution Solve(
        Specification specification,
        SolveOptions options,
        Action<Solution>? progress = null,
        CancellationToken cancellation = default) =>
        _games.Solve(PlainGame(specification), options, progress, cancellation);

    /// <summary>The abstract states and templates, or null if there are too many.</summary>
    public AbstractView? Abstract(
        Specification specification,
        SolveOptions options,
        CancellationToken cancellation = default) =>
        _games.Abstract(PlainGame(specification), options, cancellation);

    public void Dispose() => _games.Dispose();

    private static Game PlainGame(Specification specification) => specification.Contracts.Count == 0
        ? specification.Game
        : throw new NotSupportedException("Temporal formulas cannot be solved.");
}

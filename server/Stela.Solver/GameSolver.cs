using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Solves games, one at a time. What it works out for one game speeds up the next, so keep it across edits.
/// </summary>
internal sealed class GameSolver : IDisposable
{
    private const long ViewAllowance = 300_000;

    // Past this size the memos are dropped before the next game, so that a long-lived solver levels off.
    private const long KeptSize = 2_000_000;

    private Reasoner _reasoner = new();
    private SubgameStore _store = new();

    /// <summary>
    /// Returns what is proved, also after a cancellation. Progress is reported on the calling thread.
    /// </summary>
    public Solution Solve(
        Game game,
        SolveOptions options,
        Action<Solution>? progress = null,
        CancellationToken cancellation = default)
    {
        Prepare(options, cancellation);
        try
        {
            if (!options.UseForward)
            {
                return SolveExactly(game, options, progress, null, cancellation);
            }

            using var forward = new ForwardCompanion(game, options, _reasoner.Budget, progress, cancellation);
            _reasoner.Table.Cancellation = forward.ExactCancellation;
            return forward.Finish(SolveExactly(game, options, forward.Report, forward, cancellation));
        }
        catch
        {
            // The memos may be half written, and a caller that gives this solver up must not be left with its Z3
            // context.
            Reset();
            throw;
        }
    }

    /// <summary>The abstract states and templates, or null if there are too many.</summary>
    public AbstractView? Abstract(Game game, SolveOptions options, CancellationToken cancellation = default)
    {
        Prepare(options, cancellation);
        using var limit = _reasoner.Budget.Limit(ViewAllowance);
        try
        {
            // Tied, so that no abstract state is shown which the user's game does not have.
            var restated = ResidueGame.Of(game, cancellation);
            var lowered = new LoweredGame(restated.Tied(), _reasoner);
            var abstraction = new SolvedAbstraction(lowered, new Cells(lowered, options.Abstraction, int.MaxValue));
            return new ResidueRemoval(restated.Residues).From(new AbstractViewBuilder(lowered, abstraction).Build());
        }
        catch (UndecidedException)
        {
            return null;
        }
    }

    public void Dispose() => _reasoner.Dispose();

    private Solution SolveExactly(
        Game game,
        SolveOptions options,
        Action<Solution>? progress,
        ForwardCompanion? forward,
        CancellationToken cancellation)
    {
        var restated = ResidueGame.Of(game, cancellation);
        var removal = new ResidueRemoval(restated.Residues);
        Action<Solution>? report = progress is null ? null : solution => progress(removal.From(solution));

        // The forward engine proves nothing of the states in which a residue variable lacks its meaning.
        var pipeline = new Pipeline(restated.Game, options, _reasoner, _store, report)
        {
            Forward = restated.Residues.Count == 0 ? forward : null,
        };
        return removal.From(pipeline.Run());
    }

    private void Prepare(SolveOptions options, CancellationToken cancellation)
    {
        if (_reasoner.Table.Size > KeptSize)
        {
            Reset();
        }

        _reasoner.Table.Cancellation = cancellation;
        _reasoner.Prover.Z3Only = options.Z3Only;
        _reasoner.Budget.IsClosed = false;
    }

    private void Reset()
    {
        _reasoner.Dispose();
        _reasoner = new();
        _store = new();
    }
}

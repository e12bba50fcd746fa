using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.LanguageServer;

/// <summary>Runs the jobs of one document inside a worker, and keeps what the next job can use. Jobs may overlap.</summary>
internal sealed class WorkerDocument : IDisposable
{
    private readonly Lock _solving = new();
    private readonly Lock _playing = new();
    private GameSolver? _solver;
    private Analysis? _analysis;
    private SolvedGame? _latest;
    private SolvedGame? _latestComplete;
    private (SolvedGame Game, PlaySession Session)? _play;

    public Answer Run(Job job, Action<Answer> onProgress, CancellationToken cancellation) => job switch
    {
        CheckJob check => new CheckAnswer(GameChecker.Check(Analyse(check.Text, cancellation), CheckScope.All, cancellation)),
        AbstractJob abstraction => AbstractionWriter.Write(Analyse(abstraction.Text, cancellation), cancellation),
        ConvertJob convert => new TextAnswer(Converter.Convert(Analyse(convert.Text, cancellation), convert.To, cancellation)),
        SolveJob solve => Solve(solve, onProgress, cancellation),
        ChoiceJob choice => Find(choice.Game)?.SafeConditions(choice, cancellation) ?? new Nothing(),
        ControllerJob controller => Find(controller.Game)?.Controller(controller.Name) ?? new Nothing(),
        PlayJob play => Play(play, cancellation),
        WarmUpJob => WarmUp(),
        ForgetJob => Forget(),
        _ => throw new ArgumentOutOfRangeException(nameof(job)),
    };

    public void Dispose()
    {
        lock (_solving)
        {
            _solver?.Dispose();
            _solver = null;
        }
    }

    private Nothing Forget()
    {
        Dispose();
        return new();
    }

    private Nothing WarmUp()
    {
        var text = new GameText(WarmUpJob.Game, GameFormat.Stela);
        Run(new CheckJob(0, text), _ => { }, CancellationToken.None);
        Run(new AbstractJob(0, text), _ => { }, CancellationToken.None);
        Run(new SolveJob(0, text, default, IsChecked: true), _ => { }, CancellationToken.None);
        return Forget();
    }

    private Analysis Analyse(GameText text, CancellationToken cancellation) =>
        _analysis is { } known && known.Source.Text == text.Text ? known : _analysis = Analysis.Of(text.Text, text.Format, cancellation);

    // An undo can bring back the last game that was solved in full.
    private SolvedGame? Find(GameId game) => new[] { _latestComplete, _latest }.FirstOrDefault(solved => solved?.Id == game);

    private Answer Solve(SolveJob job, Action<Answer> onProgress, CancellationToken cancellation)
    {
        var analysis = Analyse(job.Text, cancellation);
        if (!job.IsChecked && GameChecker.Check(analysis, CheckScope.Errors, cancellation) is var found && found.Any(diagnostic => diagnostic.IsError))
        {
            return new CheckAnswer(found);
        }

        Solution solution;
        lock (_solving)
        {
            cancellation.ThrowIfCancellationRequested();
            using var partial = new PartialReports(analysis, onProgress);
            var solver = _solver ?? new();

            // A solver that throws may be in any state, so it is not used again.
            _solver = null;
            solution = solver.Solve(analysis.Game!, new() { WantProof = true }, partial.Offer, cancellation);
            _solver = solver;
            _latest = new(job.Game, analysis, solution);
            _latestComplete = solution.IsComplete ? _latest : _latestComplete;
        }

        return ReportWriter.Final(analysis, solution, onProgress, cancellation);
    }

    private Answer Play(PlayJob job, CancellationToken cancellation)
    {
        lock (_playing)
        {
            if (job.Request.Action == "start" && Find(job.Game) is var solved && solved != _play?.Game)
            {
                _play = solved is null ? null : (solved, solved.NewPlay());
            }

            return _play is not { } play ? new Nothing()
                : play.Game.Id == job.Game ? new PlayAnswer(play.Session.Apply(job.Request, cancellation))
                : new Failure("The game has changed. Start a new play.");
        }
    }
}

using Stela.Diagnosis;
using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.Worker;

/// <summary>Runs the jobs of one document, and keeps what the next job can use. Jobs may overlap.</summary>
internal sealed class WorkerDocument : IDisposable
{
    /// <summary>The server holds an answer several times over as it passes it on, and has no memory ceiling.</summary>
    private const int LongestText = GameLimits.FileSize;

    private readonly KeptSolver<SpecificationSolver> _solver = new();

    // Explanations have a solver of their own, so that the next verdict never waits for one.
    private readonly KeptSolver<SpecificationSolver> _explainer = new();
    private readonly Lock _playing = new();
    private Analysis? _analysis;
    private SolvedGame? _latest;
    private SolvedGame? _latestComplete;
    private (SolvedGame Game, PlaySession Session)? _play;

    public Answer Run(Job job, Action<Answer> onProgress, CancellationToken cancellation) => job switch
    {
        CheckJob check => Check(Analyse(check.Text, cancellation), cancellation),
        AbstractJob states => AbstractionWriter.Write(Analyse(states.Text, cancellation), null, cancellation),
        ConvertJob convert => Bounded(Convert(convert, cancellation)),
        SolveJob solve => Solve(solve, onProgress, cancellation),
        StateWinnersJob winners => With(winners.Game, solved => solved.StateWinners(cancellation)),
        ChoiceJob choice => With(choice.Game, solved => solved.SafeConditions(choice, cancellation)),
        ControllerJob export => With(export.Game, solved => Bounded(solved.Controller(export, cancellation))),
        PlayJob play => Play(play, cancellation),
        WhyJob why => With(why.Game, solved => Explain(why, solved, cancellation)),
        ParameterJob parameter => SolveFor(parameter, cancellation),
        WarmUpJob => WarmUp(),
        ForgetJob => Forget(),
        _ => throw new ArgumentOutOfRangeException(nameof(job)),
    };

    public void Dispose()
    {
        _solver.Dispose();
        _explainer.Dispose();
    }

    private static CheckAnswer Check(Analysis analysis, CancellationToken cancellation) =>
        new(GameChecker.Check(analysis, CheckScope.All, cancellation));

    private static Answer Bounded(TextAnswer answer) => answer.Text.Length <= LongestText
        ? answer
        : new Failure($"The text would be over {LongestText / 1_000_000} MB. Write it on the command line.");

    private Nothing Forget()
    {
        Dispose();
        return new();
    }

    private Nothing WarmUp()
    {
        var text = WarmUpJob.Text;
        Job[] jobs = [new CheckJob(0, text), new AbstractJob(0, text), new SolveJob(0, text, default, true, null)];
        foreach (var job in jobs)
        {
            Run(job, _ => { }, CancellationToken.None);
        }

        return Forget();
    }

    private Analysis Analyse(GameText text, CancellationToken cancellation)
    {
        if (_analysis is { } known && known.Source.Text == text.Text)
        {
            return known;
        }

        var analysis = Analysis.Of(text.Text, text.Format, cancellation);
        _analysis = analysis;
        return analysis;
    }

    // An undo can bring back the last game that was solved in full.
    private SolvedGame? Find(GameId game) =>
        new[] { _latestComplete, _latest }.FirstOrDefault(solved => solved?.Id == game);

    private Answer With(GameId game, Func<SolvedGame, Answer> work) =>
        Find(game) is { } solved ? work(solved) : new Nothing();

    private TextAnswer Convert(ConvertJob job, CancellationToken cancellation) =>
        new(Converter.Convert(Analyse(job.Text, cancellation), job.To, cancellation), []);

    private Answer Solve(SolveJob job, Action<Answer> onProgress, CancellationToken cancellation)
    {
        var analysis = Analyse(job.Text, cancellation);
        var found = job.IsChecked ? [] : GameChecker.Check(analysis, CheckScope.Errors, cancellation);
        if (found.Any(diagnostic => diagnostic.IsError))
        {
            return new CheckAnswer(found);
        }

        using var settling = new SettleTimer(job.SettleTime, cancellation);
        Solution SolveWith(SpecificationSolver solver)
        {
            using var partial = new PartialReports(analysis, onProgress);
            void OnProgress(Solution progress)
            {
                settling.Notice(progress.Verdict);
                partial.Offer(progress);
            }

            var options = new SolveOptions { WantProof = true };
            var solution = solver.Solve(analysis.Specification!, options, OnProgress, settling.Token);
            Keep(new(job.Game, analysis, solution));
            return solution;
        }

        var solved = _solver.Use(SolveWith, cancellation);
        var hurry = solved.IsComplete ? cancellation : settling.Token;
        return FinalReport.Write(analysis, solved, settling.HasRunOut, onProgress, hurry);
    }

    private void Keep(SolvedGame solved)
    {
        // A second run that is stopped early must not take back the verdict of the first.
        if (solved.Solution.Verdict != Verdict.Unknown || _latest?.Id != solved.Id)
        {
            _latest = solved;
        }

        if (solved.Solution.IsComplete)
        {
            _latestComplete = solved;
        }
    }

    private WhyReport Explain(WhyJob job, SolvedGame solved, CancellationToken cancellation)
    {
        var analysis = Analyse(job.Text, cancellation);
        var solution = solved.Solution;
        return _explainer.Use(solver => WhyWriter.Explain(solver, analysis, solution, cancellation), cancellation);
    }

    private ParameterReport SolveFor(ParameterJob job, CancellationToken cancellation)
    {
        var analysis = Analyse(job.Text, cancellation);
        var (specification, parameter, indexFault) = SymbolicConstant.Bind(analysis, job.Name, cancellation);

        // Several constants may be solved for at once, and none must hold up another job.
        using var solver = new SpecificationSolver();
        var answer = ParameterSolver.Solve(solver, specification, parameter, indexFault, new(), cancellation);
        using var printer = new ConditionPrinter(specification.Game, definitions: [], cancellation);
        return new(ParameterWording.Of(answer, printer), answer.IsComplete);
    }

    private Answer Play(PlayJob job, CancellationToken cancellation)
    {
        lock (_playing)
        {
            var solved = Find(job.Game);
            if (job.Action == PlayJob.Start && solved != _play?.Game)
            {
                _play = solved is null ? null : (solved, solved.NewPlay());
            }

            if (_play is not { } play)
            {
                return new Nothing();
            }

            var request = new PlayRequest(job.Action, job.Location, job.Values, job.Choice, job.Steps);
            return play.Game.Id == job.Game
                ? PlayJson.Write(play.Session.Apply(request, cancellation))
                : new Failure("The game has changed. Start a new play.");
        }
    }
}

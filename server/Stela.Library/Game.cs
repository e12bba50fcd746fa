using Stela.Certificates;
using Stela.Diagnosis;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;
using Stela.Worker;

namespace Stela.Library;

/// <summary>A game that has passed the checks. It is immutable, and several threads may solve it at once.</summary>
/// <remarks>Members that need Z3 throw <see cref="DllNotFoundException"/>, with advice, where it is missing.</remarks>
public sealed class Game
{
    private readonly Analysis _analysis;

    private Game(Analysis analysis)
    {
        _analysis = analysis;
        var model = Specification.Game;
        Locations = [.. model.Locations.Select(location => location.Name)];
        Variables = [.. model.Variables.Select(variable => new Variable(model, variable))];
        Inputs = [.. model.Inputs.Select(input => new Variable(model, input))];
        Controls = [.. model.Controls.Select(control => new Variable(model, control))];
    }

    /// <summary>The names of the locations, in the order of their declarations.</summary>
    public IReadOnlyList<string> Locations { get; }

    /// <summary>The name of the start location.</summary>
    public string Start => Locations[Specification.Game.Start];

    /// <summary>What keeps its value from round to round.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>What the environment picks in each round.</summary>
    public IReadOnlyList<Variable> Inputs { get; }

    /// <summary>What the system picks in each round, after it has seen the inputs.</summary>
    public IReadOnlyList<Variable> Controls { get; }

    private Games.Specification Specification => _analysis.Specification!;

    /// <summary>Reads a file in any of the formats. If its extension names none, the content decides.</summary>
    /// <exception cref="InvalidGameException">The game has errors.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Game Load(string path, CancellationToken cancellation = default)
    {
        try
        {
            string text = DecodedFile.Read(path).Text;
            return Check(text, FormatDetection.Detect(path, text), cancellation);
        }
        catch (FileAccessException unreadable)
        {
            throw new IOException(unreadable.Message);
        }
    }

    /// <summary>Reads the text of a game in any of the formats.</summary>
    /// <exception cref="InvalidGameException">The game has errors.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Game Parse(string text, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Check(text, FormatDetection.Detect(null, text), cancellation);
    }

    /// <summary>
    /// Computes who wins from each state. After a timeout or a cancellation it returns what is proved.
    /// </summary>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Told, on a solving thread, when the verdict is known and as the regions grow.</param>
    /// <param name="cancellation">Stops the solver.</param>
    public Solution Solve(
        SolveOptions? options = null,
        IProgress<Solution>? progress = null,
        CancellationToken cancellation = default)
    {
        return WithSolver(Work, options, cancellation);

        Solution Work(SpecificationSolver solver, Solver.SolveOptions settings, CancellationToken token)
        {
            Action<Solver.Solution>? report = progress is null
                ? null
                : partial => progress.Report(new(_analysis, partial, limit: null));
            var solution = solver.Solve(Specification, settings with { WantProof = true }, report, token);
            var limit = cancellation.IsCancellationRequested ? RunLimit.Stopped
                : token.IsCancellationRequested ? RunLimit.Time
                : RunLimit.None;
            return new Solution(_analysis, solution, limit);
        }
    }

    /// <summary>
    /// Finds which guarantees conflict, or which assumptions are not needed. After a timeout or a cancellation it
    /// returns what is proved.
    /// </summary>
    /// <param name="options">Null for the defaults. The time limit is for all the solving together.</param>
    /// <param name="cancellation">Stops the solver.</param>
    public Explanation Why(SolveOptions? options = null, CancellationToken cancellation = default)
    {
        return WithSolver(Work, options, cancellation);

        Explanation Work(SpecificationSolver solver, Solver.SolveOptions settings, CancellationToken token)
        {
            var solution = solver.Solve(Specification, settings with { VerdictOnly = true }, cancellation: token);
            var answer = Diagnosis.Why.Explain(solver, Specification, solution, settings, token);
            using var printer = ConditionPrinter.For(_analysis, token);
            var report = WhyWriter.Report(_analysis, answer, printer);
            if (LosingPlay.Of(solver, _analysis, answer, token) is { } play)
            {
                report = report with { Rounds = [.. LosingPlay.Rounds(play)] };
            }

            return new Explanation(_analysis.Source, Solution.Convert(answer.Verdict), report);
        }
    }

    /// <summary>
    /// Finds the values of a numeric constant for which the game is realizable. After a timeout or a cancellation it
    /// returns what is proved.
    /// </summary>
    /// <param name="constant">The constant's name.</param>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="cancellation">Stops the solver.</param>
    /// <exception cref="ArgumentException">
    /// There is no such constant, or it multiplies a variable or sizes an array.
    /// </exception>
    public ParameterSolution SolveFor(
        string constant,
        SolveOptions? options = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(constant);
        return WithSolver(Work, options, cancellation);

        ParameterSolution Work(SpecificationSolver solver, Solver.SolveOptions settings, CancellationToken token)
        {
            var symbolic = Bind(constant);
            var answer = ParameterSolver.Solve(
                solver,
                symbolic.Specification,
                symbolic.Parameter,
                symbolic.IndexFault,
                settings,
                token);
            using var printer = ConditionPrinter.For(_analysis, token);
            return new ParameterSolution(answer, ParameterWording.Of(answer, printer));
        }
    }

    /// <summary>
    /// Checks a certificate against this game, without the solver. A malformed one, or a cancellation, gives a result
    /// that is not valid.
    /// </summary>
    /// <param name="certificate">The JSON from <see cref="Solution.ToCertificate"/> or <c>stela solve</c>.</param>
    /// <param name="cancellation">Stops the check.</param>
    public Verification Verify(string certificate, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        return Engine.Run(() => new Verification(CertificateChecker.Verify(Specification, certificate, cancellation)));
    }

    internal static Game Check(string text, GameFormat format, CancellationToken cancellation) => Engine.Run(() =>
    {
        var analysis = Analysis.Of(text, format, cancellation);
        var errors = GameChecker.Diagnose(analysis, CheckScope.Errors, cancellation)
            .Where(diagnostic => diagnostic.IsError)
            .Select(diagnostic => new GameError(diagnostic, analysis.Source))
            .ToList();
        return errors.Count == 0 ? new Game(analysis) : throw new InvalidGameException(errors);
    });

    private static T WithSolver<T>(
        Func<SpecificationSolver, Solver.SolveOptions, CancellationToken, T> work,
        SolveOptions? options,
        CancellationToken cancellation) => Engine.Run(() =>
        {
            options ??= new();
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            limit.CancelAfter(options.Timeout);
            using var solver = new SpecificationSolver();
            return work(solver, options.ToInternal(), limit.Token);
        });

    private SymbolicConstant Bind(string constant)
    {
        try
        {
            return SymbolicConstant.Bind(_analysis, constant, CancellationToken.None);
        }
        catch (SymbolicConstantException refusal)
        {
            throw new ArgumentException(refusal.Message, nameof(constant));
        }
    }
}

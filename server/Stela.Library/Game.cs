using Stela.Certificates;
using Stela.Language;
using Stela.Solver;

namespace Stela.Library;

/// <summary>A game that has passed the checks. It is immutable, and several threads may solve it at once.</summary>
/// <remarks>Members that need Z3 throw <see cref="DllNotFoundException"/>, with advice, where it is missing.</remarks>
public sealed class Game
{
    private Game(Analysis analysis)
    {
        Analysis = analysis;
        Locations = [.. Model.Locations.Select(location => location.Name)];
        Variables = [.. Model.Variables.Select(Variable.Of)];
        Inputs = [.. Model.Inputs.Select(Variable.Of)];
    }

    /// <summary>The names of the locations, in the order of their declarations.</summary>
    public IReadOnlyList<string> Locations { get; }

    /// <summary>The name of the start location.</summary>
    public string Start => Locations[Model.Start];

    /// <summary>What keeps its value from round to round.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>What the environment picks in each round.</summary>
    public IReadOnlyList<Variable> Inputs { get; }

    internal Analysis Analysis { get; }

    internal Games.Game Model => Analysis.Game!;

    /// <summary>Reads a <c>.stela</c> or <c>.rpg</c> file. For another extension the content decides the format.</summary>
    /// <exception cref="InvalidGameException">The game has errors.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Game Load(string path, CancellationToken cancellation = default)
    {
        try
        {
            return Check(path, DecodedFile.Read(path).Text, cancellation);
        }
        catch (FileAccessException unreadable)
        {
            throw new IOException(unreadable.Message);
        }
    }

    /// <summary>Reads the text of a game in either format.</summary>
    /// <exception cref="InvalidGameException">The game has errors.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Game Parse(string text, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Check(null, text, cancellation);
    }

    /// <summary>Computes who wins from each state. On a timeout or a cancellation it does not throw, but returns what is proved so far.</summary>
    /// <param name="options">Null for the defaults.</param>
    /// <param name="progress">Told, on the solving thread, when the verdict is known and now and then as the regions grow.</param>
    /// <param name="cancellation">Stops the solver.</param>
    public Solution Solve(SolveOptions? options = null, IProgress<Solution>? progress = null, CancellationToken cancellation = default) => Engine.Run(() =>
    {
        options ??= new();
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(options.Timeout);
        using var solver = new GameSolver();
        Action<Solver.Solution>? report = progress is null ? null : partial => progress.Report(new(this, partial));
        return new Solution(this, solver.Solve(Model, options.ToInternal(), report, limit.Token));
    });

    /// <summary>Checks a certificate against this game, without the solver. A malformed one, or a cancellation, gives a result that is not valid.</summary>
    /// <param name="certificate">The JSON from <see cref="Solution.ToCertificate"/> or <c>stela solve --certificate</c>.</param>
    /// <param name="cancellation">Stops the check.</param>
    public Verification Verify(string certificate, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        return new(Engine.Run(() => CertificateChecker.Verify(Model, certificate, cancellation)));
    }

    internal static Game Check(string? path, string text, CancellationToken cancellation) => Engine.Run(() =>
    {
        var analysis = Analysis.Of(text, FormatDetection.Detect(path, text), cancellation);
        GameError[] errors = [.. GameChecker.Diagnose(analysis, CheckScope.Errors, cancellation).Where(d => d.IsError).Select(d => new GameError(d, analysis.Source))];
        return errors.Length == 0 ? new Game(analysis) : throw new InvalidGameException(errors);
    });
}

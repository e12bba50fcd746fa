using Stela.Games;

namespace Stela.Solver.Forward;

/// <summary>Decides the start of a game by guessing a simple policy for one player and proving that it wins.</summary>
internal sealed class ForwardEngine(Game game, CancellationToken cancellation)
{
    /// <summary>The work after which it gives up.</summary>
    public const long MostTicks = 2_000_000_000;

    private const long SetUpAllowance = 100_000_000;

    private readonly WorkMeter _meter = new(cancellation);
    private Portfolio? _portfolio;
    private bool _isFinished;

    public Game Game => game;

    public long Spent => _meter.Spent;

    /// <summary>Goes on until it has a result, gives up, or has spent about this many ticks in all.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public ForwardResult? Run(long ticks)
    {
        ForwardResult? result = null;
        try
        {
            while (!_isFinished && Spent < ticks)
            {
                if (_portfolio is null)
                {
                    _meter.Try(SetUpAllowance, () => _portfolio = SetUp());
                }

                result = _portfolio?.Step();
                _isFinished = result is not null || _portfolio is null || Spent >= MostTicks;
            }
        }
        catch (Exception failure) when (failure is AbandonedException or InsufficientExecutionStackException)
        {
            _isFinished = true;
        }

        return result;
    }

    /// <summary>Null if there is no play to follow.</summary>
    private Portfolio? SetUp()
    {
        var compiled = new CompiledGame(ClampedInputs.Replace(game, cancellation), cancellation);
        var landmarks = new Landmarks(compiled, cancellation);
        if (compiled.Winners[game.Start] is not null || StartPoints.Of(compiled, _meter) is not [_, ..] starts)
        {
            return null;
        }

        var tournament = new Tournament(compiled, landmarks, new(compiled, landmarks, starts), _meter);
        var context = new ProofContext(game, compiled, landmarks, _meter);
        ProofAttempt Attempt(Contestant contestant) =>
            new(context, contestant, new(() => new(tournament.Samples(contestant), _meter)));
        return new(tournament, Attempt, _meter);
    }
}

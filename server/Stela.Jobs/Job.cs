using System.Text.Json.Serialization;
using Stela.Language;

namespace Stela.Jobs;

/// <summary>Goes from the server to a worker. Without a job, it cancels the one that has this id.</summary>
internal sealed record JobRequest(long Id, Job? Job);

/// <summary>Goes from a worker to the server. The final reply of a cancelled job may have no answer.</summary>
internal sealed record JobReply(long Id, bool IsFinal, Answer? Answer);

internal sealed record GameText(string Text, GameFormat Format);

/// <summary>A piece of work on one document. A job that names a game by its id needs that game's solution.</summary>
[JsonDerivedType(typeof(WarmUpJob), "warmUp")]
[JsonDerivedType(typeof(ForgetJob), "forget")]
[JsonDerivedType(typeof(CheckJob), "check")]
[JsonDerivedType(typeof(AbstractJob), "abstract")]
[JsonDerivedType(typeof(ConvertJob), "convert")]
[JsonDerivedType(typeof(SolveJob), "solve")]
[JsonDerivedType(typeof(StateWinnersJob), "stateWinners")]
[JsonDerivedType(typeof(ChoiceJob), "choice")]
[JsonDerivedType(typeof(ControllerJob), "controller")]
[JsonDerivedType(typeof(PlayJob), "play")]
[JsonDerivedType(typeof(WhyJob), "why")]
[JsonDerivedType(typeof(ParameterJob), "parameter")]
internal abstract record Job(int Document);

/// <summary>Loads Z3 and runs the code once, so that the user's first game does not pay for it.</summary>
internal sealed record WarmUpJob() : Job(0)
{
    private const string Game = """
        input request: int
        var stock: int
        start idle where stock == 0
        win always eventually idle
        location idle { when request > 0 -> busy { stock := request } otherwise -> idle }
        location busy where stock >= 0 {
          when stock == 0 -> idle
          when stock > 0 -> busy { stock := stock - 1 } | busy
        }
        """;

    public static GameText Text => new(Game, GameFormats.Default);
}

internal sealed record ForgetJob(int Document) : Job(Document);

internal sealed record CheckJob(int Document, GameText Text) : Job(Document);

internal sealed record AbstractJob(int Document, GameText Text) : Job(Document);

internal sealed record ConvertJob(int Document, GameText Text, GameFormat To) : Job(Document);

/// <param name="IsChecked">The guards are known to be sound. If not, the job checks them first.</param>
/// <param name="SettleTime">How long to go on completing the regions after the verdict. Null sets no limit.</param>
internal sealed record SolveJob(int Document, GameText Text, GameId Game, bool IsChecked, TimeSpan? SettleTime)
    : Job(Document);

/// <summary>Asks for the abstract states, each with its winner according to the solution.</summary>
internal sealed record StateWinnersJob(int Document, GameId Game) : Job(Document);

/// <summary>Asks where some choices of a rule lead to a state that the system wins.</summary>
internal sealed record ChoiceJob(int Document, GameId Game, int Location, int Rule, IReadOnlyList<int> Choices)
    : Job(Document);

internal sealed record ControllerJob(int Document, GameId Game, string Name, bool UsesDoubles) : Job(Document);

/// <summary>One action in a play. The fields are those of the request <c>stela/play</c>.</summary>
internal sealed record PlayJob(
    int Document,
    GameId Game,
    string Action,
    string? Location,
    IReadOnlyDictionary<string, string>? Values,
    int? Choice,
    int? Steps) : Job(Document)
{
    public const string Start = "start";
}

/// <param name="Text">The answer gives the lines of this text, whose layout may differ from the solved one's.</param>
internal sealed record WhyJob(int Document, GameText Text, GameId Game) : Job(Document);

/// <summary>Asks for which values of a constant the game is realizable.</summary>
internal sealed record ParameterJob(int Document, GameText Text, string Name) : Job(Document);

using System.Text.Json.Serialization;
using Stela.Language;
using Stela.Solver;
using Stela.Strategies;

namespace Stela.LanguageServer;

/// <summary>From the server to a worker. Without a job, it cancels the one that has this id.</summary>
internal sealed record JobRequest(long Id, Job? Job);

/// <summary>From a worker to the server. The final reply of a cancelled job may have no answer.</summary>
internal sealed record JobReply(long Id, bool IsFinal, Answer? Answer);

internal sealed record GameText(string Text, GameFormat Format)
{
    public static GameText Of(Snapshot snapshot) => new(snapshot.Text, snapshot.Format);
}

[JsonDerivedType(typeof(WarmUpJob), "warmUp")]
[JsonDerivedType(typeof(ForgetJob), "forget")]
[JsonDerivedType(typeof(CheckJob), "check")]
[JsonDerivedType(typeof(AbstractJob), "abstract")]
[JsonDerivedType(typeof(ConvertJob), "convert")]
[JsonDerivedType(typeof(SolveJob), "solve")]
[JsonDerivedType(typeof(ChoiceJob), "choice")]
[JsonDerivedType(typeof(ControllerJob), "controller")]
[JsonDerivedType(typeof(PlayJob), "play")]
internal abstract record Job(int Document);

/// <summary>Loads Z3 and runs the code once, so that the user's first game does not pay for it.</summary>
internal sealed record WarmUpJob() : Job(0)
{
    public const string Game = """
        input request: int
        var stock: int
        start idle where stock == 0
        win always eventually idle
        location idle { when request > 0 -> busy { stock := request } otherwise -> idle }
        location busy where stock >= 0 { when stock == 0 -> idle when stock > 0 -> busy { stock := stock - 1 } | busy }
        """;
}

internal sealed record ForgetJob(int Document) : Job(Document);

internal sealed record CheckJob(int Document, GameText Text) : Job(Document);

internal sealed record AbstractJob(int Document, GameText Text) : Job(Document);

internal sealed record ConvertJob(int Document, GameText Text, GameFormat To) : Job(Document);

/// <param name="IsChecked">The guards are known to be sound. If not, the job checks them first.</param>
internal sealed record SolveJob(int Document, GameText Text, GameId Game, bool IsChecked) : Job(Document);

/// <summary>Asks where some choices of a rule lead to a state that the system wins.</summary>
internal sealed record ChoiceJob(int Document, GameId Game, int Location, int Rule, IReadOnlyList<int> Choices) : Job(Document);

internal sealed record ControllerJob(int Document, GameId Game, string Name) : Job(Document);

internal sealed record PlayJob(int Document, GameId Game, PlayRequest Request) : Job(Document);

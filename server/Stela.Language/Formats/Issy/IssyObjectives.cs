using Stela.Games;

namespace Stela.Language;

/// <summary>
/// States that the system must win every game and every formula block. One objective says so where it can, as that
/// needs no automata.
/// </summary>
internal sealed class IssyObjectives
{
    public IssyObjectives(IssyFile file, IReadOnlyList<LocationTuple> tuples)
    {
        List<(int Game, Objective Objective)> losable = [];
        foreach (var (index, game) in file.Games.Index())
        {
            var own = game.Objective;
            if (!IsAlwaysWon(own))
            {
                losable.Add((index, own with { Marks = [.. tuples.Select(tuple => own.Marks[tuple.Parts[index]])] }));
            }
        }

        int LineOf(SyntaxNode heading) => heading.Tree.Source.PositionAt(heading.Span.Start).Line;

        DecidingGame = losable.Count > 0 ? losable[0].Game : 0;
        Line = LineOf(file.Games.ElementAtOrDefault(DecidingGame)?.Heading ?? file.Heading);

        var safety = losable.Select(part => part.Objective).Where(part => part.Kind == ObjectiveKind.Safety).ToList();
        int[] safe = [.. tuples.Select((_, tuple) => safety.TrueForAll(part => part.Marks[tuple] > 0) ? 1 : 0)];
        Objective = losable.Count == 1 ? losable[0].Objective : new(ObjectiveKind.Safety, safe);

        var games = losable.Select(part =>
            new Contract([], [new(Ltl.Of(part.Objective), LineOf(file.Games[part.Game].Heading))]));
        List<Contract> blocks = [.. file.Blocks.Where(block => block.Guarantees.Count > 0)];
        bool needsAutomata = blocks.Count > 0 || (losable.Count > 1 && safety.Count < losable.Count);
        Contracts = needsAutomata ? [.. blocks, .. games] : [];
        Stated = file.Blocks.Count > 0 || losable.Count > 1 ? [.. file.Blocks, .. games] : null;
    }

    /// <summary>It decides if there are no contracts, and is otherwise only shown.</summary>
    public Objective Objective { get; }

    public IReadOnlyList<Contract> Contracts { get; }

    /// <summary>Every block, and every game that can be lost. Null if there is one game and no more.</summary>
    public IReadOnlyList<Contract>? Stated { get; }

    /// <summary>The first game that the system could lose, or else the first game.</summary>
    public int DecidingGame { get; }

    public int Line { get; }

    private static bool IsAlwaysWon(Objective objective) =>
        objective.Kind == ObjectiveKind.Safety && !objective.Marks.Contains(0);
}

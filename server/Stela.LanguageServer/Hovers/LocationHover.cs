using Stela.Games;
using Stela.Jobs;
using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>A location: its exact condition, its ranking arguments, its abstract states and cached results.</summary>
internal sealed class LocationHover(HoverText text, GameWording game, HoverFacts facts, BoundLocation location)
{
    private const int MostItems = 4;
    private const int MostOwed = 8;
    private const int DeclarationLength = 200;

    private bool IsStart => game.Model.Start?.Location == location.Index;

    /// <param name="symbol">The name under the pointer, which may be only a part of the game's location.</param>
    public void Write(Symbol symbol)
    {
        text.Source(Declaration(symbol), game.Format.LanguageId);
        if (symbol.Name != location.Name)
        {
            text.Paragraph($"With the other games, this is the location {new CodeText(location.Name)}.");
        }

        WriteRole();
        NameHover.WriteComment(text, symbol);
        WriteResult();
        WriteRankings();
        WriteStates();
        WriteOwed();
        var subgames = facts.Report?.Subgames.Where(subgame => subgame.Locations.Contains(location.Name));
        WriteList("Cached sub-game results", [.. (subgames ?? []).Select(ResultWording.Subgame)], MostItems);
    }

    private string Declaration(Symbol symbol)
    {
        // A guarded location's declaration holds all its rules, so only its head is shown.
        if (game.Format.Rules != RuleStyle.Guarded)
        {
            return game.Source(symbol.Declaration.Span, DeclarationLength);
        }

        string head = $"location {Names.Quote(location.Name)}";
        return location.Invariant is { IsTrue: false } invariant
            ? $"{head} where {game.Notation.Print(invariant, DeclarationLength)}"
            : head;
    }

    private void WriteRole()
    {
        string? role = game.Role(location) switch
        {
            LocationRole.Target => "A target: the system wins by getting here.",
            LocationRole.Unsafe => "Unsafe: the system loses by getting here.",
            LocationRole.Accepting => "Accepting: the system wins by coming here again and again.",
            LocationRole.Stay => "The system wins by staying in the end among locations like this one.",
            _ => game.Mark(location) is { } colour ? $"It has {colour}." : null,
        };
        if (IsStart || role is not null)
        {
            text.Paragraph($"{((IsStart ? "The game starts here. " : "") + role).TrimEnd()}");
        }
    }

    private void WriteResult()
    {
        if (facts.Hint(location.Name) is { } hint)
        {
            text.Paragraph($"{new CodeText(hint)}");
        }

        if (IsStart && facts.Report?.LosingStart is { Length: > 0 } start)
        {
            text.Paragraph($"The game is unrealizable: the system loses from the start with {new CodeText(start)}.");
        }

        if (facts.Cause is { } cause)
        {
            text.Paragraph($"{cause}");
        }
    }

    private void WriteRankings()
    {
        var rankings = (facts.Report?.Rankings ?? [])
            .Where(ranking => ranking.States.Location == location.Name)
            .DistinctBy(ranking => (ranking.Player, ranking.States, ranking.Rank))
            .Select(ranking => ResultWording.Phrase($"{ranking.Player.Name()}: {ResultWording.Ranking(ranking)}"));
        WriteList("Ranking arguments", [.. rankings], MostItems);
    }

    private void WriteStates()
    {
        if (facts.States(location.Index) is not { } states)
        {
            text.Paragraph($"{facts.WhyNoStates}");
            return;
        }

        bool isSolved = states.Any(state => state.Outcome is not null);
        text.Heading($"{(isSolved ? "Who wins each abstract state" : "Who wins in the abstraction")}");
        StateTable.Write(text, facts, states, new AdviceWording(game, facts, location).All);
    }

    private void WriteOwed()
    {
        var owed = (facts.AllStates(location.Index) ?? []).SelectMany(state => state.Owed).Distinct();
        var items = owed.Select(sentence => ResultWording.Phrase($"{new CodeText(sentence)}"));
        WriteList("What can still be owed here", [.. items], MostOwed);
    }

    private void WriteList(string heading, List<FormattableString> items, int most)
    {
        if (items.Count > 0)
        {
            text.Heading($"{heading}").List(items.Take(most));
        }

        if (items.Count > most)
        {
            text.Paragraph($"… and {items.Count - most} more. {new CodeText("stela explain")} lists them all.");
        }
    }
}

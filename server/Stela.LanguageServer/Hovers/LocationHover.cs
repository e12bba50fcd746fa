using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>A location: its exact condition, its abstract states, and the cached results that involve it.</summary>
internal sealed class LocationHover(HoverText text, GameWording game, HoverFacts facts, BoundLocation location)
{
    private const int MostSubgames = 4;

    public void Write()
    {
        string invariant = location.Invariant is { IsTrue: false } condition ? " where " + ExprPrinter.Print(condition, 200) : "";
        text.Source(game.Format == GameFormat.Stela ? $"location {Names.Quote(location.Name)}{invariant}" : game.Source(location.Symbol.Declaration.Span, 200), game.Format.LanguageId);
        WriteRole();
        NameHover.WriteComment(text, location.Symbol);
        if (facts.Hint is { } hint)
        {
            text.Paragraph($"{new CodeText(hint)}");
        }

        if (game.Model.Start?.Location == location.Index && facts.Report?.LosingStart is { Length: > 0 } start)
        {
            text.Paragraph($"The game is unrealizable: the system loses from the start with {new CodeText(start)}.");
        }

        if (facts.States(location.Index) is { } states)
        {
            var advice = new AdviceWording(text.Cell, game, facts, location);
            text.Heading($"Who wins in the abstraction");
            StateTable.Write(text, states, state => advice.All(state));
        }
        else
        {
            text.Paragraph($"{facts.WhyNoStates ?? HoverFacts.TooManyStates}");
        }

        WriteSubgames();
    }

    private void WriteRole()
    {
        string? role = game.Mark(location) switch
        {
            "target" => "A target: the system wins by getting here.",
            "unsafe" => "Unsafe: the system loses by getting here.",
            "accepting" => "Accepting: the system wins by coming here again and again.",
            "stay" => "The system wins by staying in the end among locations like this one.",
            { } colour => $"It has {colour}.",
            null => null,
        };
        string both = (game.Model.Start?.Location == location.Index ? "The game starts here. " : "") + role;
        if (both != "")
        {
            text.Paragraph($"{both.TrimEnd()}");
        }
    }

    private void WriteSubgames()
    {
        var subgames = facts.Report?.Subgames.Where(subgame => subgame.Locations.Contains(location.Name)).ToList() ?? [];
        if (subgames.Count > 0)
        {
            text.Heading($"Cached sub-game results").List(subgames.Take(MostSubgames).Select(subgame => SubgameWording.Sentence(subgame, text)));
        }

        if (subgames.Count > MostSubgames)
        {
            text.Paragraph($"… and {subgames.Count - MostSubgames} more. {new CodeText("stela explain")} lists them all.");
        }
    }
}

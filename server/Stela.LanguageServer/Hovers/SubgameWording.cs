using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.LanguageServer;

/// <summary>A cached result and its ranking arguments, in a sentence or two.</summary>
internal static class SubgameWording
{
    private const int ConditionLength = 100;

    public static Phrase Sentence(SubgameReport subgame, HoverText text)
    {
        Phrase Names(IEnumerable<string> names) => text.Join(", ", names.Select(name => new CodeText(name)));
        Phrase Place(string location, string condition) => condition == "true"
            ? text.Phrase($"{new CodeText(location)}")
            : text.Phrase($"{new CodeText(location)} with {new CodeText(Ellipsis.Cut(condition, ConditionLength))}");
        Phrase Region(IEnumerable<LocatedCondition> region) => text.Join(" or ", region.Select(part => Place(part.Location, part.Condition)), 2);
        Phrase Ranking(RankingReport ranking) =>
            text.Phrase($"The loop at {Place(ranking.Location, ranking.States)} ends because {new CodeText(ranking.Rank)} falls by at least {ranking.Decrease} in each turn.");

        var unchanged = subgame.Independent.Count == 0 ? new("") : text.Phrase($", leaving {Names(subgame.Independent)} unchanged");
        var claim = text.Phrase($"Within {Names(subgame.Locations)}, the {subgame.Player.Word()} forces the play from {Region(subgame.Source)} to {Region(subgame.Target)}{unchanged}.");
        var use = subgame.Hits == 0 ? text.Phrase($"Not needed in this run.") : text.Phrase($"Used {Wording.Count(subgame.Hits, "time")}.");
        return text.Join(" ", [claim, .. subgame.Rankings.Take(3).Select(Ranking), use]);
    }
}

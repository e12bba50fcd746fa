using System.Runtime.CompilerServices;
using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;

namespace Stela.Jobs;

/// <summary>A name, a formula or other text that is set as code where there is markup.</summary>
internal sealed record CodeText(string Text)
{
    public override string ToString() => Text;
}

/// <summary>
/// The words for the parts of a result, for hover and for <c>stela explain</c>. The holes of each phrase stay apart
/// from our own words, so that a hover can escape them. <c>ToString</c> gives the plain text.
/// </summary>
internal static class ResultWording
{
    private const int ConditionLength = 200;

    public static FormattableString Place(LocatedCondition states)
    {
        var location = new CodeText(Names.Quote(states.Location));
        var condition = new CodeText(Ellipsis.Cut(states.Condition, ConditionLength));
        return states.Condition == "true" ? Phrase($"{location}") : Phrase($"{location} where {condition}");
    }

    public static FormattableString Ranking(RankingReport ranking)
    {
        var progress = Phrase($"{new CodeText(ranking.Rank)} falls by at least {ranking.Decrease} in each turn");
        return $"at {Place(ranking.States)}, the loop ends because {progress}";
    }

    /// <summary>Says what a cached result claims, and how often it was used.</summary>
    public static FormattableString Subgame(SubgameReport subgame)
    {
        var source = Join(" or ", subgame.Source.Select(Place), most: 2);
        var target = Join(" or ", subgame.Target.Select(Place), most: 2);
        var claim = Phrase($"the {subgame.Player.Name()} forces the play from {source} to {target}");
        var unchanged = subgame.Independent.Count == 0
            ? Phrase($"")
            : Phrase($", leaving {Codes(subgame.Independent)} unchanged");
        string use = subgame.Hits == 0 ? "Not needed in this run." : $"Used {Wording.Count(subgame.Hits, "time")}.";
        return $"Within {Codes(subgame.Locations.Select(Names.Quote))}, {claim}{unchanged}. {use}";
    }

    /// <summary>Gives the words that stand before a choice.</summary>
    public static string Advice(Advice kind) => kind switch
    {
        Jobs.Advice.Never => "never take",
        Jobs.Advice.FinitelyOften => "take only finitely often",
        _ => "keep taking",
    };

    /// <summary>Words the advice to the environment about a guard.</summary>
    public static FormattableString Advice(Advice kind, object guard) => kind switch
    {
        Jobs.Advice.Never => Phrase($"never enable {guard}"),
        Jobs.Advice.FinitelyOften => Phrase($"enable {guard} only finitely often"),
        _ => Phrase($"keep enabling {guard}"),
    };

    public static FormattableString Outcome(StateOutcome outcome) => outcome switch
    {
        { Winner: null } => Phrase($"undecided"),
        { Winner: { } winner, Condition: null } => Phrase($"{winner.Name()}"),
        { Winner: { } winner, IsExact: true } => Phrase($"{winner.Name()} iff {new CodeText(outcome.Condition)}"),
        { Winner: { } winner } => Phrase($"{winner.Name()} if {new CodeText(outcome.Condition)}"),
    };

    /// <summary>Joins the first few items, and counts the rest. The separator is our own text.</summary>
    public static FormattableString Join<T>(string separator, IEnumerable<T> items, int most = 6)
    {
        var all = items.ToList();
        object?[] shown = [.. all.Take(most).Cast<object?>()];
        string holes = string.Join(separator, Enumerable.Range(0, shown.Length).Select(index => $"{{{index}}}"));
        string rest = all.Count > most ? $" and {all.Count - most} more" : "";
        return FormattableStringFactory.Create(holes + rest, shown);
    }

    /// <summary>Keeps the compiler from making a plain string of an interpolated one.</summary>
    public static FormattableString Phrase(FormattableString text) => text;

    private static FormattableString Codes(IEnumerable<string> texts) =>
        Join(", ", texts.Select(text => new CodeText(text)));
}

using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>A location with its rules. Only the binder changes it.</summary>
internal sealed class BoundLocation(Symbol symbol)
{
    public Symbol Symbol => symbol;

    public string Name => symbol.Name;

    public int Index => symbol.Index;

    /// <summary>What holds the rules: the declaration itself, or the <c>trans</c>.</summary>
    public SyntaxNode? Body { get; set; }

    /// <summary>With the domains of the variables.</summary>
    public Expr? Invariant { get; set; } = Expr.True;

    /// <summary>Indexed as in the game, which is the order of the text.</summary>
    public IReadOnlyList<BoundRule> Rules { get; set; } = [];

    /// <summary>Outer before inner, and in the order of the text.</summary>
    public IReadOnlyList<BoundBranch> Branches { get; set; } = [];

    /// <summary>The invariant and all guards are known, so they can be checked even if a choice has an error.</summary>
    public bool HasSoundGuards =>
        Body is { HasError: false } && Invariant is not null && Rules.All(rule => rule.Guard is not null);

    public Location ToLocation(bool guardsPartition) => new(
        Name,
        Invariant!,
        [.. Rules.Select(rule => new Rule(rule.Guard!, [.. rule.Choices.Select(choice => choice.Choice!)]))],
        guardsPartition);
}

/// <summary>A rule of <c>.stela</c>, or a leaf of an <c>.rpg</c> transition.</summary>
/// <param name="GuardSpan">
/// The condition, <c>otherwise</c> or <c>-&gt;</c>; for a leaf, the nearest condition, <c>else</c> or <c>trans</c>.
/// </param>
/// <param name="Choices">Indexed as in the game, with <c>moves</c> written out.</param>
internal sealed record BoundRule(
    TextSpan Span, TextSpan GuardSpan, Expr? Guard, bool IsOtherwise, IReadOnlyList<BoundChoice> Choices)
{
    /// <summary>That of the guard.</summary>
    public Obligation? Obligation { get; init; }
}

/// <param name="Span">As written in the rule, so the name of the <c>moves</c> if it came from one.</param>
/// <param name="DefinitionSpan">Where its target and update are written.</param>
internal sealed record BoundChoice(TextSpan Span, TextSpan DefinitionSpan, Choice? Choice)
{
    public Obligation? Obligation { get; init; }
}

/// <summary>
/// The rules that stand under one guard in the text, and are dead together: a rule of <c>.stela</c>, or all the leaves
/// behind a <c>then</c> or an <c>else</c>.
/// </summary>
internal sealed record BoundBranch(TextSpan GuardSpan, int FirstRule, int EndRule);

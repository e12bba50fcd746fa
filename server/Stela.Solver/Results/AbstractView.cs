using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

internal enum AdviceKind
{
    /// <summary>Never take it: it leaves the player's winning region.</summary>
    Unsafe,

    /// <summary>Take it only finitely often.</summary>
    CoLive,

    /// <summary>Keep taking it, or another edge of its live group.</summary>
    Live,
}

/// <summary>
/// The system's template on one abstract edge: under a rule, move to an abstract state by one of these choices.
/// </summary>
/// <param name="Rule">Index into the location's rules.</param>
/// <param name="Choices">Indices into that rule's choices.</param>
/// <param name="TargetState">Index into the abstract states of the target location.</param>
internal sealed record SystemAdvice(
    AdviceKind Kind,
    int Rule,
    IReadOnlyList<int> Choices,
    int TargetLocation,
    int TargetState);

/// <summary>The environment's template on one abstract edge: pick inputs that enable this rule.</summary>
internal sealed record EnvironmentAdvice(AdviceKind Kind, int Rule);

/// <param name="Winner">Who wins all of it for certain, or null if the abstraction cannot tell.</param>
/// <param name="EnabledRules">Indices of the location's rules that some state of it and some input enable.</param>
internal sealed record AbstractStateView(
    Expr Predicate,
    Player? Winner,
    IReadOnlyList<int> EnabledRules,
    IReadOnlyList<SystemAdvice> SystemAdvice,
    IReadOnlyList<EnvironmentAdvice> EnvironmentAdvice)
{
    /// <summary>
    /// With formulas, a location's states are listed for each state of the automata. This is owed in it.
    /// </summary>
    public IReadOnlyList<Ltl> Owed { get; init; } = [];

    /// <summary>Whether the automata are as in a play that begins here. Such states come first.</summary>
    public bool IsAtEntry { get; init; } = true;
}

/// <summary>The abstract games and their templates, for people to read: the abstract states of each location.</summary>
internal sealed record AbstractView(IReadOnlyList<IReadOnlyList<AbstractStateView>> Locations);

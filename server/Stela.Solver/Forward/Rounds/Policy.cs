using Stela.Games;

namespace Stela.Solver.Forward;

/// <summary>In some states, a policy picks another value or prefers another action.</summary>
/// <param name="Locations">Where it applies, or null for everywhere.</param>
/// <param name="Pick">The index of an input or control, or <see cref="Action"/>.</param>
/// <param name="Value">The index of a candidate value, or the action.</param>
internal sealed record Override(bool[]? Locations, HalfSpace[] Conditions, int Pick, int Value)
{
    public const int Action = -1;
}

/// <summary>A value to steer a term towards. With an infinite value the term is driven up or down.</summary>
internal sealed record Setpoint(Direction Term, double Value, double Weight = 1);

/// <summary>A numeric control that is solved for, so that the first setpoint is met exactly.</summary>
/// <param name="Gain">How much the setpoint's term moves for each unit of the control.</param>
internal sealed record Deadbeat(int Pick, double Gain);

/// <summary>A simple positional strategy for one player.</summary>
/// <param name="Candidates">For each input or control of the player, the values that it may be given.</param>
/// <param name="Defaults">For each of them, the index of the value that it gets unless an override applies.</param>
/// <param name="Priorities">For each action; the system takes the available one with the lowest number.</param>
internal sealed record Policy(Player Player, Code[][] Candidates, int[] Defaults, int[] Priorities)
{
    /// <summary>A later one wins over an earlier one.</summary>
    public Override[] Overrides { get; init; } = [];

    /// <summary>
    /// Where no override applies, the system takes the move that ends nearest to these, if there are any.
    /// </summary>
    public Setpoint[] Setpoints { get; init; } = [];

    /// <summary>
    /// Whether it drives each term towards its setpoint as hard as it can, even past it. That has fewer cases to prove.
    /// </summary>
    public bool IsRelay { get; init; }

    public Deadbeat? Deadbeat { get; init; }

    /// <summary>Whether it passes over the moves after which the system would lose in the next round.</summary>
    public bool IsShielded { get; init; }

    /// <summary>Grows with the cases that a proof must tell apart.</summary>
    public int Complexity =>
        Overrides.Length + Terms.Sum(term => term.Weights.Count(weight => weight != 0))
        + (Setpoints.Length > 0 && !IsRelay ? 2 : 1) + (IsShielded ? 1 : 0);

    /// <summary>Whether the two have the same rules. Defaults and priorities only break a lookahead's ties.</summary>
    public bool IsLike(Policy other)
    {
        static bool AreSame(Override a, Override b) =>
            a with { Conditions = b.Conditions, Locations = b.Locations } == b
            && a.Conditions.SequenceEqual(b.Conditions)
            && (a.Locations ?? []).SequenceEqual(b.Locations ?? []);

        bool alwaysLooksAhead = Setpoints.Length > 0 && Overrides.Length == 0;
        return (IsRelay, IsShielded, Deadbeat) == (other.IsRelay, other.IsShielded, other.Deadbeat)
            && Setpoints.SequenceEqual(other.Setpoints)
            && Overrides.Length == other.Overrides.Length
            && Overrides.Zip(other.Overrides, AreSame).All(same => same)
            && (alwaysLooksAhead || (Defaults.SequenceEqual(other.Defaults) && Order.SequenceEqual(other.Order)));
    }

    private IEnumerable<int> Order => Enumerable.Range(0, Priorities.Length).OrderBy(action => Priorities[action]);

    /// <summary>The terms that its decisions depend on.</summary>
    public IEnumerable<Direction> Terms => Setpoints.Select(setpoint => setpoint.Term)
        .Concat(Overrides.SelectMany(rule => rule.Conditions).Select(condition => condition.Direction));
}

using Stela.Logic;

namespace Stela.Games;

internal enum Player
{
    System,
    Environment,
}

/// <summary>
/// A simultaneous update, in which variables not named keep their values, and the index of the next location.
/// </summary>
internal sealed record Choice(int Target, IReadOnlyDictionary<Variable, Expr> Update);

internal sealed record Rule(Expr Guard, IReadOnlyList<Choice> Choices);

/// <summary>
/// The system picks among the choices of all rules whose guard holds, so equivalent guards merge by themselves. A
/// choice that breaks its target's invariant is not available, and a system with no available choice loses.
/// </summary>
/// <param name="GuardsPartition">
/// Known by construction, as for the leaves of an <c>.rpg</c> transition. It saves the solver a check.
/// </param>
internal sealed record Location(string Name, Expr Invariant, IReadOnlyList<Rule> Rules, bool GuardsPartition = false)
{
    /// <summary>
    /// Conjuncts of the invariant that no move from a state of the game breaks. It saves the solver their check.
    /// </summary>
    public Expr Preserved { get; init; } = Expr.True;
}

/// <summary>A reactive program game (paper, Definitions 1 and 2). Locations are referred to by index.</summary>
internal sealed record Game(
    IReadOnlyList<Variable> Inputs,
    IReadOnlyList<Variable> Variables,
    IReadOnlyList<Location> Locations,
    int Start,
    Expr StartCondition,
    Objective Objective)
{
    /// <summary>The system picks these after it has seen the inputs. Guards and updates may read them.</summary>
    public IReadOnlyList<Variable> Controls { get; init; } = [];

    /// <summary>The inputs that the environment may pick, as a condition on inputs and variables.</summary>
    public Expr InputDomain { get; init; } = Expr.True;

    /// <summary>The controls that the system may pick, as a condition on controls, inputs and variables.</summary>
    public Expr ControlDomain { get; init; } = Expr.True;

    /// <summary>The environment may pick only inputs that leave the system an available choice.</summary>
    public bool InputsNeedMove { get; init; }

    /// <summary>
    /// The integers whose values have names. This is for display: their ranges are in the invariants and domains.
    /// </summary>
    public IReadOnlyDictionary<Variable, EnumType> Enums { get; init; } = new Dictionary<Variable, EnumType>();

    /// <summary>The elements of each array in order, by the array's name. This is for display too.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Variable>> Arrays { get; init; } =
        new Dictionary<string, IReadOnlyList<Variable>>();

    /// <summary>For each control that the file writes as <c>x'</c>, that variable. This is for display too.</summary>
    public IReadOnlyDictionary<Variable, Variable> NextValues { get; init; } = new Dictionary<Variable, Variable>();

    /// <summary>For each variable whose update a control picks by its text, that control. Also for display.</summary>
    public IReadOnlyDictionary<Variable, Variable> Selectors { get; init; } = new Dictionary<Variable, Variable>();
}

/// <summary>The value at index <c>i</c> stands for the integer <c>i</c>.</summary>
internal sealed record EnumType(string Name, IReadOnlyList<string> Values);

internal static class PlayerExtensions
{
    public static Player Opponent(this Player player) => player == Player.System ? Player.Environment : Player.System;

    public static string Name(this Player player) => player == Player.System ? "system" : "environment";
}

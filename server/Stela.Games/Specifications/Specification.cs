using Stela.Logic;

namespace Stela.Games;

/// <summary>One assumption or guarantee, with the zero-based line on which the user wrote it.</summary>
internal sealed record Requirement(Ltl Formula, int Line);

/// <summary>A play meets a contract if some assumption is false of it, or if all guarantees are true.</summary>
internal sealed record Contract(IReadOnlyList<Requirement> Assumptions, IReadOnlyList<Requirement> Guarantees);

/// <summary>A game and what the system must achieve in it. Every format lowers to this.</summary>
/// <param name="Contracts">
/// The system must meet them all, and the game's objective counts only where a guarantee states it.
/// If there are none, the game's objective decides.
/// </param>
internal sealed record Specification(Game Game, IReadOnlyList<Contract> Contracts)
{
    /// <summary>The zero-based line that states the game's objective.</summary>
    public int ObjectiveLine { get; init; }

    /// <summary>
    /// The contracts as the file states them, if <see cref="Contracts"/> leaves some out or the objective joins them.
    /// They mean the same, and keep apart the lines that explain a verdict.
    /// </summary>
    public IReadOnlyList<Contract>? Stated { get; init; }

    /// <summary>The same specification with each requirement on its own line.</summary>
    public Specification AsStated() => Stated is null ? this : this with { Contracts = Stated, Stated = null };

    public static implicit operator Specification(Game game) => new(game, []);

    /// <summary>Stands for a state variable's value after the round, in the conditions of a formula.</summary>
    public static Variable Primed(Variable variable) => Variable.Fresh(variable.Name + "'", variable.Sort);
}

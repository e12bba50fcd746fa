using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>Says why a player may not pick some values.</summary>
internal static class Refusals
{
    /// <param name="print">If given, the message quotes the condition that fails.</param>
    public static string OfInputs(Game game, GameState state, Valuation inputs, Func<Expr, string>? print = null) =>
        OutsideDomain(game, game.InputDomain, game.Inputs, state.Values.With(game.Inputs, inputs), print)
        ?? $"The environment may not pick {game.Describe(game.Inputs, inputs)}: that leaves the system no move.";

    /// <param name="values">The variables, the inputs and the controls.</param>
    public static string OfControls(Game game, Valuation values, Func<Expr, string> print) =>
        OutsideDomain(game, game.ControlDomain, game.Controls, values, print)
        ?? $"No choice is available with {game.Describe(game.Controls, values)}.";

    private static string? OutsideDomain(
        Game game,
        Expr domain,
        IReadOnlyList<Variable> picked,
        Valuation values,
        Func<Expr, string>? print)
    {
        if (domain.Flatten(Op.And).FirstOrDefault(part => !values.Satisfies(part)) is not { } broken)
        {
            return null;
        }

        Variable[] involved = [.. picked.Intersect(broken.Variables())];
        string given = game.Describe(involved.Length > 0 ? involved : picked, values);
        return $"{given} is outside the domain" + (print is null ? "." : $": {print(broken)} must hold.");
    }
}

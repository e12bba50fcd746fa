using Stela.Games;

namespace Stela.Language.Formatting.Conversion;

/// <summary>
/// What <c>.rpg</c> can express: inputs, variables, a finite list of updates for each case, and one objective.
/// </summary>
internal static class RpgScope
{
    /// <exception cref="ConversionException">The file has more than that. The message names the construct.</exception>
    public static Game GameOf(Analysis original)
    {
        var specification = original.Specification!;
        var game = specification.Game;
        string? construct =
            original.Model.Requirements.Count > 0 && specification.Contracts.Count > 0 ? "temporal formulas"
            : specification.Contracts.Count > 0 ? "several objectives"
            : game.Controls is not [var control, ..] ? null
            : original.Format.Rules == RuleStyle.Relational ? "a next value that the system picks freely"
            : $"the control {Wording.Quote(control.Name)}";
        return construct is null
            ? game
            : throw new ConversionException(
                $"This file has {construct}, which .rpg cannot express. Convert it to .issy or .stela.");
    }
}

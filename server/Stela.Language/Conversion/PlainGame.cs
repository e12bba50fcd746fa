using Stela.Games;

namespace Stela.Language.Formatting.Conversion;

/// <summary>Guards the writers that know only inputs, variables, rules and an objective.</summary>
internal static class PlainGame
{
    /// <exception cref="ConversionException">The file has more than that. The message names the construct.</exception>
    public static Game Of(Analysis original, GameFormat target)
    {
        var specification = original.Specification!;
        var game = specification.Game;
        string? construct =
            specification.Contracts.Count > 0 ? "temporal formulas, or several objectives"
            : game.Controls.Count > 0 ? $"values that the system picks freely ({Wording.Quote(game.Controls[0].Name)})"
            : game.InputsNeedMove ? "relational transitions, which forbid the inputs that have no move"
            : null;
        return construct is null
            ? game
            : throw new ConversionException($"This file has {construct}, which cannot be written as {target.Extension}.");
    }
}

using Stela.Language.Formatting.Conversion;

namespace Stela.Language.Formatting;

/// <summary>Translates between the formats, and keeps the verdict and the winner of every state.</summary>
internal static class Converter
{
    /// <summary>Only the way to <c>.rpg</c> calls Z3. A game that is in the wanted format is just formatted.</summary>
    /// <exception cref="ConversionException">The game has errors, Z3 cannot tell whether its guards overlap, or the result would pass a limit.</exception>
    public static string Convert(Analysis analysis, GameFormat to, CancellationToken cancellation = default)
    {
        var game = analysis.Game ?? throw new ConversionException("The game has errors. Fix them to convert it.");
        string text = to == analysis.Format ? Formatter.Format(analysis)!
            : to == GameFormat.Stela ? new StelaWriter(game, new(analysis, "//"), cancellation).Write()
            : new RpgWriter(game, new(analysis, ";"), cancellation).Write();

        // Definitions that are written out can nest more deeply than a file may.
        return Analysis.Of(text, to, cancellation).Diagnostics.FirstOrDefault(diagnostic => diagnostic.IsError) is { } error
            ? throw new ConversionException($"The converted game could not be read again. {error.Message}")
            : text;
    }
}

/// <summary>The message is for the user.</summary>
internal sealed class ConversionException(string message) : Exception(message);

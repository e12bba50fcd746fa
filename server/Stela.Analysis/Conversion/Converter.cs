using Stela.Language.Formatting.Conversion;

namespace Stela.Language.Formatting;

/// <summary>Translates between the formats, and keeps the verdict.</summary>
internal static class Converter
{
    /// <summary>This may call Z3. A game that is in the wanted format is just formatted.</summary>
    /// <exception cref="ConversionException">
    /// The game has errors, the format cannot express one of its constructs, or the result would pass a limit.
    /// </exception>
    public static string Convert(Analysis analysis, GameFormat to, CancellationToken cancellation = default)
    {
        if (analysis.HasErrors)
        {
            throw new ConversionException("The game has errors. Fix them to convert it.");
        }

        using var reasoner = new GuardReasoner(cancellation);
        string text = to == analysis.Format ? Formatter.Format(analysis)! : to.Write(analysis, reasoner, cancellation);

        // Definitions that are written out can nest more deeply than a file may.
        var error = Analysis.Of(text, to, cancellation).Diagnostics.FirstOrDefault(diagnostic => diagnostic.IsError);
        return error is null
            ? text
            : throw new ConversionException($"The converted game could not be read again. {error.Message}");
    }
}

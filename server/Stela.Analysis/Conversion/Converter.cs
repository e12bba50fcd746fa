using Stela.Language.Formatting.Conversion;

namespace Stela.Language.Formatting;

/// <summary>Translates between the formats, and keeps the verdict.</summary>
internal static class Converter
{
    /// <summary>This may call Z3. A game that other tools read in the wanted format is just formatted.</summary>
    /// <exception cref="ConversionException">
    /// The game has errors, the format cannot express one of its constructs, or the result would pass a limit.
    /// </exception>
    public static string Convert(Analysis analysis, GameFormat to, CancellationToken cancellation = default)
    {
        if (analysis.HasErrors)
        {
            throw new ConversionException("The game has errors. Fix them to convert it.");
        }

        if (to == analysis.Format && to.IsPortable(analysis))
        {
            return Formatter.Format(analysis)!;
        }

        // Where one side is relational, a state without a move would change from a loss to a win, or the reverse.
        if (to.Rules == RuleStyle.Relational || analysis.Format.Rules == RuleStyle.Relational)
        {
            RequireMoves(analysis, cancellation);
        }

        using var reasoner = new GuardReasoner(cancellation);
        string text = to.Write(analysis, reasoner, cancellation);

        // Definitions that are written out can nest more deeply than a file may.
        var error = Analysis.Of(text, to, cancellation).Diagnostics.FirstOrDefault(diagnostic => diagnostic.IsError);
        return error is null
            ? text
            : throw new ConversionException($"The converted game could not be read again. {error.Message}");
    }

    private static void RequireMoves(Analysis analysis, CancellationToken cancellation)
    {
        var doubts = GameChecker.Check(analysis, CheckScope.Errors, cancellation)
            .Where(
                found =>
                    found.IsError
                        ? found.Code != DiagnosticCodes.LimitExceeded
                        : analysis.Format.Rules != RuleStyle.Relational);
        if (doubts.FirstOrDefault() is { } doubt)
        {
            int line = analysis.Source.PositionAt(doubt.Span.Start).Line + 1;
            throw new ConversionException(
                $"The game must pass its checks to be converted. Line {line}: {doubt.Message}");
        }
    }
}

using Stela.Games;

namespace Stela.Temporal;

/// <summary>A requirement, by its zero-based line, whose automaton is past a limit.</summary>
internal sealed record TranslationLimit(int Line, string Message);

/// <summary>Finds formulas that are too large to solve, with bounded work and without building the product.</summary>
internal static class TranslationCheck
{
    public static TranslationLimit? Find(Specification specification, CancellationToken cancellation = default)
    {
        try
        {
            var translation = new Translation(specification, cancellation);
            PartMonitor[] monitors =
                [.. translation.Automata.Select((automaton, part) => new PartMonitor(automaton, part))];
            var start = FormulaProgress.AtStart(translation.Formulas.Goal, translation.Automata);
            translation.ParityFor(start.Acceptance(monitors));
            return null;
        }
        catch (FormulaLimitException limit)
        {
            return new(limit.Line, limit.Message);
        }
    }
}

using Stela.Language;
using Stela.Language.Formatting;
using Stela.Solver;

namespace Stela.Library;

/// <summary>The states of one location that each player is proved to win, in a play that begins there.</summary>
public sealed class Region
{
    private readonly LocationRegions _regions;
    private readonly Lazy<Hint> _hint;

    internal Region(Analysis analysis, int location, LocationRegions regions)
    {
        Location = analysis.Game!.Locations[location].Name;
        _regions = regions;
        _hint = new(() => Engine.Run(() =>
        {
            using var printer = ConditionPrinter.For(analysis);
            return printer.Describe(location, regions.System, regions.Environment, regions.IsComplete);
        }));
    }

    /// <summary>The location's name.</summary>
    public string Location { get; }

    /// <summary>
    /// Where the system wins, in the syntax of <c>.stela</c>. It takes the location's invariant for granted.
    /// </summary>
    /// <remarks>Past 100,000 characters it keeps only some of the cases.</remarks>
    public string Condition => _hint.Value.Condition;

    /// <summary>
    /// Where the system wins: an SMT-LIB term over the variables, without quantifiers, inside the invariant.
    /// </summary>
    /// <exception cref="InvalidOperationException">The text would have over 64 million characters.</exception>
    public string SystemFormula => Engine.PrintSmtLib(_regions.System);

    /// <summary>Where the environment wins, in the same form.</summary>
    /// <exception cref="InvalidOperationException">The text would have over 64 million characters.</exception>
    public string EnvironmentFormula => Engine.PrintSmtLib(_regions.Environment);

    /// <summary>The two formulas cover every state of the location.</summary>
    public bool IsComplete => _regions.IsComplete;

    /// <summary>For people, as in <c>run: system wins iff x &gt;= 0</c>.</summary>
    public override string ToString() => $"{Location}: {_hint.Value.Label}";
}

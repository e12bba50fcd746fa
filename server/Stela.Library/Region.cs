using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Library;

/// <summary>The states of one location that each player is proved to win.</summary>
public sealed class Region
{
    private readonly LocationRegions _regions;
    private readonly Lazy<Hint> _hint;

    internal Region(Game game, int location, LocationRegions regions)
    {
        (Location, _regions) = (game.Locations[location], regions);
        _hint = new(() => Engine.Run(() =>
        {
            using var printer = ConditionPrinter.For(game.Analysis);
            return printer.Describe(location, regions.System, regions.Environment, regions.IsComplete);
        }));
    }

    /// <summary>The location's name.</summary>
    public string Location { get; }

    /// <summary>Where the system wins, in the syntax of <c>.stela</c>. It takes the location's invariant for granted.</summary>
    public string Condition => _hint.Value.Condition;

    /// <summary>Where the system wins: an SMT-LIB term over the variables, without quantifiers, inside the invariant.</summary>
    public string SystemFormula => Engine.Evaluate(() => SmtLib.Print(_regions.System));

    /// <summary>Where the environment wins, in the same form.</summary>
    public string EnvironmentFormula => Engine.Evaluate(() => SmtLib.Print(_regions.Environment));

    /// <summary>The two formulas cover every state of the location.</summary>
    public bool IsComplete => _regions.IsComplete;

    /// <summary>For people, as in <c>run: system wins iff x &gt;= 0</c>.</summary>
    public override string ToString() => $"{Location}: {_hint.Value.Label}";
}

using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Worker;

/// <summary>
/// Words a location's regions. Regions that have not converged are a long list of cases, of which it shows a few:
/// any part of a proved region is proved too.
/// </summary>
internal static class ShortHint
{
    private const int ShortLabel = 120;
    private const int ShortPart = 60;
    private const int MostCases = 4;

    /// <summary>An unfinished region that is longer than this is not worth simplifying as a whole.</summary>
    private const int LongRegion = 3000;

    /// <param name="start">The start condition. Cases that hold its values are shown first.</param>
    public static Hint Of(ConditionPrinter printer, int location, LocationRegions regions, Expr? start = null)
    {
        bool IsTooLong(Expr region) =>
            regions.IsComplete ? BoundedText.IsHuge(region) : BoundedText.IsLongerThan(region, LongRegion);

        if (!IsTooLong(regions.System) && !IsTooLong(regions.Environment))
        {
            var whole = printer.Describe(location, regions.System, regions.Environment, regions.IsComplete);
            if (regions.IsComplete || whole.Label.Length <= ShortLabel)
            {
                return whole with { Label = Ellipsis.Cut(whole.Label, BoundedText.Length) };
            }
        }

        if (regions.IsComplete)
        {
            return Cut(regions);
        }

        var values = FixedValues(start ?? Expr.True);
        var wins = FewCases(regions.System, values);
        var part = printer.Describe(location, wins, FewCases(regions.Environment, values), isComplete: false);
        if (part.Label.Length > ShortLabel && !wins.IsFalse)
        {
            part = printer.Describe(location, wins, Expr.False, isComplete: false) with { Winner = part.Winner };
        }

        return part with { Label = Ellipsis.Cut(part.Label, BoundedText.Length) };
    }

    private static Hint Cut(LocationRegions regions)
    {
        if (regions.Environment.IsFalse)
        {
            return new("system wins", "true", LocationWinner.System);
        }

        if (regions.System.IsFalse)
        {
            return new("system loses", "false", LocationWinner.Environment);
        }

        string condition = BoundedText.Print(regions.System);
        return new($"system wins iff {condition}", condition, LocationWinner.Mixed);
    }

    private static Dictionary<Variable, Expr> FixedValues(Expr condition)
    {
        Dictionary<Variable, Expr> values = [];
        foreach (var literal in condition.Flatten(Op.And))
        {
            switch (literal)
            {
                case { Variable: { } variable }:
                    values[variable] = Expr.True;
                    break;
                case { Op: Op.Not, Operands: [{ Variable: { } variable }] }:
                    values[variable] = Expr.False;
                    break;
                case { Op: Op.Equal, Operands: [{ Variable: { } variable }, { IsConstant: true } value] }
                    when value.Sort == variable.Sort:
                    values[variable] = value;
                    break;
            }
        }

        return values;
    }

    /// <summary>After those of the start, it picks the cases that fix the fewest values, as they hold the most.</summary>
    private static Expr FewCases(Expr region, Dictionary<Variable, Expr> start)
    {
        var cases = region.Flatten(Op.Or)
            .Select(cube => (Cube: cube, Length: ExprPrinter.Print(cube, LongRegion).Length))
            .Where(sized => sized.Length < LongRegion / 2)
            .OrderBy(sized => sized.Cube.Substitute(start).IsFalse)
            .ThenBy(sized => sized.Cube.Flatten(Op.And).Count(literal => literal.Op == Op.Equal))
            .ThenBy(sized => sized.Length);
        List<Expr> picked = [];
        int total = 0;
        foreach (var (cube, length) in cases.Take(MostCases))
        {
            total += length;
            if (picked.Count == 0 || total <= ShortPart)
            {
                picked.Add(cube);
            }
        }

        return Expr.Or(picked);
    }
}

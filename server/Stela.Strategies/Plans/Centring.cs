using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>
/// Moves winning controls away from the edge of the values that win, where a witness puts them. It probes both ways on
/// a grid and takes a round number near the middle, which also keeps denominators small. Only values that win are
/// taken, so the result is safe whatever shape the winning values have. <c>centring.c</c> does the same.
/// </summary>
internal static class Centring
{
    /// <summary>The grid of a real control has this many points to the unit.</summary>
    public const long RealGrid = 1024;

    // A range that reaches this many units from the witness counts as unbounded.
    private const long Farthest = 1 << 24;
    private const long LargestPoint = 1L << 60;
    private const int Bisections = 4;

    /// <summary>Booleans and enums have no middle.</summary>
    public static IEnumerable<Variable> Centred(Game game) =>
        game.Controls.Where(control => control.Sort != Sort.Bool && !game.Enums.ContainsKey(control));

    public static Valuation Centre(Game game, Valuation controls, Func<Valuation, bool> wins)
    {
        foreach (var control in Centred(game))
        {
            long unit = control.Sort == Sort.Real ? RealGrid : 1;
            Rational start = (controls[control] * unit).Floor();
            Valuation At(long point) => controls.With(control, new Rational(point, unit));
            if (start.Abs() < LargestPoint
                && Middle((long)start.Numerator, unit, point => wins(At(point))) is { } middle
                && wins(At(middle)))
            {
                controls = At(middle);
            }
        }

        return controls;
    }

    /// <summary>Null if the value is best left as it is.</summary>
    private static long? Middle(long start, long unit, Func<long, bool> wins)
    {
        long up = Reach(distance => wins(start + distance), unit);
        long down = Reach(distance => wins(start - distance), unit);
        if (Math.Max(up, down) >= Farthest * unit)
        {
            return Math.Min(up, down) >= unit ? null : Rounded(up > down ? start + unit : start - unit, unit);
        }

        long grain = 1;
        while (unit > 1 && grain * 16 <= up + down)
        {
            grain *= 2;
        }

        return up + down == 0 ? null : Rounded(start + ((up - down) / 2), grain);
    }

    /// <summary>About the greatest distance that wins.</summary>
    private static long Reach(Func<long, bool> wins, long unit)
    {
        long reach = 0;
        for (long next = 1; reach < Farthest * unit && wins(next); next *= 2)
        {
            reach = next;
        }

        for (long half = reach / 2, count = 0; half > 0 && count < Bisections; half /= 2, count++)
        {
            reach += wins(reach + half) ? half : 0;
        }

        return reach;
    }

    private static long Rounded(long point, long grain) => (long)Rational.Div(point + (grain / 2), grain) * grain;
}

namespace Stela.LanguageServer.Tests;

internal static class Samples
{
    /// <summary>The system wins at <c>drive</c> iff <c>fuel >= 3</c>.</summary>
    public const string Trip = """
        input jam: bool
        // What is left in the tank.
        var fuel: int
        const need = 3
        start drive where fuel == 10
        win eventually home
        // On the road.
        location drive {
          when fuel >= need -> home | drive { fuel := fuel - 1 }
          otherwise -> lost
        }
        location home { -> home }
        location lost { -> lost }
        """;

    public const string TripRpg = """
        type Reach
        output fuel Int
        loc drive 0
        loc home 1
        loc lost 0
        init drive
        trans drive if (>= fuel 3) then sys (() home ((fuel (- fuel 1))) drive) else lost
        trans home home
        trans lost lost
        """;

    /// <summary>It takes a ranking argument in a sub-game.</summary>
    public const string Errand = """
        input order: int
        var pos, done: int
        start base
        win always eventually base
        location base { -> walk { pos := order } }
        location walk {
          when pos == 0 -> base { done := done + 1 }
          otherwise -> walk { pos := pos + 1 } | walk { pos := pos - 1 }
        }
        """;

    /// <summary>Solving never ends, and the region at <c>step</c> keeps growing.</summary>
    public const string Collatz = """
        var n: int
        start step where n >= 1
        win eventually one
        location step where n >= 1 {
          when n == 1 -> one
          when n > 1 && n mod 2 == 0 -> step { n := n div 2 }
          otherwise -> step { n := 3 * n + 1 }
        }
        location one { -> one }
        """;

    /// <summary>The guarantees on the zero-based lines 4 and 6 conflict.</summary>
    public const string Depot = """
        input demand: int in 0..3
        control supply: int in 0..3
        var stock: int
        start run where stock == 0
        guarantee always stock >= 0 // Never short.
        guarantee always stock <= 100
        guarantee always supply <= 2
        location run { -> run { stock := stock + supply - demand } }
        """;

    public const string Junction = """
        enum Road { main, side }
        input blocked: bool
        control green: Road
        var waiting: int[2] in 0..3
        start run
        assume always eventually !blocked
        guarantee always eventually waiting[0] == 0
        location run {
          when !blocked && green == main -> run { waiting[0] := max(0, waiting[0] - 1) }
          otherwise -> run { waiting[1] := 0 }
        }
        """;

    /// <summary>The verdict is quick, and the regions never converge.</summary>
    public static string CollatzFromFour => Collatz.Replace("start step where n >= 1", "start step where n == 4");

    public static string Overlapping => Trip.Replace("otherwise ->", "when fuel <= need ->");

    public static string Unrealizable => Trip.Replace("fuel == 10", "fuel == 2");
}

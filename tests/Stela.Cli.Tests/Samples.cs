namespace Stela.Cli.Tests;

/// <summary>Small games whose answers can be worked out by eye.</summary>
internal static class Samples
{
    public const string Countdown = """
        var x: int
        start run where x == 7
        win eventually done
        location run {
          when x == 0 -> done
          otherwise -> run { x := x - 1 }
        }
        location done { -> done }

        """;

    public const string Overlap = """
        var x: int
        start run
        win never stop
        location run {
          when x <= 0 -> run { x := x + 1 }
          when x >= 0 -> stop
        }
        location stop { -> stop }

        """;

    /// <summary>
    /// Nobody knows its regions. From 1 the system wins at once, so the verdict depends on the start condition.
    /// </summary>
    public const string Collatz = """
        var n: int
        start run where n >= 1
        win eventually done
        location run {
          when n <= 1 -> done
          when n > 1 && n mod 2 == 0 -> run { n := n div 2 }
          otherwise -> run { n := 3 * n + 1 }
        }
        location done { -> done }

        """;

    public static string Unrealizable { get; } = Countdown.Replace("x == 7", "x == -4");
}

using System.Globalization;

namespace Stela.Testing;

/// <summary>How long seeded tests run. <c>STELA_LONG=N</c> gives each N times its seeds, and <c>STELA_SEED=S</c> starts them at S.</summary>
internal static class TestBudget
{
    public static IEnumerable<int> Seeds(int quickCount) => Enumerable.Range(Setting("STELA_SEED", 0), quickCount * Setting("STELA_LONG", 1));

    /// <summary>The offsets from 0 to the length: all in a long run, and otherwise every fifth, from a start that the seed picks.</summary>
    public static IEnumerable<int> Offsets(int length, int seed) => Enumerable.Range(0, length + 1).Where(offset => Setting("STELA_LONG", 1) > 1 || (offset + seed) % 5 == 0);

    private static int Setting(string name, int fallback) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : fallback;
}

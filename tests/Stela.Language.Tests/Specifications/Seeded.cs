using CsCheck;
using Stela.Testing;

namespace Stela.Language.Tests.Specifications;

internal static class Seeded
{
    /// <summary>
    /// Tests the same samples in every run. CsCheck seeds only its first sample, so each gets a call of its own.
    /// </summary>
    public static void ForAll<T>(this Gen<T> values, int count, Action<T> assert)
    {
        foreach (int seed in TestBudget.Seeds(count))
        {
            var state = new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15);
            values.Sample(assert, seed: state.ToString(), iter: 1, threads: 1);
        }
    }
}

using CsCheck;
using Stela.Games;
using Stela.Testing;

namespace Stela.Temporal.Tests;

internal static class Seeded
{
    /// <summary>Tests the same samples in every run. One in fifty may have an automaton past the limits.</summary>
    public static void ForAll<T>(this Gen<T> values, int count, Func<T, string> print, Action<T> assert)
    {
        int tooLarge = 0;
        void AssertWithinLimits(T sample)
        {
            try
            {
                assert(sample);
            }
            catch (FormulaLimitException)
            {
                tooLarge++;
            }
        }

        // CsCheck seeds only its first sample, so each gets a call of its own.
        int[] seeds = [.. TestBudget.Seeds(count)];
        foreach (int seed in seeds)
        {
            var state = new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15);
            values.Sample(AssertWithinLimits, seed: state.ToString(), iter: 1, threads: 1, print: print);
        }

        Assert.InRange(tooLarge, 0, seeds.Length / 50);
    }
}

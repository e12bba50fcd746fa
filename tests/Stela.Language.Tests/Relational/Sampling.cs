using CsCheck;
using Stela.Games;
using Stela.Logic;
using Stela.Solver;
using Stela.Testing;

namespace Stela.Language.Tests.Relational;

internal static class Sampling
{
    /// <summary>
    /// Tests the same files in every run. CsCheck seeds only its first sample, so each gets a call of its own.
    /// </summary>
    public static void ForAll<T>(this Gen<T> files, int count, Action<T> assert)
    {
        foreach (int seed in TestBudget.Seeds(count))
        {
            string state = new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15).ToString();
            files.Sample(assert, seed: state, iter: 1, threads: 1, print: file => $"seed {seed}\n{file}");
        }
    }

    public static Gen<T> Among<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    public static Solution Solve(Analysis analysis, SolveOptions? options = null)
    {
        // The deadline only turns a run that would never end into a failure.
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var solver = new SpecificationSolver();
        return solver.Solve(analysis.Specification!, options ?? new() { UseForward = false }, null, deadline.Token);
    }

    public static bool HoldsAt(this Expr region, Game game, params int[] values) => new Evaluator(
        Valuation.Empty.With(
            game.Variables.Zip(
                values,
                (variable, value) => KeyValuePair.Create(variable, (Rational)value)))).Holds(region);
}

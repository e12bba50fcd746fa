using Stela.Games;
using Stela.Logic;

namespace Stela.Temporal.Tests;

/// <param name="Values">Of the variables, inputs, controls and primed variables.</param>
internal sealed record Letter(int Location, Valuation Values);

/// <summary>
/// An infinite word that repeats its rounds from <paramref name="LoopStart"/> on. It evaluates formulas by their
/// definition.
/// </summary>
internal sealed record Lasso(IReadOnlyList<Letter> Rounds, int LoopStart)
{
    public int After(int round) => round + 1 < Rounds.Count ? round + 1 : LoopStart;

    public bool Satisfies(Ltl formula) => Truth(formula)[0];

    /// <summary>
    /// Runs a deterministic machine, and returns the states that it is in for ever, each with its round.
    /// </summary>
    public List<(T State, int Round)> Cycle<T>(T start, Func<T, int, T> step)
    {
        List<(T State, int Round)> run = [];
        (T State, int Round) current = (start, 0);
        while (!run.Contains(current))
        {
            run.Add(current);
            current = (step(current.State, current.Round), After(current.Round));
        }

        return run[run.IndexOf(current)..];
    }

    private bool[] Truth(Ltl formula)
    {
        bool[] Each(Func<int, bool> holds) => [.. Enumerable.Range(0, Rounds.Count).Select(holds)];
        bool[] Pair(Ltl left, Ltl right, Func<bool, bool, bool> join) => [.. Truth(left).Zip(Truth(right), join)];
        IEnumerable<int> Future(int round) => Enumerable.Range(round, Rounds.Count - round)
            .Concat(Enumerable.Range(LoopStart, Rounds.Count - LoopStart));

        // The first round that settles the matter decides, and if there is none, the last argument does.
        bool[] Scan(bool[] settles, bool[] outcome, bool otherwise) => Each(round =>
            Future(round).Where(later => settles[later]).Select(later => outcome[later]).FirstOrDefault(otherwise));
        return formula switch
        {
            Ltl.Condition condition => Each(round => Rounds[round].Values.Satisfies(condition.Value)),
            Ltl.At at => Each(round => at.Indices.Contains(Rounds[round].Location)),
            Ltl.Not not => [.. Truth(not.Operand).Select(holds => !holds)],
            Ltl.And and => and.Operands.Select(Truth).Aggregate(Each(_ => true), (a, b) => Each(i => a[i] && b[i])),
            Ltl.Or or => or.Operands.Select(Truth).Aggregate(Each(_ => false), (a, b) => Each(i => a[i] || b[i])),
            Ltl.Implies implies => Pair(implies.Left, implies.Right, (a, b) => !a || b),
            Ltl.Iff iff => Pair(iff.Left, iff.Right, (a, b) => a == b),
            Ltl.Next next when Truth(next.Operand) is var truth => Each(round => truth[After(round)]),
            Ltl.Always always when Truth(always.Operand) is var truth =>
                Each(round => Future(round).All(i => truth[i])),
            Ltl.Eventually once when Truth(once.Operand) is var truth =>
                Each(round => Future(round).Any(i => truth[i])),
            Ltl.Until until => Scan(Pair(until.Left, until.Right, (a, b) => !a || b), Truth(until.Right), false),
            Ltl.Unless unless => Scan(Pair(unless.Left, unless.Right, (a, b) => !a || b), Truth(unless.Right), true),
            Ltl.Release release =>
                Scan(Pair(release.Left, release.Right, (a, b) => a || !b), Truth(release.Right), true),
            _ => throw new ArgumentOutOfRangeException(nameof(formula)),
        };
    }
}

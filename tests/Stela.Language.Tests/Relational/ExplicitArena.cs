namespace Stela.Language.Tests.Relational;

/// <summary>
/// A finite game, explored from some states and solved by nested fixpoints. It shares nothing with the front ends or the
/// solver. The system wins a play if the highest priority that recurs is odd.
/// </summary>
/// <param name="moves">For each input that the environment may pick, the states that the system may then pick.</param>
internal sealed class ExplicitArena<TState>(
    Func<TState, IEnumerable<IEnumerable<TState>>> moves,
    Func<TState, int> priority)
    where TState : notnull
{
    private readonly OrderedDictionary<TState, int[][]> _states = [];
    private int[] _priorities = [];

    public HashSet<TState> Winning(IEnumerable<TState> starts)
    {
        foreach (var start in starts)
        {
            IndexOf(start);
        }

        for (int i = 0; i < _states.Count; i++)
        {
            int[][] successors =
                [.. moves(_states.GetAt(i).Key).Select(answers => answers.Select(IndexOf).Distinct().ToArray())];
            _states.SetAt(i, successors);
        }

        _priorities = [.. _states.Keys.Select(priority)];
        int highest = _priorities.DefaultIfEmpty().Max();
        bool[] won = Fixpoint(highest, new bool[highest + 1][]);
        return [.. _states.Keys.Where((_, index) => won[index])];
    }

    private int IndexOf(TState state)
    {
        _states.TryAdd(state, [], out int index);
        return index;
    }

    // An odd priority is a greatest fixpoint, and an even one a least.
    private bool[] Fixpoint(int level, bool[][] sets)
    {
        if (level < 0)
        {
            bool Enters(int state) => sets[_priorities[state]][state];
            return
            [
                .. _states.Values.Select(inputs => Array.TrueForAll(inputs, answers => Array.Exists(answers, Enters))),
            ];
        }

        sets[level] = [.. _priorities.Select(_ => level % 2 == 1)];
        while (Fixpoint(level - 1, sets) is var next && !next.AsSpan().SequenceEqual(sets[level]))
        {
            sets[level] = next;
        }

        return sets[level];
    }
}

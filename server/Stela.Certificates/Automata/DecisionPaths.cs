using System.Collections.Immutable;
using Stela.Games;

namespace Stela.Certificates;

/// <summary>An edge of an automaton, with the values of the atoms that lead to it.</summary>
internal sealed record DecisionPath(ImmutableDictionary<int, bool> Atoms, Decision.Edge Edge);

internal static class DecisionPaths
{
    /// <summary>The paths of a decision tree that some values of the atoms take.</summary>
    public static List<DecisionPath> Of(Decision transitions)
    {
        List<DecisionPath> paths = [];
        Stack<(Decision Tree, ImmutableDictionary<int, bool> Atoms)> rest = new([(transitions, [])]);
        while (rest.TryPop(out var next))
        {
            if (next.Tree is not Decision.Test test)
            {
                paths.Add(new(next.Atoms, (Decision.Edge)next.Tree));
                continue;
            }

            foreach (bool value in next.Atoms.TryGetValue(test.Atom, out bool known) ? [known] : (bool[])[true, false])
            {
                rest.Push((value ? test.IfTrue : test.IfFalse, next.Atoms.SetItem(test.Atom, value)));
            }
        }

        return paths;
    }
}

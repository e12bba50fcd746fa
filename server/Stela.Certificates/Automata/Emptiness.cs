using Stela.Games;

namespace Stela.Certificates;

/// <summary>
/// An edge of a graph that is searched for cycles. Each time that it is taken, it may show its open marks or not.
/// </summary>
/// <param name="Certain">The marks that it always has.</param>
/// <param name="Possible">Those, and its open marks.</param>
internal sealed record MarkedEdge(int From, int To, IReadOnlySet<int> Certain, IReadOnlySet<int> Possible);

/// <summary>The generic emptiness check for Emerson-Lei conditions (Baier and others, ATVA 2019).</summary>
internal sealed class Emptiness(CheckEffort effort)
{
    /// <summary>The edges that lie on cycles, by strongly connected component.</summary>
    public static List<List<MarkedEdge>> Components(List<MarkedEdge> edges)
    {
        Dictionary<int, int> numbers = [];
        List<List<int>> successors = [];
        int Number(int node)
        {
            if (numbers.TryAdd(node, numbers.Count))
            {
                successors.Add([]);
            }

            return numbers[node];
        }

        foreach (var edge in edges)
        {
            int from = Number(edge.From);
            int to = Number(edge.To);
            successors[from].Add(to);
        }

        int[] components = StronglyConnected.Components(successors);
        return [.. edges
            .Where(edge => components[numbers[edge.From]] == components[numbers[edge.To]])
            .GroupBy(edge => components[numbers[edge.From]])
            .Select(component => component.ToList())];
    }

    /// <summary>Whether some infinite path in one strongly connected component meets the condition.</summary>
    public bool HasRun(List<MarkedEdge> component, BooleanFormula condition) => HasRun(component, condition, []);

    /// <param name="avoided">Open marks that the path never shows.</param>
    private bool HasRun(List<MarkedEdge> component, BooleanFormula condition, HashSet<int> avoided)
    {
        effort.Spend(component.Count + condition.Operands.Count);
        bool CanRecur(int mark) => !avoided.Contains(mark) && component.Exists(edge => edge.Possible.Contains(mark));
        condition = condition.Substitute(mark => CanRecur(mark) ? null : BooleanFormula.False);

        // The path that takes every edge again and again shows all the marks that are left.
        if (condition.Holds(_ => true))
        {
            return true;
        }

        if (condition.Kind == BooleanKind.Or)
        {
            return condition.Operands.Any(disjunct => HasRun(component, disjunct, avoided));
        }

        // So some mark must not recur. Either this one does not, or the path has no use for its absence.
        int chosen = condition.Operands.Concat(condition.Literals())
            .First(literal => literal is { Kind: BooleanKind.Literal, IsPositive: false }).Index;
        var without = Components(component.FindAll(edge => !edge.Certain.Contains(chosen)));
        var unneeded = condition.ReplaceLiterals(literal =>
            literal.Index == chosen && !literal.IsPositive ? BooleanFormula.False : literal);
        return without.Exists(smaller => HasRun(smaller, condition, [.. avoided, chosen]))
            || (!unneeded.IsFalse && HasRun(component, unneeded, avoided));
    }
}

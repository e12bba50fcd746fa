namespace Stela.Solver;

/// <summary>
/// Local conditions on one player's edges; each strategy that meets them wins (Anand, Nayak and Schmuck, CAV 2023).
/// </summary>
internal sealed class StrategyTemplate
{
    /// <summary>Never to be taken.</summary>
    public HashSet<Edge> Unsafe { get; } = [];

    /// <summary>To be taken only finitely often.</summary>
    public HashSet<Edge> CoLive { get; } = [];

    /// <summary>If a group's sources are visited again and again, so must its edges be taken.</summary>
    public List<List<Edge>> LiveGroups { get; } = [];

    /// <summary>The live edges, and the safe alternatives to co-live ones (paper, Definition 8).</summary>
    public IEnumerable<Edge> HelpfulEdges => LiveGroups.SelectMany(group => group).Concat(CoLive
        .SelectMany(avoided => avoided.Source.Successors.Select(target => new Edge(avoided.Source, target)))
        .Where(edge => !Unsafe.Contains(edge) && !CoLive.Contains(edge))).Distinct();
}

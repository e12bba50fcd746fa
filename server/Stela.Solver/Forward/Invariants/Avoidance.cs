namespace Stela.Solver.Forward;

/// <summary>
/// Locations and parts of locations that count as lost, although a play goes on from there. A missed deadline is
/// such a part. This turns a missing ranking function into a question of safety, which a barrier can answer.
/// </summary>
internal sealed record Avoidance(HashSet<int> Locations, List<LocalCut> Parts)
{
    public Avoidance And(Avoidance? other) =>
        other is null ? this : new([.. Locations, .. other.Locations], [.. Parts, .. other.Parts]);

    public bool Holds(int location, Func<HalfSpace, bool> contains) =>
        Locations.Contains(location) || Parts.Exists(part => part.Location == location && contains(part.Cut));
}

using Stela.Games;

namespace Stela.Solver;

/// <summary>A finite max-even parity game. A player who cannot move loses, and a decided vertex has no edges.</summary>
internal sealed class FiniteGame
{
    public List<Vertex> Vertices { get; } = [];

    public Vertex Add(Player owner, int colour, Player? decidedFor = null)
    {
        Vertices.Add(new(Vertices.Count, owner, colour, decidedFor));
        return Vertices[^1];
    }
}

internal sealed class Vertex(int index, Player owner, int colour, Player? decidedFor)
{
    public int Index { get; } = index;

    public Player Owner { get; } = owner;

    public int Colour { get; } = colour;

    public Player? DecidedFor { get; } = decidedFor;

    public List<Vertex> Successors { get; } = [];

    public List<Vertex> Predecessors { get; } = [];

    public void Connect(Vertex target)
    {
        if (!Successors.Contains(target))
        {
            Successors.Add(target);
            target.Predecessors.Add(this);
        }
    }

    public override int GetHashCode() => Index;
}

internal sealed record Edge(Vertex Source, Vertex Target);

using Stela.Logic;

namespace Stela.Games;

/// <param name="Available">Where the update keeps the target's invariant.</param>
internal sealed record Move(int Target, Substitution Update, Formula Available);

internal sealed record Branch(Formula Guard, Move[] Moves);

/// <summary>
/// A game's structure in the formulas of one reasoner. Inside a location's invariant its branches partition the states and
/// inputs. Outside it no state exists, so a set of states may be anything there.
/// </summary>
internal sealed class Arena
{
    public Arena(Reasoner reasoner, Var[] inputs, Formula[] invariants, Branch[][] branches)
    {
        (Reasoner, Inputs, Invariants, Branches) = (reasoner, inputs, invariants, branches);
        Successors = new List<int>[Count];
        Predecessors = new List<int>[Count];
        for (int location = 0; location < Count; location++)
        {
            (Successors[location], Predecessors[location]) = ([], []);
        }

        for (int location = 0; location < Count; location++)
        {
            foreach (var move in MovesFrom(location))
            {
                if (Predecessors[move.Target] is not [.., int last] || last != location)
                {
                    Predecessors[move.Target].Add(location);
                    Successors[location].Add(move.Target);
                }
            }
        }
    }

    public Reasoner Reasoner { get; }

    public Var[] Inputs { get; }

    public Formula[] Invariants { get; }

    public Branch[][] Branches { get; }

    public List<int>[] Successors { get; }

    public List<int>[] Predecessors { get; }

    public int Count => Branches.Length;

    public IEnumerable<Move> MovesFrom(int location) => Branches[location].SelectMany(branch => branch.Moves);

    /// <summary>The same game on fewer states. No move may lead out of them.</summary>
    public Arena Within(Formula[] closedSet) =>
        new(Reasoner, Inputs, [.. Invariants.Select((invariant, location) => Reasoner.Table.And(invariant, closedSet[location]))], Branches);

    /// <summary>The states of a location from which the player forces the next state into the target.</summary>
    public Formula EnforceablePredecessor(Player player, int location, Func<int, Formula> target)
    {
        var table = Reasoner.Table;
        var (forSystem, branches) = (player == Player.System, Branches[location]);
        var escapes = Escapes(location, forSystem ? target : other => table.Not(target(other)));
        if (forSystem && !Array.Exists(branches, branch => branch.Guard.MentionsAny(Inputs)))
        {
            // The same by cases, which is nearer to cubes than the negation below.
            return table.Or(branches.Select((branch, i) => table.And(branch.Guard, Reasoner.Projector.ForAll(Inputs, escapes[i]))));
        }

        // Both players' operators come from one question: where can the environment leave the system no escape?
        var cornered = table.Or(branches.Select((branch, i) => Reasoner.Projector.Exists(Inputs, table.Without(branch.Guard, escapes[i]))));
        return forSystem ? table.Not(cornered) : cornered;
    }

    /// <summary>The states and inputs of a location with which the system has no move into the target.</summary>
    public Formula Cornered(int location, Func<int, Formula> target) =>
        Reasoner.Table.Or(Escapes(location, target).Select((escape, i) => Reasoner.Table.Without(Branches[location][i].Guard, escape)));

    /// <summary>The locations on a cycle through this one that stays among the allowed ones.</summary>
    public bool[] CycleThrough(int location, Func<int, bool> allowed)
    {
        bool[] ahead = Flood(location, Successors, allowed);
        return Flood(location, Predecessors, other => ahead[other]);
    }

    /// <summary>For each branch: where, given its guard, one of its moves leads into the target.</summary>
    private Formula[] Escapes(int location, Func<int, Formula> target)
    {
        var table = Reasoner.Table;
        return Array.ConvertAll(Branches[location], branch =>
            table.Given(branch.Guard, table.Or(branch.Moves.Select(move => table.And(move.Available, move.Update.Apply(target(move.Target)))))));
    }

    private bool[] Flood(int from, List<int>[] edges, Func<int, bool> allowed)
    {
        bool[] seen = new bool[Count];
        List<int> frontier = [from];
        for (int i = 0; i < frontier.Count; i++)
        {
            foreach (int next in edges[frontier[i]])
            {
                if (!seen[next] && allowed(next))
                {
                    seen[next] = true;
                    frontier.Add(next);
                }
            }
        }

        return seen;
    }
}

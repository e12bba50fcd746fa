using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// One way for the system to go on. It picks the controls that the move reads together with the move.
/// </summary>
/// <param name="Available">Where the controls are allowed and the update keeps the target's invariant.</param>
internal sealed record Move(int Target, Substitution Update, Formula Available);

/// <summary>The moves that the system has under a condition on the state and the inputs.</summary>
/// <param name="Domain">The inputs that the environment may pick where the guard holds.</param>
internal sealed record Branch(Formula Guard, Formula Domain, Move[] Moves);

/// <summary>
/// A game's structure in the formulas of one reasoner. Inside a location's invariant its branches cover the states and
/// inputs, and no allowed input enables two. Outside it no state exists, so a set of states may be anything there.
/// </summary>
internal sealed class Arena
{
    public Arena(Reasoner reasoner, Var[] inputs, Var[] controls, Formula[] invariants, Branch[][] branches)
    {
        Reasoner = reasoner;
        Inputs = inputs;
        Controls = controls;
        RoundVars = [.. inputs, .. controls];
        Invariants = invariants;
        Branches = branches;
        Successors = Array.ConvertAll(branches, _ => new List<int>());
        Predecessors = Array.ConvertAll(branches, _ => new List<int>());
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

    public Var[] Controls { get; }

    /// <summary>The inputs and the controls, which are picked anew in each round.</summary>
    public Var[] RoundVars { get; }

    public Formula[] Invariants { get; }

    public Branch[][] Branches { get; }

    public List<int>[] Successors { get; }

    public List<int>[] Predecessors { get; }

    public int Count => Branches.Length;

    private FormulaTable Table => Reasoner.Table;

    public IEnumerable<Move> MovesFrom(int location) => Branches[location].SelectMany(branch => branch.Moves);

    /// <summary>The states and allowed inputs that lead to a branch.</summary>
    public Formula Enabled(Branch branch) => Table.And(branch.Guard, branch.Domain);

    /// <summary>The same game on fewer states. No move may lead out of them.</summary>
    public Arena Within(Formula[] closedSet) =>
        new(Reasoner, Inputs, Controls, [.. Invariants.Zip(closedSet, Table.And)], Branches);

    /// <summary>The same game on fewer states, where the moves that would lead out of them are not available.</summary>
    public Arena Confined(Formula[] states)
    {
        Move Confine(Move move) =>
            move with { Available = Table.And(move.Available, move.Update.Apply(states[move.Target])) };

        Formula[] invariants = [.. Invariants.Zip(states, Table.And)];
        Branch[] BranchesAt(int location) => Array.ConvertAll(Branches[location], branch =>
        {
            // A branch that no remaining state enables would only add edges.
            bool isEnabled = Reasoner.Prover.Intersects(invariants[location], Enabled(branch));
            var moves = isEnabled ? branch.Moves.Select(Confine) : [];
            return branch with { Moves = [.. moves.Where(move => !move.Available.IsFalse)] };
        });

        return new(Reasoner, Inputs, Controls, invariants, [.. Enumerable.Range(0, Count).Select(BranchesAt)]);
    }

    /// <summary>The states of a location from which the player forces the next state into the target.</summary>
    public Formula EnforceablePredecessor(Player player, int location, Func<int, Formula> target)
    {
        bool forSystem = player == Player.System;
        var branches = Branches[location];
        var escapes = Escapes(location, forSystem ? target : other => Table.Not(target(other)));
        if (forSystem && !Array.Exists(branches, branch => branch.Guard.MentionsAny(Inputs)))
        {
            // This gives the same states by cases, which is nearer to cubes than the negation below.
            Formula Always(Branch branch, Formula escape) =>
                Table.And(branch.Guard, Reasoner.Projector.ForAll(Inputs, Table.Implies(branch.Domain, escape)));
            return Table.Or(branches.Zip(escapes, Always));
        }

        // Both players' operators come from one question: where can the environment leave the system no escape?
        Formula Sometimes(Branch branch, Formula escape) =>
            Reasoner.Projector.Exists(Inputs, Table.Without(Enabled(branch), escape));
        var cornered = Table.Or(branches.Zip(escapes, Sometimes));
        return forSystem ? Table.Not(cornered) : cornered;
    }

    /// <summary>
    /// The states and allowed inputs of a location with which the system has no move into the target.
    /// </summary>
    public Formula Cornered(int location, Func<int, Formula> target) =>
        Table.Or(Branches[location].Zip(Escapes(location, target), (branch, escape) =>
            Table.Without(Enabled(branch), escape)));

    /// <summary>The states and inputs with which some controls make the move available and lead into the set.</summary>
    public Formula Enters(Move move, Formula states) =>
        WithSomeControls(Table.And(move.Available, move.Update.Apply(states)));

    /// <summary>The locations on a cycle through this one that stays among the allowed ones.</summary>
    public bool[] CycleThrough(int location, Func<int, bool> allowed)
    {
        bool[] ahead = Flood(location, Successors, allowed);
        return Flood(location, Predecessors, other => ahead[other]);
    }

    /// <summary>For each branch: where, given its guard, one of its moves leads into the target.</summary>
    private Formula[] Escapes(int location, Func<int, Formula> target) => Array.ConvertAll(Branches[location], branch =>
    {
        // Moves that differ only in what the target does not read share one copy of it.
        var byPreimage = branch.Moves.GroupBy(move => move.Update.Apply(target(move.Target)), move => move.Available);
        var entering = byPreimage.Select(available => WithSomeControls(Table.And(available.Key, Table.Or(available))));
        return Table.Given(Enabled(branch), Table.Or(entering));
    });

    private Formula WithSomeControls(Formula formula) =>
        Controls.Length == 0 ? formula : Reasoner.Projector.Exists(Controls, formula);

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

using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// The sub-game that some locations induce (paper, Definition 5), with positions in place of names: location i is the
/// i-th of them and a sink comes last. Alike parts of a game, and the same part after an edit elsewhere, then share a
/// proof.
/// </summary>
internal sealed class Subgame
{
    /// <param name="renamings">Sub-games over the same variables share one renaming, and what it remembers.</param>
    public Subgame(Arena whole, int[] locations, Dictionary<Sequence<Var>, Positions> renamings)
    {
        var table = whole.Reasoner.Table;
        var inner = locations.SelectMany(whole.MovesFrom).Where(move => locations.Contains(move.Target)).ToList();
        var conditions = locations
            .SelectMany(location => whole.Branches[location])
            .SelectMany(branch => new[] { branch.Guard, branch.Domain })
            .Concat(locations.Select(location => whole.Invariants[location]))
            .Concat(inner.Select(move => move.Available));
        var read = conditions.SelectMany(formula => formula.Vars).Concat(inner.SelectMany(move => move.Update.Reads));

        Locations = locations;
        Dependent = [.. inner.SelectMany(move => move.Update.Changed).Distinct()];
        Vars = [.. read.Union(Dependent).OrderBy(variable => variable.Id)];
        Positions = renamings.TryGetValue(new(Vars), out var known) ? known : renamings[new(Vars)] = new(whole, Vars);

        Move toSink = new(locations.Length, whole.Reasoner.Update([], []), table.True);
        Move Redirect(Move move) => Array.IndexOf(locations, move.Target) is >= 0 and int target
            ? new(target, Positions.Of(move.Update), Positions.Of(move.Available))
            : toSink;
        Branch Rename(Branch branch) =>
            new(Positions.Of(branch.Guard), Positions.Of(branch.Domain), [.. branch.Moves.Select(Redirect).Distinct()]);

        Formula[] invariants = [.. locations.Select(location => Positions.Of(whole.Invariants[location])), table.True];
        Branch[] sink = [new(table.True, table.True, [toSink])];
        Branch[][] branches =
            [.. locations.Select(location => Array.ConvertAll(whole.Branches[location], Rename)), sink];
        Arena = new(whole.Reasoner, Positions.Inputs, Positions.Controls, invariants, branches);
    }

    public int[] Locations { get; }

    /// <summary>The whole game's variables, inputs and controls that occur here.</summary>
    public Var[] Vars { get; }

    /// <summary>The whole game's variables that some move here assigns. All others are independent.</summary>
    public Var[] Dependent { get; }

    public Arena Arena { get; }

    public Positions Positions { get; }

    /// <summary>Equal structures give equal lists, since equal formulas and updates are one object.</summary>
    public Sequence<object> Structure()
    {
        List<object> parts = [.. Arena.Invariants];
        foreach (var branches in Arena.Branches)
        {
            parts.Add(branches.Length);
            parts.AddRange(
                branches.SelectMany(IEnumerable<object> (branch) => [branch.Guard, branch.Domain, .. branch.Moves]));
        }

        return new(parts);
    }
}

using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// The sub-game that some locations induce (paper, Definition 5), with positions in place of names: location i is the i-th
/// of them and a sink comes last. Alike parts of a game, and the same part after an edit elsewhere, then share a proof.
/// </summary>
internal sealed class Subgame
{
    /// <param name="renamings">By list of variables. Sub-games over the same variables share one, and what it remembers.</param>
    public Subgame(Arena whole, int[] locations, Dictionary<string, Positions> renamings)
    {
        var table = whole.Reasoner.Table;
        var inner = locations.SelectMany(whole.MovesFrom).Where(move => locations.Contains(move.Target)).ToList();
        Locations = locations;
        Dependent = [.. inner.SelectMany(move => move.Update.Changed).Distinct()];
        Vars = [.. locations.SelectMany(location => whole.Branches[location].Select(branch => branch.Guard).Append(whole.Invariants[location]))
            .SelectMany(formula => formula.Vars).Concat(inner.SelectMany(move => VarsOf(move.Update))).Distinct().OrderBy(variable => variable.Id)];
        string key = string.Join(' ', Array.ConvertAll(Vars, variable => variable.Id));
        Positions = renamings.TryGetValue(key, out var known) ? known : renamings[key] = new(whole, Vars);

        Move toSink = new(locations.Length, whole.Reasoner.Update([], []), table.True);
        Move Redirect(Move move) => Array.IndexOf(locations, move.Target) is >= 0 and int target
            ? new(target, Positions.Of(move.Update), Positions.Of(move.Available))
            : toSink;
        Branch[] Branches(int location) =>
            Array.ConvertAll(whole.Branches[location], branch => new Branch(Positions.Of(branch.Guard), [.. branch.Moves.Select(Redirect).Distinct()]));
        Arena = new(
            whole.Reasoner,
            Positions.Inputs,
            [.. locations.Select(location => Positions.Of(whole.Invariants[location])), table.True],
            [.. locations.Select(Branches), [new(table.True, [toSink])]]);
    }

    public int[] Locations { get; }

    /// <summary>The whole game's variables and inputs that occur here.</summary>
    public Var[] Vars { get; }

    /// <summary>The whole game's variables that are updated here. All others are independent.</summary>
    public Var[] Dependent { get; }

    public Arena Arena { get; }

    public Positions Positions { get; }

    /// <summary>Equal for equal structures, since equal formulas and updates are one object.</summary>
    public List<object> Structure() =>
        [.. Arena.Invariants, .. Arena.Branches.SelectMany(branches => branches
            .SelectMany(branch => branch.Moves.Prepend<object>(branch.Guard))
            .Prepend(branches.Length))];

    private static IEnumerable<Var> VarsOf(Substitution update) => update.Changed
        .Concat(update.Booleans.Values.SelectMany(value => value.Vars))
        .Concat(update.Numbers.Values.SelectMany(value => value).SelectMany(piece => piece.Value.Vars.Concat(piece.Condition.Vars)));
}

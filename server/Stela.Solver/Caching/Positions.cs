using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Renames a list of a game's variables, inputs and controls to their positions in the list, and back.
/// </summary>
internal sealed class Positions
{
    private readonly Reasoner _reasoner;
    private readonly Substitution _toPositions;
    private readonly Dictionary<Var, Var> _positionOf = [];
    private readonly Dictionary<Substitution, Substitution> _updates = [];

    public Positions(Arena whole, Var[] vars)
    {
        _reasoner = whole.Reasoner;
        foreach (var (index, variable) in vars.Index())
        {
            string role = whole.Inputs.Contains(variable) ? "input"
                : whole.Controls.Contains(variable) ? "control"
                : "variable";
            _positionOf[variable] = _reasoner.Table.VarOf(Variable.Fresh($"{role} {index}", variable.Sort));
        }

        var positions = PositionsOf(vars);
        _toPositions = Substitution.Renaming(_reasoner.Table, vars, positions);
        ToNames = Substitution.Renaming(_reasoner.Table, positions, vars);
        Inputs = PositionsOf(whole.Inputs);
        Controls = PositionsOf(whole.Controls);
    }

    public Substitution ToNames { get; }

    public Var[] Inputs { get; }

    public Var[] Controls { get; }

    public Formula Of(Formula formula) => _toPositions.Apply(formula);

    public Substitution Of(Substitution update)
    {
        if (!_updates.TryGetValue(update, out var renamed))
        {
            _updates[update] = renamed = _reasoner.Update(
                update.Numbers.ToDictionary(pair => _positionOf[pair.Key], pair => _toPositions.Apply(pair.Value)),
                update.Booleans.ToDictionary(pair => _positionOf[pair.Key], pair => Of(pair.Value)));
        }

        return renamed;
    }

    private Var[] PositionsOf(Var[] vars) =>
        [.. vars.Where(_positionOf.ContainsKey).Select(variable => _positionOf[variable])];
}

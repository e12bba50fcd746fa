using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>Renames a list of a game's variables and inputs to their positions in the list, and back.</summary>
internal sealed class Positions
{
    private readonly Reasoner _reasoner;
    private readonly Substitution _toPositions;
    private readonly Dictionary<Var, Var> _positionOf = [];
    private readonly Dictionary<Substitution, Substitution> _updates = [];

    public Positions(Arena whole, Var[] vars)
    {
        _reasoner = whole.Reasoner;
        Var[] positions = [.. vars.Select((variable, i) =>
            _positionOf[variable] = _reasoner.Table.VarOf(Variable.Fresh($"{(whole.Inputs.Contains(variable) ? "input" : "variable")} {i}", variable.Sort)))];
        _toPositions = Substitution.Renaming(_reasoner.Table, vars, positions);
        ToNames = Substitution.Renaming(_reasoner.Table, positions, vars);
        Inputs = [.. whole.Inputs.Where(_positionOf.ContainsKey).Select(input => _positionOf[input])];
    }

    public Substitution ToNames { get; }

    public Var[] Inputs { get; }

    public Formula Of(Formula formula) => _toPositions.Apply(formula);

    public Substitution Of(Substitution update) => _updates.TryGetValue(update, out var known) ? known : _updates[update] = _reasoner.Update(
        update.Numbers.Keys.ToDictionary(variable => _positionOf[variable], variable => _toPositions.Apply(update.Numbers[variable])),
        update.Booleans.Keys.ToDictionary(variable => _positionOf[variable], variable => Of(update.Booleans[variable])));
}

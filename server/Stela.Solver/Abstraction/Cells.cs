using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// The abstraction domain (paper, Definition 6): the satisfiable combinations of the atoms in guards.
/// </summary>
internal sealed class Cells
{
    private readonly LoweredGame _game;
    private readonly Reasoner _reasoner;
    private readonly List<Formula>[] _atoms;
    private readonly bool _isGlobal;
    private readonly int _limit;

    public Cells(LoweredGame game, AbstractionDomain domain, int limit)
    {
        _limit = limit;
        _game = game;
        _reasoner = game.Arena.Reasoner;
        _isGlobal = domain == AbstractionDomain.Global;
        _atoms = [.. game.Game.Locations.Select(AtomsOf)];
        if (_isGlobal)
        {
            Array.Fill(_atoms, [.. _atoms.SelectMany(atoms => atoms).Distinct()]);
        }
    }

    public List<Formula> OfStates(int location) =>
        Split(_game.Arena.Invariants[location], _atoms[location].Where(atom => !atom.MentionsAny(_game.Arena.Inputs)));

    /// <summary>The local domain tells inputs apart only by the guard that they enable.</summary>
    public List<Formula> OfInputs(int location) =>
        Split(_reasoner.Table.True, _atoms[location].Where(atom => _isGlobal && atom.MentionsAny(_game.Arena.Inputs)));

    /// <summary>Comparisons as they were written, so that an equality counts as one atom.</summary>
    private List<Formula> AtomsOf(Location location)
    {
        List<Formula> atoms = [];
        HashSet<Expr> seen = new(ReferenceEqualityComparer.Instance);
        void Visit(Expr condition)
        {
            if (!seen.Add(condition))
            {
                return;
            }

            if (condition.Op != Op.Variable && condition.Operands.All(operand => operand.Sort == Sort.Bool))
            {
                foreach (var operand in condition.Operands)
                {
                    Visit(operand);
                }
            }
            else
            {
                var atom = _game.Lowering.ToFormula(condition);
                bool isKnown = atoms.Contains(atom) || atoms.Contains(_reasoner.Table.Not(atom));
                if (!isKnown && !atom.MentionsAny(_game.Arena.Controls))
                {
                    atoms.Add(atom);
                }
            }
        }

        foreach (var rule in location.Rules)
        {
            Visit(rule.Guard);
        }

        return atoms;
    }

    private List<Formula> Split(Formula domain, IEnumerable<Formula> atoms)
    {
        var table = _reasoner.Table;
        var prover = _reasoner.Prover;
        List<Formula> cells = prover.IsSatisfiable(domain) ? [table.True] : [];
        foreach (var atom in atoms)
        {
            List<Formula> finer = [];
            foreach (var cell in cells)
            {
                _reasoner.Budget.Charge(1);
                _reasoner.Budget.ThrowIfSpent();
                var with = table.And(cell, atom);
                var without = table.Without(cell, atom);
                finer.AddRange(
                    prover.Intersects(domain, with) && prover.Intersects(domain, without)
                        ? [with, without]
                        : new[] { cell });
            }

            cells = finer.Count <= _limit
                ? finer
                : throw new UndecidedException("a location has too many abstract states", Undecided.TooManyCases);
        }

        return cells;
    }
}

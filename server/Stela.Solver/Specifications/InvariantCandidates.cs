using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>While a variable of an automaton is true, so is the literal. That holds wherever a play begins.</summary>
internal sealed record Implication(Expr Bit, Expr Literal)
{
    public Expr Clause { get; } = Expr.Implies(Bit, Literal);
}

/// <summary>Guesses at a product's invariants, from its Boolean variables and its comparisons of variables.</summary>
internal sealed class InvariantCandidates
{
    // Up to this many, every pair is tried. Past it, only pairs whose updates test a common atom.
    private const int MostPairs = 300;
    private const int MostRelatedPerBit = 16;

    private readonly Product _product;
    private readonly OrderedDictionary<Expr, int> _stateAtoms = [];
    private readonly Dictionary<Variable, HashSet<Expr>> _testedByUpdate;
    private readonly Dictionary<Variable, Implication[]> _byBit = [];

    public InvariantCandidates(Product product)
    {
        _product = product;
        var game = product.Game;
        _testedByUpdate = game.Variables.ToDictionary(variable => variable, _ => new HashSet<Expr>());
        var rules = game.Locations.SelectMany(location => location.Rules).ToList();
        var assignments =
            rules.SelectMany(rule => rule.Choices).SelectMany(choice => choice.Update).Distinct().ToList();
        foreach (var (variable, value) in assignments)
        {
            _testedByUpdate[variable].UnionWith(Atoms([value]));
        }

        var flags = game.Variables.Where(variable => variable.Sort == Sort.Bool).Select(Expr.Of);
        var values = assignments.Select(pair => pair.Value);
        foreach (var atom in Atoms([.. flags, .. values, .. rules.Select(rule => rule.Guard)]))
        {
            if (atom.Variables().All(_testedByUpdate.ContainsKey))
            {
                _stateAtoms.TryAdd(atom, _stateAtoms.Count);
            }
        }
    }

    /// <summary>The guesses about the automata that still matter at a location.</summary>
    public List<Implication> At(int location) => [.. _product.Locations[location].Progress.Goal.Propositions
        .SelectMany(part => _product.Monitors[part].Bits)
        .SelectMany(bit => _byBit.TryGetValue(bit, out var known) ? known : _byBit[bit] = About(bit))];

    private static List<Expr> Atoms(IEnumerable<Expr> expressions)
    {
        List<Expr> atoms = [];
        Dictionary<Expr, bool> memo = new(ReferenceEqualityComparer.Instance);
        bool Note(Expr node, bool[] operands)
        {
            bool isAtom = node.Sort == Sort.Bool
                && (node.Op == Op.Variable || node.Operands is [{ Sort: not Sort.Bool }, _]);
            if (isAtom)
            {
                atoms.Add(node);
            }

            return isAtom;
        }

        foreach (var expression in expressions)
        {
            expression.Fold<bool>(Note, memo);
        }

        return atoms;
    }

    private Implication[] About(Variable bit)
    {
        var tested = _testedByUpdate[bit];
        bool IsRelated(Expr atom) =>
            tested.Contains(atom) || atom.Variables().Any(variable => _testedByUpdate[variable].Overlaps(tested));
        var others = _stateAtoms.Keys.Where(atom => atom.Variable != bit);
        bool areFew = _stateAtoms.Count * _product.AutomatonVariables.Count <= MostPairs;
        var chosen = areFew ? others : others.Where(IsRelated).Take(MostRelatedPerBit);
        var isSet = Expr.Of(bit);
        return [.. chosen.SelectMany(atom => (Implication[])[new(isSet, atom), new(isSet, Expr.Not(atom))])];
    }
}

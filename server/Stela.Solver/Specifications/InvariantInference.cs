using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Finds what holds of the game's variables in each state of an automaton, such as <c>pending[i]</c> while a grant is
/// owed. Without that, regions must also cover the combinations that no play reaches, and with n automata they get 2^n
/// cubes. It starts from all the game's literals, and drops those that a step breaks (Houdini).
/// </summary>
internal sealed class InvariantInference(Decomposition formulas, Reasoner reasoner, Lowering lowering)
{
    private const int MaxAtoms = 256;
    private const long AllowancePerAutomaton = 2000;

    private Expr[] Candidates =>
        field ??= [.. Atoms().Take(MaxAtoms).SelectMany(atom => (Expr[])[atom, Expr.Not(atom)])];

    /// <summary>The automaton with invariants, or as it is if they cost too much to find.</summary>
    public Automaton Annotate(Automaton automaton)
    {
        var invariants = new List<Expr>[automaton.States.Count];
        bool isFound = automaton.Undecided().Length > 1
            && reasoner.Budget.Try(AllowancePerAutomaton, () => Infer(automaton, invariants));
        return isFound
            ? automaton with { States = [.. automaton.States.Zip(invariants, WithInvariant)] }
            : automaton;
    }

    private static AutomatonState WithInvariant(AutomatonState state, List<Expr> literals) =>
        state with { Invariant = Expr.And(literals) };

    private bool Infer(Automaton automaton, List<Expr>[] invariants)
    {
        for (int state = 0; state < invariants.Length; state++)
        {
            invariants[state] = state == 0 || automaton.Outcome(state) is not null ? [] : [.. Candidates];
        }

        bool hasChanged = true;
        while (hasChanged)
        {
            hasChanged = false;
            foreach (var step in StateInvariants.Steps(formulas, automaton))
            {
                hasChanged |= DropBroken(step, invariants[step.From], invariants[step.To]);
            }
        }

        Array.ForEach(invariants, DropImplied);
        return true;
    }

    private bool DropBroken(AutomatonStep step, List<Expr> before, List<Expr> after)
    {
        int count = after.Count;
        var table = reasoner.Table;
        var isTaken = count == 0 ? table.False : lowering.ToFormula(step.Condition);
        if (isTaken.IsFalse)
        {
            return false;
        }

        var next =
            after.ToDictionary(literal => literal, literal => lowering.ToFormula(literal.Substitute(step.Update)));
        Formula BreaksOne() => table.Not(table.And(after.Select(literal => next[literal])));
        while (reasoner.Prover.FindModel(isTaken, All(before), BreaksOne()) is { } round)
        {
            after.RemoveAll(literal => !round.Satisfies(next[literal]));
        }

        return after.Count < count;
    }

    private void DropImplied(List<Expr> literals)
    {
        foreach (var literal in literals.ToArray())
        {
            if (reasoner.Prover.Implies(All(literals.Except([literal])), lowering.ToFormula(literal)))
            {
                literals.Remove(literal);
            }
        }
    }

    private Formula All(IEnumerable<Expr> literals) => reasoner.Table.And(literals.Select(lowering.ToFormula));

    /// <summary>The Boolean variables, and the comparisons of variables that the game and the formulas make.</summary>
    private IEnumerable<Expr> Atoms()
    {
        var game = formulas.Specification.Game;
        var rules = game.Locations.SelectMany(location => location.Rules);
        var sources = formulas.Table.Atoms.Select(atom => atom.Value)
            .Concat(rules.Select(rule => rule.Guard))
            .Concat(rules.SelectMany(rule => rule.Choices).SelectMany(choice => choice.Update.Values));
        var variables = game.Variables.ToHashSet();
        List<Expr> atoms = [.. game.Variables.Where(variable => variable.Sort == Sort.Bool).Select(Expr.Of)];
        Dictionary<Expr, bool> memo = new(ReferenceEqualityComparer.Instance);
        bool IsAboutVariables(Expr node, bool[] operands)
        {
            bool isAbout = node.Variable is { } variable ? variables.Contains(variable) : !operands.Contains(false);
            if (isAbout && node.Sort == Sort.Bool && node.Operands is [{ Sort: not Sort.Bool }, _])
            {
                atoms.Add(node);
            }

            return isAbout;
        }

        foreach (var source in sources)
        {
            source.Fold(IsAboutVariables, memo);
        }

        return atoms.Distinct();
    }
}

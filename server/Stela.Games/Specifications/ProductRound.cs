using System.Runtime.CompilerServices;
using Stela.Logic;

namespace Stela.Games;

/// <summary>What the automata do in one round, given what each atom means in it.</summary>
internal sealed class ProductRound(IReadOnlyList<PartMonitor> monitors, Func<int, Expr> atom, Action countStep)
{
    private readonly Dictionary<(int, FormulaProgress), OrderedDictionary<FormulaProgress, Expr>> _outcomes = [];
    private readonly Dictionary<(int Part, int Slot), List<(int Target, Expr Label)>> _steps = [];
    private readonly Dictionary<int, KeyValuePair<Variable, Expr>[]> _updates = [];

    /// <summary>Where the parts can get to, with labels that partition the rounds.</summary>
    public OrderedDictionary<FormulaProgress, Expr> Outcomes(FormulaProgress progress) => Outcomes(progress, 0);

    /// <summary>Where the parity automaton can get to, as it reads the marks of this round's edges.</summary>
    public IEnumerable<(int Target, Expr Label)> ParitySteps(FormulaProgress progress, ParityState state)
    {
        Expr IsMarked(int number)
        {
            var (part, mark) = Math.DivRem(number, Automaton.MaxMarks);
            return monitors[part].Label(progress.Slots[part], edge => edge.Has(mark), atom);
        }

        return state.Transitions.Edges()
            .Select(edge => edge.Target)
            .Distinct()
            .Select(target => (target, state.Transitions.Label(edge => edge.Target == target, IsMarked)));
    }

    /// <summary>The new values of the variables of the parts that still matter.</summary>
    public IEnumerable<KeyValuePair<Variable, Expr>> Update(FormulaProgress next) => next.Goal.Propositions.SelectMany(
        part => _updates.TryGetValue(part, out var known) ? known : _updates[part] = [.. monitors[part].Update(atom)]);

    /// <summary>
    /// Joins cases whose labels partition the rounds. What holds in all the open cases needs no label.
    /// </summary>
    private static Expr Join(List<(Expr Label, Expr Then)> cases)
    {
        var open = cases.FindAll(each => !each.Then.IsTrue);
        if (open.Count == 0)
        {
            return Expr.True;
        }

        var certain = Expr.Or(cases.Where(each => each.Then.IsTrue).Select(each => each.Label));
        return open.TrueForAll(each => each.Then.Equals(open[0].Then))
            ? Expr.Or(certain, open[0].Then)
            : Expr.Or([certain, .. open.Select(each => Expr.And(each.Label, each.Then))]);
    }

    /// <summary>Moves the parts from <paramref name="first"/> on. Those before it have moved.</summary>
    private OrderedDictionary<FormulaProgress, Expr> Outcomes(FormulaProgress progress, int first)
    {
        int part = progress.Goal.Propositions.FirstOrDefault(
            each => each >= first && !Stays(each, progress.Slots[each]), -1);
        if (part < 0)
        {
            return new() { [progress] = Expr.True };
        }

        if (_outcomes.TryGetValue((part, progress), out var known))
        {
            return known;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        var branches = Steps(part, progress.Slots[part]).ConvertAll(step =>
            (step.Label, Later: Outcomes(progress.After(part, monitors[part].Automaton, step.Target), part + 1)));
        OrderedDictionary<FormulaProgress, Expr> outcomes = [];
        foreach (var outcome in branches.SelectMany(branch => branch.Later.Keys).Distinct())
        {
            countStep();
            outcomes[outcome] = Join(branches.ConvertAll(branch =>
                (branch.Label, branch.Later.GetValueOrDefault(outcome, Expr.False))));
        }

        return _outcomes[(part, progress)] = outcomes;
    }

    private bool Stays(int part, int slot) => Steps(part, slot) is [var only] && only.Target == slot;

    private List<(int Target, Expr Label)> Steps(int part, int slot) => _steps.TryGetValue((part, slot), out var known)
        ? known
        : _steps[(part, slot)] = monitors[part].Steps(slot, atom);
}

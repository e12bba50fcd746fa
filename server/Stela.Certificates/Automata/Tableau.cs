using System.Collections.Immutable;
using Stela.Games;

namespace Stela.Certificates;

/// <summary>One way to meet some formulas in this round: what is left for the next, and the untils put off.</summary>
/// <param name="Next">The numbers of the formulas, in ascending order.</param>
internal sealed record Cover(Numbers Next, Numbers Postponed)
{
    public int Size => Next.Items.Length + Postponed.Items.Length;

    public bool AsksNoMoreThan(Cover other) =>
        !Next.Items.AsSpan().ContainsAnyExcept(other.Next.Items)
        && !Postponed.Items.AsSpan().ContainsAnyExcept(other.Postponed.Items);
}

/// <summary>
/// The tableau of a formula: a nondeterministic automaton whose states are sets of formulas. A word satisfies the
/// formula just if it has a run on which no until is put off in every round from some point on.
/// </summary>
internal sealed class Tableau(NnfTable table, Nnf formula, CheckEffort effort)
{
    private readonly Dictionary<int, Nnf> _formulas = new() { [formula.Id] = formula };

    public Numbers Start { get; } = new([formula.Id]);

    public IEnumerable<int> Untils =>
        formula.Subformulas().Where(part => part.Kind == NnfKind.Until).Select(part => part.Id);

    /// <summary>The least covers of a state, over all rounds that take one of the paths.</summary>
    public List<Cover> Covers(Numbers state, IEnumerable<DecisionPath> paths)
    {
        HashSet<Cover> covers = [];
        ImmutableStack<Nnf> open = [.. state.Items.Select(id => _formulas[id])];
        Stack<Branch> branches = new(paths.Select(path => new Branch(open, [], path.Atoms, [], [])));
        while (branches.TryPop(out var branch))
        {
            effort.Spend(8);
            if (branch.Open.IsEmpty)
            {
                covers.Add(new(StateOf(branch.Next), new([.. branch.Postponed.Order()])));
                continue;
            }

            var rest = branch with { Open = branch.Open.Pop(out var first), Done = branch.Done.Push(first) };
            foreach (var refined in branch.Done.Contains(first) ? [rest] : Expand(first, rest))
            {
                branches.Push(refined);
            }
        }

        List<Cover> least = [];
        foreach (var cover in covers.OrderBy(cover => cover.Size))
        {
            effort.Spend(least.Count);
            if (!least.Exists(other => other.AsksNoMoreThan(cover)))
            {
                least.Add(cover);
            }
        }

        return least;
    }

    private static IReadOnlyList<Nnf> Disjuncts(Nnf formula) =>
        formula.Kind == NnfKind.Or ? formula.Operands : [formula];

    /// <summary>
    /// Leaves out each disjunction that only adds disjuncts to another formula, as a later deadline does.
    /// </summary>
    private Numbers StateOf(IEnumerable<Nnf> formulas)
    {
        Nnf[] all = [.. formulas.Distinct()];
        bool IsImplied(Nnf weaker) => weaker.Kind == NnfKind.Or
            && Array.Exists(all, other => other != weaker && Disjuncts(other).All(weaker.Operands.Contains));
        Array.ForEach(all, each => _formulas.TryAdd(each.Id, each));
        return new([.. all.Where(each => !IsImplied(each)).Select(each => each.Id).Order()]);
    }

    private IEnumerable<Branch> Expand(Nnf formula, Branch branch) => formula.Kind switch
    {
        NnfKind.Literal => branch.Assuming(formula) is { } consistent ? [consistent] : [],
        NnfKind.And => [formula.Operands.Aggregate(branch, (grown, operand) => grown.Now(operand))],
        NnfKind.Or => formula.Operands.Any(branch.Knows) ? [branch] : Alternatives(formula, branch),
        NnfKind.Next => [branch.Later(formula.Left)],
        _ when branch.Knows(formula.Right) => [branch],
        NnfKind.Until => [branch.Now(formula.Right), branch.Now(formula.Left).Later(formula).PuttingOff(formula)],
        _ => [branch.Now(formula.Right), branch.Now(formula.Left).Later(formula)],
    };

    /// <summary>The choice between disjuncts about the next round is left to that round.</summary>
    private IEnumerable<Branch> Alternatives(Nnf disjunction, Branch branch)
    {
        var byDelay = disjunction.Operands.ToLookup(operand => operand.Kind == NnfKind.Next);
        var now = byDelay[false].Select(branch.Now);
        return byDelay[true].Any() ? now.Append(branch.Later(table.Or(byDelay[true].Select(next => next.Left)))) : now;
    }

    /// <param name="Open">The formulas that must hold now, and are not yet taken apart.</param>
    private sealed record Branch(
        ImmutableStack<Nnf> Open,
        ImmutableStack<Nnf> Done,
        ImmutableDictionary<int, bool> Atoms,
        ImmutableStack<Nnf> Next,
        ImmutableStack<int> Postponed)
    {
        public bool Knows(Nnf literal) =>
            literal.Kind == NnfKind.Literal && Atoms.TryGetValue(literal.Atom, out bool value)
                && value == literal.IsPositive;

        public Branch? Assuming(Nnf literal) => Atoms.ContainsKey(literal.Atom) && !Knows(literal)
            ? null
            : this with { Atoms = Atoms.SetItem(literal.Atom, literal.IsPositive) };

        public Branch Now(Nnf formula) => this with { Open = Open.Push(formula) };

        public Branch Later(Nnf formula) => this with { Next = Next.Push(formula) };

        public Branch PuttingOff(Nnf until) => this with { Postponed = Postponed.Push(until.Id) };
    }
}

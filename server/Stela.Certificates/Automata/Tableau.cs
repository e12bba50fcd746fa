using System.Collections.Immutable;
using Stela.Games;

namespace Stela.Certificates;

/// <summary>One way to meet some formulas in this round: what is left for the next, and the untils that were put off.</summary>
/// <param name="Next">The numbers of the formulas, in ascending order.</param>
internal sealed record Cover(Numbers Next, Numbers Postponed);

/// <summary>
/// The tableau of a formula: a nondeterministic automaton whose states are sets of subformulas. A word satisfies the
/// formula just if it has a run on which no until is put off in every round from some point on.
/// </summary>
internal sealed class Tableau(Nnf formula, CheckEffort effort)
{
    private readonly Dictionary<int, Nnf> _subformulas = formula.Subformulas().ToDictionary(part => part.Id);

    public Numbers Start { get; } = new([formula.Id]);

    public IEnumerable<int> Untils => _subformulas.Values.Where(part => part.Kind == NnfKind.Until).Select(part => part.Id);

    /// <summary>The covers of a state, over all rounds that agree with the given atoms.</summary>
    public HashSet<Cover> Covers(Numbers state, ImmutableDictionary<int, bool> atoms)
    {
        HashSet<Cover> covers = [];
        Stack<Branch> branches = new([new([.. state.Items.Select(id => _subformulas[id])], [], atoms, [], [])]);
        while (branches.TryPop(out var branch))
        {
            effort.Spend(8);
            if (branch.Open.IsEmpty)
            {
                covers.Add(new(new([.. branch.Next]), new([.. branch.Postponed])));
                continue;
            }

            var rest = branch with { Open = branch.Open.Pop(out var first), Done = branch.Done.Add(first) };
            foreach (var refined in branch.Done.Contains(first) ? [rest] : Expand(first, rest))
            {
                branches.Push(refined);
            }
        }

        return covers;
    }

    private static IEnumerable<Branch> Expand(Nnf formula, Branch branch)
    {
        bool IsTrueLiteral(Nnf part) =>
            part.Kind == NnfKind.Literal && branch.Atoms.TryGetValue(part.Atom, out bool value) && value == part.IsPositive;
        Branch Now(Nnf part) => branch with { Open = branch.Open.Push(part) };
        Branch Later() => Now(formula.Left) with { Next = branch.Next.Add(formula.Id) };
        return formula.Kind switch
        {
            NnfKind.Literal => branch.Atoms.GetValueOrDefault(formula.Atom, formula.IsPositive) == formula.IsPositive
                ? [branch with { Atoms = branch.Atoms.SetItem(formula.Atom, formula.IsPositive) }]
                : [],
            NnfKind.And => [branch with { Open = formula.Operands.Aggregate(branch.Open, (open, part) => open.Push(part)) }],
            NnfKind.Or => formula.Operands.Any(IsTrueLiteral) ? [branch] : formula.Operands.Select(Now),
            NnfKind.Next => [branch with { Next = branch.Next.Add(formula.Left.Id) }],
            _ when IsTrueLiteral(formula.Right) => [branch],
            NnfKind.Until => [Now(formula.Right), Later() with { Postponed = branch.Postponed.Add(formula.Id) }],
            _ => [Now(formula.Right), Later()],
        };
    }

    private sealed record Branch(
        ImmutableStack<Nnf> Open,
        ImmutableHashSet<Nnf> Done,
        ImmutableDictionary<int, bool> Atoms,
        ImmutableSortedSet<int> Next,
        ImmutableSortedSet<int> Postponed);
}

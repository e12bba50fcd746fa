using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// Turns the rules of a location, whose guards may overlap and read controls, into an arena's branches.
/// </summary>
internal sealed class Branching(
    Reasoner reasoner,
    Var[] inputs,
    Var[] controls,
    Formula inputDomain,
    bool inputsNeedMove)
{
    // Without their controls, guards overlap in many ways. Past this many parts, one branch holds all moves.
    private const int MostPartsWithControls = 64;
    private const long ProjectionAllowance = 200;

    private readonly FormulaTable _table = reasoner.Table;
    private readonly ControlElimination _elimination = new(reasoner, controls);

    /// <param name="isPartition">The guards are known to partition what the invariant and the domains allow.</param>
    public Branch[] Of(Branch[] rules, Formula invariant, bool isPartition)
    {
        var context = _table.And(invariant, inputDomain);
        List<Branch> branches = [.. rules.Select(WithoutControlsInGuard)];
        if (Array.Exists(rules, rule => rule.Guard.MentionsAny(controls)))
        {
            branches = PartitionWithControls(branches, context);
        }
        else if (!isPartition)
        {
            branches = Partition(branches, context, int.MaxValue)!;
        }

        // Where no guard holds, the system has no move, or the environment no input.
        if (!isPartition || controls.Length > 0 || !inputDomain.IsTrue)
        {
            var uncovered = _table.Not(_table.Or(branches.Select(branch => branch.Guard)));
            if (reasoner.Prover.Intersects(invariant, uncovered))
            {
                branches.Add(new(uncovered, inputDomain, []));
            }
        }

        return [.. MergeAlike(branches).Select(WithDomain)];
    }

    /// <summary>The arena's moves for one choice of a rule.</summary>
    public IEnumerable<Move> MovesOf(Branch rule, Move choice)
    {
        if (controls.Length == 0)
        {
            return [choice];
        }

        var onControls = rule.Guard.Conjuncts.Where(part => part.MentionsAny(controls));
        return _elimination.Of(choice with { Available = _table.And(onControls.Append(choice.Available)) });
    }

    private Branch WithoutControlsInGuard(Branch rule) => controls.Length == 0 ? rule : rule with
    {
        Guard = _table.And(rule.Guard.Conjuncts.Where(part => !part.MentionsAny(controls))),
        Moves = [.. rule.Moves.SelectMany(choice => MovesOf(rule, choice))],
    };

    private List<Branch> PartitionWithControls(List<Branch> rules, Formula context)
    {
        List<Branch> byGuard = [.. rules
            .Where(rule => rule.Moves.Length > 0)
            .GroupBy(rule => rule.Guard)
            .Select(alike => new Branch(alike.Key, inputDomain, [.. alike.SelectMany(rule => rule.Moves)]))];
        if (Partition(byGuard, context, MostPartsWithControls + byGuard.Count) is { } parts)
        {
            Move[] Possible(Branch part) =>
                Array.FindAll(
                    part.Moves,
                    move => reasoner.Prover.IsSatisfiable(_table.And(context, part.Guard, move.Available)));
            return parts.ConvertAll(part => part with { Moves = Possible(part) });
        }

        var moves = byGuard.SelectMany(rule =>
            rule.Moves.Select(move => move with { Available = _table.And(rule.Guard, move.Available) }));
        return [new(_table.True, inputDomain, [.. moves])];
    }

    /// <summary>Where guards overlap, the moves add up. The result is null if it would have too many parts.</summary>
    private List<Branch>? Partition(List<Branch> rules, Formula context, int mostParts)
    {
        bool Occurs(Formula guard) => reasoner.Prover.Intersects(context, guard);

        List<Branch> parts = [];
        var covered = _table.False;
        foreach (var rule in rules)
        {
            if (!Occurs(_table.And(covered, rule.Guard)))
            {
                parts.Add(rule);
            }
            else
            {
                var split = parts.SelectMany(part => new[]
                {
                    part with { Guard = _table.And(part.Guard, rule.Guard), Moves = [.. part.Moves, .. rule.Moves] },
                    part with { Guard = _table.Without(part.Guard, rule.Guard) },
                });
                var rest = rule with { Guard = _table.Without(rule.Guard, covered) };
                parts = [.. split.Append(rest).Where(part => Occurs(part.Guard))];
            }

            if (parts.Count > mostParts)
            {
                return null;
            }

            covered = _table.Or(covered, rule.Guard);
        }

        return parts;
    }

    /// <summary>Generated games repeat one list of choices under many guards.</summary>
    private IEnumerable<Branch> MergeAlike(List<Branch> branches) => branches
        .Where(branch => !branch.Guard.IsFalse)
        .GroupBy(branch => new Sequence<Move>(branch.Moves))
        .Select(alike =>
            new Branch(Unite([.. alike.Select(branch => branch.Guard)]), inputDomain, [.. alike.Key.Items.Distinct()]));

    private Formula Unite(Formula[] guards)
    {
        var union = _table.Or(guards);
        using var limit = reasoner.Budget.Limit(50L * guards.Length);
        try
        {
            return guards.Length == 1 ? union : reasoner.Joiner.Of(union, _table.True).Formula;
        }
        catch (UndecidedException)
        {
            return union;
        }
    }

    /// <summary>
    /// The domain of the inputs that a branch reads. The others matter only in that some value is allowed.
    /// </summary>
    private Formula WithoutUnreadInputs(Branch branch)
    {
        bool IsRead(Var input) => branch.Guard.Mentions(input)
            || Array.Exists(branch.Moves, move => move.Available.Mentions(input) || move.Update.Reads.Contains(input));

        using var limit = reasoner.Budget.Limit(ProjectionAllowance);
        try
        {
            return reasoner.Projector.Exists(
                [.. inputDomain.Vars.Intersect(inputs).Where(input => !IsRead(input))],
                inputDomain);
        }
        catch (UndecidedException)
        {
            return inputDomain;
        }
    }

    private Branch WithDomain(Branch branch)
    {
        var domain = WithoutUnreadInputs(branch);
        if (!inputsNeedMove)
        {
            return branch with { Domain = domain };
        }

        var hasMove = _table.Or(branch.Moves.Select(move => reasoner.Projector.Exists(controls, move.Available)));
        return branch with { Domain = _table.And(domain, _table.Given(branch.Guard, hasMove)) };
    }
}

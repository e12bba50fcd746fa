using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// Replaces a move that reads controls by moves that read fewer, and together offer the same next states. A control
/// that is gone costs no projection in each step, and shows the cache and the ranking functions what the update really
/// does.
/// </summary>
internal sealed class ControlElimination(Reasoner reasoner, Var[] controls)
{
    private const int MostListedValues = 9;
    private const int MostCases = 48;
    private const long ProjectionAllowance = 2000;
    private const long ShorteningAllowance = 60;
    private const int MostCubes = 4;

    private readonly FormulaTable _table = reasoner.Table;
    private readonly Dictionary<(Substitution Update, Formula Available), List<Move>> _results = [];
    private readonly Dictionary<Formula, Formula> _shortened = [];

    public IEnumerable<Move> Of(Move move)
    {
        if (controls.Length == 0)
        {
            return [move];
        }

        if (!_results.TryGetValue((move.Update, move.Available), out var moves))
        {
            List<Move> cases = [];
            Eliminate(move, MostCases, cases);
            moves = [.. cases.GroupBy(part => part.Update).Select(Unite)];
            _results[(move.Update, move.Available)] = moves;
        }

        return moves.Select(part => part with { Target = move.Target });
    }

    private Move Unite(IEnumerable<Move> alike) =>
        alike.First() with { Available = Shortened(_table.Or(alike.Select(move => move.Available))) };

    /// <summary>Values that are put into a long guard leave many clauses behind that say little.</summary>
    private Formula Shortened(Formula condition)
    {
        if (Array.TrueForAll(condition.Conjuncts, part => part.IsLiteral))
        {
            return condition;
        }

        if (!_shortened.TryGetValue(condition, out var result))
        {
            result = condition;
            reasoner.Budget.Try(ShorteningAllowance, () =>
            {
                var region = reasoner.Joiner.Of(condition, _table.True);
                result = region.Cubes.Length <= MostCubes ? region.Formula : condition;
                return true;
            });
            _shortened[condition] = result;
        }

        return result;
    }

    /// <param name="room">How many moves this one may still become.</param>
    private void Eliminate(Move move, int room, List<Move> results)
    {
        if (move.Available.IsFalse)
        {
            return;
        }

        var read = Array.FindAll(controls, move.Update.Reads.Contains);
        if (SolveEquality(move.Available, read) is { } solved)
        {
            Eliminate(Apply(solved, move), room, results);
        }
        else if ((ListValues(move, read, room) ?? SplitOnEqualities(move, read, room)) is { } cases)
        {
            cases.ForEach(part => Eliminate(part, room / cases.Count, results));
        }
        else if (WithoutUnread(move.Available, read) is { IsFalse: false } available)
        {
            results.Add(move with { Available = available });
        }
    }

    private Move Apply(Substitution values, Move move) =>
        new(move.Target, reasoner.Substitute(move.Update, values), values.Apply(move.Available));

    /// <summary>The value of a control that the condition's own literals fix.</summary>
    private Substitution? SolveEquality(Formula condition, Var[] read)
    {
        var literals = condition.Conjuncts;
        foreach (var literal in literals.Where(literal => literal.IsBound))
        {
            foreach (var control in read.Where(literal.Mentions))
            {
                if (control.Sort == Sort.Bool)
                {
                    return Substitution.Of(_table, control, literal.Kind == FormulaKind.Lower);
                }

                if (!Array.Exists(literals, literal.Pins))
                {
                    continue;
                }

                var value = Affine.Of(control).Plus(-1 / literal.Excess[control], literal.Excess);
                if (control.Sort == Sort.Real || value.IsInteger)
                {
                    return Substitution.Of(_table, control, value);
                }
            }
        }

        return null;
    }

    /// <summary>Splits a disjunction such as <c>u = x + 1 ∨ u = x - 1</c>, so that each case can be solved.</summary>
    private List<Move>? SplitOnEqualities(Move move, Var[] read, int room)
    {
        var numbers = Array.FindAll(read, control => Values(control, move.Available) is null);
        bool HasEquality(Formula part) => part.MentionsAny(numbers)
            && (SolveEquality(part, numbers) is not null || Array.Exists(part.Children, HasEquality));

        var conjuncts = move.Available.Conjuncts;
        var split = Array.Find(conjuncts, part => part.Kind == FormulaKind.Or && HasEquality(part));
        if (split is null || split.Children.Length > room)
        {
            return null;
        }

        var rest = _table.And(conjuncts.Where(part => part != split));
        var byEquality = split.Children.ToLookup(HasEquality);
        return [.. byEquality[true]
            .Append(_table.Or(byEquality[false]))
            .Select(part => _table.And(part, _table.Given(part, rest)))
            .Where(available => !available.IsFalse)
            .Select(available => move with { Available = available })];
    }

    /// <summary>
    /// A move for each value of one control, if the controls with a finite range have few values in all.
    /// </summary>
    private List<Move>? ListValues(Move move, Var[] read, int room)
    {
        var finite = Array.FindAll(read, control => Values(control, move.Available) is not null);
        long combinations = finite.Aggregate(
            1L,
            (product, control) => Math.Min(product * Values(control, move.Available)!.Count, int.MaxValue));
        if (finite.Length == 0)
        {
            return null;
        }

        if (combinations <= Math.Min(room, MostListedValues))
        {
            return Values(finite[0], move.Available)!.ConvertAll(value => Apply(value, move));
        }

        // Projection is good at controls that only set Booleans, and slow at those that select among sums.
        var pieces = move.Update.Numbers.Values.SelectMany(value => value).ToList();
        var selectors = Array.FindAll(finite, control => pieces.Exists(piece => piece.Condition.Mentions(control)));
        return selectors.Length > 0 ? ListPossible(move, selectors, room) : null;
    }

    /// <summary>
    /// A move for each combination of values that the condition allows, as it may allow only a few of very many.
    /// </summary>
    private List<Move>? ListPossible(Move move, Var[] finite, int room)
    {
        List<Move> cases = [];
        List<Formula> query = [move.Available];
        while (reasoner.Prover.FindModel(query) is { } model)
        {
            if (cases.Count == room)
            {
                return null;
            }

            var values = _table.And(finite.Select(control => model.Pin(_table, control)));
            cases.Add(move with { Available = _table.And(move.Available, values) });
            query.Add(_table.Not(values));
        }

        return cases;
    }

    private List<Substitution>? Values(Var control, Formula condition)
    {
        if (control.Sort == Sort.Bool)
        {
            return [Substitution.Of(_table, control, false), Substitution.Of(_table, control, true)];
        }

        if (control.Sort == Sort.Real
            || condition.RangeOf(control) is not ({ } low, { } high)
            || high - low >= MostListedValues)
        {
            return null;
        }

        var offsets = Enumerable.Range(0, (int)(high - low).Numerator + 1);
        return [.. offsets.Select(offset => Substitution.Of(_table, control, Affine.Of(low + offset)))];
    }

    /// <summary>
    /// Controls that the update does not read are projected once. If that is costly, each step does it.
    /// </summary>
    private Formula WithoutUnread(Formula available, Var[] read)
    {
        using var limit = reasoner.Budget.Limit(ProjectionAllowance);
        try
        {
            return reasoner.Projector.Exists([.. controls.Except(read)], available);
        }
        catch (UndecidedException)
        {
            return available;
        }
    }
}

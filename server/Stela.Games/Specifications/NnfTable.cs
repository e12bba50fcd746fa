using System.Runtime.CompilerServices;
using Stela.Logic;

namespace Stela.Games;

/// <summary>A condition on one round, which automata read as a whole, and how the user would write it.</summary>
/// <param name="Value">It reads the round's location as <see cref="NnfTable.Location"/>.</param>
internal sealed record Atom(Expr Value, Ltl Wording);

/// <summary>Builds formulas in negation normal form. The builders fold constants and repetition, and no more.</summary>
internal sealed class NnfTable
{
    private readonly Dictionary<Numbers, Nnf> _formulas = [];
    private readonly Dictionary<Nnf, Nnf> _negations = [];
    private readonly Dictionary<Ltl, Nnf> _converted = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Expr, int> _atomNumbers = [];
    private readonly List<Atom> _atoms = [];

    /// <summary>Stands for the index of the round's location in an atom.</summary>
    public static Variable Location { get; } = Variable.Fresh("at", Sort.Int);

    public IReadOnlyList<Atom> Atoms => _atoms;

    public Nnf True => Make(NnfKind.And, []);

    public Nnf False => Make(NnfKind.Or, []);

    /// <summary>Converts a formula. Each greatest part without a temporal operator becomes one atom.</summary>
    public Nnf Of(Ltl formula)
    {
        if (_converted.TryGetValue(formula, out var known))
        {
            return known;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        return _converted[formula] = formula switch
        {
            Ltl.Condition condition => Literal(condition.Value, formula),
            Ltl.At at => Literal(Expr.Or(at.Indices.Select(IsAt)), formula),
            Ltl.Not not => Not(Of(not.Operand)),
            Ltl.And and => Fuse(NnfKind.And, and.Operands.Select(Of)),
            Ltl.Or or => Fuse(NnfKind.Or, or.Operands.Select(Of)),
            Ltl.Implies implies => Fuse(NnfKind.Or, [Not(Of(implies.Left)), Of(implies.Right)]),
            Ltl.Iff iff => Iff(Of(iff.Left), Of(iff.Right)),
            Ltl.Next next => Next(Of(next.Operand)),
            Ltl.Always always => Always(Of(always.Operand)),
            Ltl.Eventually eventually => Eventually(Of(eventually.Operand)),
            Ltl.Until until => Until(Of(until.Left), Of(until.Right)),
            Ltl.Unless unless => Unless(Of(unless.Left), Of(unless.Right)),
            Ltl.Release release => Unless(Of(release.Right), And(Of(release.Left), Of(release.Right))),
            _ => throw new ArgumentOutOfRangeException(nameof(formula)),
        };
    }

    public Nnf And(params IEnumerable<Nnf> operands) => Junction(NnfKind.And, operands);

    public Nnf Or(params IEnumerable<Nnf> operands) => Junction(NnfKind.Or, operands);

    public Nnf Next(Nnf operand) => operand.IsTrue || operand.IsFalse ? operand : Make(NnfKind.Next, [operand]);

    public Nnf Always(Nnf operand) => Unless(operand, False);

    public Nnf Eventually(Nnf operand) => Until(True, operand);

    public Nnf Until(Nnf left, Nnf right) =>
        right.IsTrue || right.IsFalse || left.IsFalse || left == right || right.EventuallyOperand is not null
            ? right
            : Make(NnfKind.Until, [left, right]);

    public Nnf Unless(Nnf left, Nnf right)
    {
        if (left.IsTrue || (right.IsFalse && left.AlwaysOperand is not null))
        {
            return left;
        }

        return right.IsTrue || left.IsFalse || left == right ? right : Make(NnfKind.Unless, [left, right]);
    }

    public Nnf Not(Nnf formula)
    {
        if (_negations.TryGetValue(formula, out var known))
        {
            return known;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();
        Nnf[] negated = [.. formula.Operands.Select(Not)];
        var negation = formula.Kind switch
        {
            NnfKind.Literal => Make(NnfKind.Literal, [], formula.Atom, !formula.IsPositive),
            NnfKind.And => Or(negated),
            NnfKind.Or => And(negated),
            NnfKind.Next => Next(negated[0]),
            NnfKind.Until => Unless(negated[1], And(negated)),
            _ => Until(negated[1], And(negated)),
        };
        _negations.TryAdd(negation, formula);
        return _negations[formula] = negation;
    }

    public Nnf Junction(NnfKind kind, IEnumerable<Nnf> operands)
    {
        Nnf[] kept = [.. Flatten(kind, operands).OrderBy(operand => operand.Id)];
        return Array.Find(kept, operand => operand.IsTrue || operand.IsFalse)
            ?? (kept.Length == 1 ? kept[0] : Make(kind, kept));
    }

    /// <summary>A junction whose literals are joined into one new atom.</summary>
    public Nnf Fuse(NnfKind kind, IEnumerable<Nnf> operands)
    {
        Nnf[] all = [.. Flatten(kind, operands)];
        var literals = Array.FindAll(all, operand => operand.Kind == NnfKind.Literal);
        if (literals.Length < 2)
        {
            return Junction(kind, all);
        }

        var values = literals.Select(ValueOf);
        var wordings = Array.ConvertAll(literals, WordingOf);
        var fused = kind == NnfKind.And
            ? Literal(Expr.And(values), new Ltl.And(wordings))
            : Literal(Expr.Or(values), new Ltl.Or(wordings));
        return Junction(kind, [fused, .. all.Except(literals)]);
    }

    public Ltl WordingOf(Nnf literal) =>
        literal.IsPositive ? _atoms[literal.Atom].Wording : Negate(_atoms[literal.Atom].Wording);

    private static IEnumerable<Nnf> Flatten(NnfKind kind, IEnumerable<Nnf> operands) =>
        operands.SelectMany(operand => operand.Kind == kind ? operand.Operands : [operand]).Distinct();

    private static Ltl Negate(Ltl wording) =>
        wording is Ltl.Condition condition ? new Ltl.Condition(Expr.Not(condition.Value)) : new Ltl.Not(wording);

    private static Expr IsAt(int location) => Expr.Equal(Expr.Of(Location), Expr.Number(location));

    private Expr ValueOf(Nnf literal) =>
        literal.IsPositive ? _atoms[literal.Atom].Value : Expr.Not(_atoms[literal.Atom].Value);

    private Nnf Iff(Nnf left, Nnf right) =>
        Fuse(NnfKind.Or, [Fuse(NnfKind.And, [left, right]), Fuse(NnfKind.And, [Not(left), Not(right)])]);

    private Nnf Literal(Expr value, Ltl wording)
    {
        if (value.IsConstant)
        {
            return value.IsTrue ? True : False;
        }

        if (value.Op == Op.Not)
        {
            return Not(Literal(value.Operands[0], Negate(wording)));
        }

        if (_atomNumbers.TryAdd(value, _atoms.Count))
        {
            _atoms.Add(new(value, wording));
        }

        return Make(NnfKind.Literal, [], _atomNumbers[value]);
    }

    private Nnf Make(NnfKind kind, Nnf[] operands, int atom = 0, bool isPositive = true)
    {
        var key = new Numbers([(int)kind, atom, isPositive ? 1 : 0, .. operands.Select(operand => operand.Id)]);
        return _formulas.TryGetValue(key, out var known)
            ? known
            : _formulas[key] = new(_formulas.Count, kind, operands, atom, isPositive);
    }
}

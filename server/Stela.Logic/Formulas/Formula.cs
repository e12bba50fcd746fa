using System.Numerics;

namespace Stela.Logic;

internal enum FormulaKind
{
    /// <summary><c>Term ≤ Bound</c>, or <c>&lt;</c> if strict. Over integers it is never strict.</summary>
    Upper,

    /// <summary><c>Term ≥ Bound</c>, or <c>&gt;</c> if strict.</summary>
    Lower,

    /// <summary><c>Term mod Modulus = Bound</c>.</summary>
    Congruent,
    Incongruent,

    /// <summary>True if it has no children.</summary>
    And,

    /// <summary>False if it has no children.</summary>
    Or,
}

/// <summary>
/// A quantifier-free formula in negation normal form. A <see cref="FormulaTable"/> makes each once, so equality is
/// identity.
/// </summary>
internal sealed class Formula
{
    private Var[]? _vars;

    public Formula(FormulaKind kind, Term term, Rational bound, bool isStrict, BigInteger modulus)
    {
        Kind = kind;
        Term = term;
        Bound = bound;
        IsStrict = isStrict;
        Modulus = modulus;
        Children = [];
        _vars = term.Vars;
        Hash = (
            (
                (
                    ((term.Id * 8) + (int)kind) * 2) + (isStrict
                        ? 1
                        : 0)) * 1000003) + bound.GetHashCode() + (modulus.GetHashCode() * 8191);
    }

    public Formula(FormulaKind kind, Formula[] children)
    {
        Kind = kind;
        Children = children;
        Term = null!;
        Hash = (int)kind;
        foreach (var child in children)
        {
            Hash = (Hash * 1000003) + child.Id;
        }
    }

    public int Id { get; set; }

    public int Hash { get; }

    public FormulaKind Kind { get; }

    public Formula[] Children { get; }

    /// <summary>Only a literal has a term.</summary>
    public Term Term { get; }

    public Rational Bound { get; }

    public bool IsStrict { get; }

    public BigInteger Modulus { get; }

    /// <summary>The table remembers the negation here.</summary>
    public Formula? Negation { get; set; }

    public bool IsLiteral => Kind < FormulaKind.And;

    public bool IsBound => Kind <= FormulaKind.Lower;

    /// <summary>A bound on numbers, which unlike a Boolean's can be moved.</summary>
    public bool IsNumericBound => IsBound && !Term.IsBoolean;

    public bool IsTrue => Kind == FormulaKind.And && Children.Length == 0;

    public bool IsFalse => Kind == FormulaKind.Or && Children.Length == 0;

    public Formula[] Conjuncts => Kind == FormulaKind.And ? Children : [this];

    /// <summary>The variables that occur, in order of id.</summary>
    public Var[] Vars => _vars ??= CollectVars();

    /// <summary>
    /// The literal as <c>Excess ≤ 0</c>, <c>Excess &lt; 0</c>, or a statement on whether the modulus divides it.
    /// </summary>
    public Affine Excess => Kind == FormulaKind.Lower ? -1 * (Term.ToAffine() - Bound) : Term.ToAffine() - Bound;

    public bool Mentions(Var variable) => Array.IndexOf(Vars, variable) >= 0;

    public bool MentionsAny(Var[] variables) => Array.Exists(variables, Mentions);

    /// <summary>The bounds that this formula's own conjuncts put on a variable alone. A missing one is null.</summary>
    public (Rational? Low, Rational? High) RangeOf(Var variable)
    {
        Rational? End(FormulaKind kind) =>
            Array.Find(Conjuncts, part => part.Kind == kind && part.Vars is [var only] && only == variable)?.Bound;
        return (End(FormulaKind.Lower), End(FormulaKind.Upper));
    }

    /// <summary>Whether one literal implies another at a glance.</summary>
    public bool Entails(Formula other)
    {
        if (this == other || !IsBound || Kind != other.Kind || Term != other.Term)
        {
            return this == other;
        }

        int order = Kind == FormulaKind.Upper ? Bound.CompareTo(other.Bound) : other.Bound.CompareTo(Bound);
        return order < 0 || (order == 0 && IsStrict);
    }

    /// <summary>Whether two bounds contradict each other at a glance.</summary>
    public bool Excludes(Formula other)
    {
        if (!IsBound || !other.IsBound || Kind == other.Kind || Term != other.Term)
        {
            return Negation == other;
        }

        int order = Kind == FormulaKind.Upper ? Bound.CompareTo(other.Bound) : other.Bound.CompareTo(Bound);
        return order < 0 || (order == 0 && (IsStrict || other.IsStrict));
    }

    /// <summary>Whether the two bounds make an equality.</summary>
    public bool Pins(Formula other) =>
        IsBound && other.IsBound && Kind != other.Kind && Term == other.Term && Bound == other.Bound;

    /// <summary>Each literal once, in a fixed order.</summary>
    public List<Formula> Literals()
    {
        List<Formula> found = [];
        HashSet<Formula> seen = [];
        void Visit(Formula formula)
        {
            if (seen.Add(formula))
            {
                if (formula.IsLiteral)
                {
                    found.Add(formula);
                }

                Array.ForEach(formula.Children, Visit);
            }
        }

        Visit(this);
        return found;
    }

    public override int GetHashCode() => Id;

    public override string ToString() => new Raising().ToExpr(this).ToString();

    private Var[] CollectVars()
    {
        Var[] all = [];
        foreach (var child in Children)
        {
            var more = child.Vars;
            if (all.Length == 0)
            {
                all = more;
            }
            else if (more != all && !Array.TrueForAll(more, v => Array.IndexOf(all, v) >= 0))
            {
                all = [.. all.Union(more)];
                Array.Sort(all, (a, b) => a.Id - b.Id);
            }
        }

        return all;
    }
}

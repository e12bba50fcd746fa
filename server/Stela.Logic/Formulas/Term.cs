using System.Numerics;

namespace Stela.Logic;

/// <summary>A variable as one formula table knows it. Ids follow the order of first use.</summary>
internal sealed class Var(int id, Variable variable)
{
    public int Id { get; } = id;

    public Variable Variable { get; } = variable;

    public Sort Sort { get; } = variable.Sort;

    public override int GetHashCode() => Id;

    public override string ToString() => Variable.Name;
}

/// <summary>
/// A hash-consed linear term: variables in order of id, coprime integer coefficients, the first positive. A Boolean
/// variable is a term by itself, with the values 0 and 1, so that its literals are bounds like any other.
/// </summary>
internal sealed class Term(int id, Var[] vars, BigInteger[] coefficients)
{
    public int Id { get; } = id;

    public Var[] Vars { get; } = vars;

    public BigInteger[] Coefficients { get; } = coefficients;

    public bool IsInteger { get; } = Array.TrueForAll(vars, v => v.Sort != Sort.Real);

    public bool IsBoolean => Vars[0].Sort == Sort.Bool;

    public Affine ToAffine() => new(Vars, Array.ConvertAll(Coefficients, c => new Rational(c)), 0);

    public override int GetHashCode() => Id;
}

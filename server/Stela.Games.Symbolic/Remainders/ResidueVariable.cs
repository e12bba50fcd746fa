using System.Numerics;
using Stela.Logic;

namespace Stela.Games;

/// <summary>A variable of the solver's own that holds the remainder of one of the game's.</summary>
internal sealed record ResidueVariable(Variable Of, BigInteger Modulus)
{
    public Variable Variable { get; } = Variable.Fresh($"{Of.Name} mod {Modulus}", Sort.Int);

    public Expr Meaning => Expr.Mod(Expr.Of(Of), Modulus);

    public Expr[] Bounds =>
    [
        Expr.GreaterOrEqual(Expr.Of(Variable), Expr.Number(0)),
        Expr.LessOrEqual(Expr.Of(Variable), Expr.Number(Modulus - 1)),
    ];

    /// <summary>Within the bounds, it says that the variable has its meaning.</summary>
    public Expr Link => Expr.Equal(Expr.Mod(Expr.Subtract(Expr.Of(Of), Expr.Of(Variable)), Modulus), Expr.Number(0));
}

/// <summary>
/// The residue variables that were asked for. Only variables of the state can have one, since inputs are not
/// remembered.
/// </summary>
internal sealed class ResidueVariables(IReadOnlyList<Variable> state)
{
    // Apart from its variable, a residue variable multiplies the states. For fewer remainders than this, congruences
    // cost less.
    private const int LeastModulus = 20;

    private readonly HashSet<Variable> _state = [.. state];
    private readonly Dictionary<Variable, ResidueVariable> _made = [];

    /// <summary>Those that a rewritten expression mentions.</summary>
    public List<ResidueVariable> Used { get; } = [];

    /// <summary>Those that some update of the game cannot keep up to date.</summary>
    public HashSet<ResidueVariable> Barred { get; } = [];

    public Variable? For(Variable variable, BigInteger modulus)
    {
        var residue = new ResidueVariable(variable, modulus);
        return modulus >= LeastModulus && _state.Contains(variable) && !Barred.Contains(residue)
            ? (_made[residue.Variable] = residue).Variable
            : null;
    }

    public void Use(Expr expression) =>
        Used.AddRange(expression.Variables()
            .Select(_made.GetValueOrDefault)
            .OfType<ResidueVariable>()
            .Except(Used)
            .ToList());

    public Interval RangeOf(Variable variable) =>
        _made.TryGetValue(variable, out var residue) ? new(0, residue.Modulus - 1) : default;
}

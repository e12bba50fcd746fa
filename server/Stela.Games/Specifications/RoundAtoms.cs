using Stela.Logic;

namespace Stela.Games;

/// <summary>What the atoms mean in a round that starts at one location and takes one choice.</summary>
internal sealed class RoundAtoms(Decomposition formulas, int location, Choice choice)
{
    private readonly Dictionary<Expr, Expr> _memo = new(ReferenceEqualityComparer.Instance);

    private Dictionary<Variable, Expr> Replacements => field ??= new(formulas.Specification.Game.Variables.Select(
        variable => KeyValuePair.Create(
            Specification.Primed(variable),
            choice.Update.GetValueOrDefault(variable) ?? Expr.Of(variable))))
    {
        [NnfTable.Location] = Expr.Number(location),
    };

    /// <summary>The atoms of the parts whose meaning depends on the choice.</summary>
    public static Expr[] Primed(Decomposition formulas)
    {
        var primes = formulas.Specification.Game.Variables.Select(Specification.Primed).ToHashSet();
        return [.. formulas.Parts
            .SelectMany(part => part.Formula.Subformulas())
            .Where(formula => formula.Kind == NnfKind.Literal)
            .Select(literal => formulas.Table.Atoms[literal.Atom].Value)
            .Distinct()
            .Where(atom => atom.Variables().Any(primes.Contains))];
    }

    public Expr ValueOf(int atom) => Read(formulas.Table.Atoms[atom].Value);

    public Expr Read(Expr atom) => atom.Substitute(Replacements, _memo);
}

using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>
/// Names the large terms that are used more than once, so that the text grows only as the graph of terms does.
/// </summary>
internal sealed class SharedTerms
{
    private const int SmallestNamed = 24;

    private readonly Dictionary<Expr, int> _uses = [];
    private readonly Dictionary<Expr, (Expr Term, long Size)> _shortened = [];
    private readonly List<NamedExpr> _definitions = [];
    private readonly NameSupply _names;
    private readonly IReadOnlyDictionary<Variable, Expr> _renamed;

    public SharedTerms(IEnumerable<Expr> all, NameSupply names, IReadOnlyDictionary<Variable, Expr> renamed)
    {
        _names = names;
        _renamed = renamed;
        Dictionary<Expr, bool> seen = [];
        foreach (var root in all)
        {
            Count([root]);
            root.Fold((node, _) => Count(node.Operands), seen);
        }
    }

    /// <summary>The names given so far, each after those that it uses.</summary>
    public IReadOnlyList<NamedExpr> Definitions => _definitions;

    /// <summary>The number of nodes when the term is written out.</summary>
    public static double Size(Expr term) => term.Fold<double>((_, sizes) => 1 + sizes.Sum());

    public Expr Shorten(Expr term) => term.Fold(Shorten, _shortened).Term;

    private bool Count(IEnumerable<Expr> used)
    {
        foreach (var term in used)
        {
            _uses[term] = _uses.GetValueOrDefault(term) + 1;
        }

        return true;
    }

    private (Expr Term, long Size) Shorten(Expr node, (Expr Term, long Size)[] operands)
    {
        var term = node.Variable is { } variable
            ? _renamed.GetValueOrDefault(variable, node)
            : node.With([.. operands.Select(operand => operand.Term)]);
        long size = 1 + operands.Sum(operand => operand.Size);
        if (size < SmallestNamed || _uses[node] < 2)
        {
            return (term, size);
        }

        _definitions.Add(
            new(_names.Fresh($"{(term.Sort == Sort.Bool ? "condition" : "term")}{_definitions.Count + 1}"), term));
        return (_definitions[^1].Reference, 1);
    }
}

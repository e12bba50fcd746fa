using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting.Conditions;

/// <summary>
/// How the game's author puts things: the order of the variables, the comparisons in the guards, and names for sums.
/// </summary>
internal sealed class Vocabulary
{
    private const int MostFactors = 32;

    private readonly Game _game;
    private readonly Dictionary<Variable, int> _ranks = [];
    private readonly Dictionary<LinearSum, int> _signs = [];
    private readonly HashSet<(LinearSum Subject, Rational Bound)> _bounds = [];
    private readonly List<(Expr Name, LinearSum Value)> _sums = [];

    public Vocabulary(Game game, IEnumerable<NamedExpr> definitions)
    {
        _game = game;
        foreach (var variable in game.Variables.Concat(game.Inputs).Concat(game.Controls))
        {
            _ranks[variable] = _ranks.Count;
        }

        Dictionary<Expr, bool> seen = [];
        foreach (
            var guard in game.Locations.SelectMany(location =>
                location.Rules.Select(rule => rule.Guard).Append(location.Invariant)))
        {
            guard.Fold((node, _) => Note(node), seen);
        }

        foreach (var definition in definitions.Where(definition => definition.Value.Sort != Sort.Bool))
        {
            var value =
                definition.Value.Op == Op.Abs
                    ? Magnitude(LinearSum.Of(definition.Value.Operands[0]))
                    : LinearSum.Of(definition.Value);
            if (value.Terms.Count > 1 || value.Terms.Keys.Any(atom => atom.Op != Op.Variable))
            {
                _sums.Add((definition.Reference, value));
            }
        }
    }

    /// <summary>The factors with a decimal point that guards and updates multiply by.</summary>
    public IReadOnlyList<Rational> Factors => field ??= FindFactors();

    public EnumType? EnumOf(Variable variable) => _game.Enums.GetValueOrDefault(variable);

    /// <summary>The place of the first variable in the order of declaration. Other names come first.</summary>
    public int Rank(Expr e) =>
        e.Variables().Select(variable => _ranks.GetValueOrDefault(variable, -1)).DefaultIfEmpty().Min();

    /// <summary>Whether a guard makes a comparison that changes its answer where this sum is zero.</summary>
    public bool Compares(LinearSum difference)
    {
        var (factor, subject) = difference.Split();
        return _bounds.Contains((subject, -difference.Constant / factor));
    }

    /// <summary>Whether the guards put this sum's negative terms on the left.</summary>
    public bool Reverses(LinearSum difference)
    {
        var (factor, subject) = difference.Split();
        return _signs.GetValueOrDefault(subject) == -factor.Sign;
    }

    public LinearSum WithNames(LinearSum sum)
    {
        foreach (var (name, value) in _sums.OrderByDescending(named => named.Value.Terms.Count))
        {
            var (first, weight) = value.Terms.First();
            var times = sum[first] / weight;
            if (!times.IsZero && value.Terms.All(term => sum[term.Key] == times * term.Value))
            {
                sum += times * (LinearSum.Atom(name) - value);
            }
        }

        return sum;
    }

    /// <summary>The absolute value, written one way whatever the sign and scale of the sum.</summary>
    public LinearSum Magnitude(LinearSum sum)
    {
        if (sum.Terms.Count == 0)
        {
            return new([], sum.Constant.Abs());
        }

        var factor = sum.Split().Factor.Abs() * sum.Terms.MinBy(term => Rank(term.Key)).Value.Sign;
        return factor.Abs() * LinearSum.Atom(Expr.Abs(Write((1 / factor) * sum)));
    }

    /// <summary>What is added comes before what is subtracted.</summary>
    public Expr Write(LinearSum sum)
    {
        var terms = sum.Terms.OrderBy(term => Rank(term.Key))
            .Select(term => (term.Value.Sign, Expr: Expr.Scale(term.Value, term.Key)));
        var all = sum.Constant.IsZero ? terms : terms.Append((sum.Constant.Sign, Expr: Expr.Number(sum.Constant)));
        bool startsWithTerm = sum.Terms.Values.Any(weight => weight.Sign > 0);
        return Expr.Add(
            all.OrderBy(term => term.Sign < 0 || (term.Expr.IsConstant && startsWithTerm)).Select(term => term.Expr));
    }

    private List<Rational> FindFactors()
    {
        List<Rational> factors = [];
        bool NoteFactor(Expr node, bool[] operands)
        {
            if (node is { Op: Op.Scale, Value.IsInteger: false }
                && factors.Count < MostFactors
                && !factors.Contains(node.Value.Abs()))
            {
                factors.Add(node.Value.Abs());
            }

            return true;
        }

        Dictionary<Expr, bool> seen = new(ReferenceEqualityComparer.Instance);
        var rules = _game.Variables.Any(variable => variable.Sort == Sort.Real)
            ? _game.Locations.SelectMany(location => location.Rules)
            : [];
        foreach (
            var term in rules.SelectMany(rule =>
                rule.Choices.SelectMany(choice => choice.Update.Values).Append(rule.Guard)))
        {
            term.Fold(NoteFactor, seen);
        }

        return factors;
    }

    private bool Note(Expr node)
    {
        if (!Literals.ComparesNumbers(node) || Literals.Difference(node) is not { Terms.Count: > 0 } difference)
        {
            return false;
        }

        var (factor, subject) = difference.Split();
        _signs.TryAdd(subject, factor.Sign);
        return _bounds.Add((subject, -difference.Constant / factor));
    }
}

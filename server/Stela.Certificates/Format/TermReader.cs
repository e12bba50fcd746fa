using System.Runtime.CompilerServices;
using System.Text.Json;
using Stela.Logic;
using Stela.Logic.Instances;

namespace Stela.Certificates;

/// <summary>Reads terms and checks their sorts, which the builders of <see cref="Expr"/> take on trust.</summary>
internal sealed class TermReader
{
    // More than a number of the longest permitted text has. It stops a table of products from growing one without end.
    private const int MaxBits = 4 * ValueText.MaxLength;

    private readonly Dictionary<string, Variable> _variables;
    private readonly Dictionary<string, Variable> _ghosts = [];
    private readonly Floors _floors = new();
    private readonly List<Expr> _table = [];
    private readonly Dictionary<Expr, int> _depths = new(ReferenceEqualityComparer.Instance);

    public TermReader(IEnumerable<Variable> variables, JsonPart ghosts, JsonPart table)
    {
        _variables = variables.ToDictionary(variable => variable.Name);
        foreach (var (name, sort) in ghosts.Fields)
        {
            _ghosts[name] = Variable.Fresh(
                name,
                sort.Text switch
                {
                    "int" => Sort.Int,
                    "real" => Sort.Real,
                    _ => throw sort.Fault("expected int or real"),
                });
        }

        foreach (var entry in table.Items)
        {
            _table.Add(Term(entry));
        }
    }

    public Variable Ghost(JsonPart name) =>
        _ghosts.GetValueOrDefault(name.Text)
        ?? throw name.Fault($"the ghost '{JsonPart.Cut(name.Text)}' is not declared");

    public Expr Formula(JsonPart part) =>
        Term(part) is { Sort: Sort.Bool } term ? term : throw part.Fault("expected a condition, not a number");

    public Expr Number(JsonPart part) =>
        Term(part) is { Sort: not Sort.Bool } term ? term : throw part.Fault("expected a number, not a condition");

    public Rational Constant(JsonPart part) =>
        Number(part) is { IsConstant: true } term ? term.Value : throw part.Fault("expected a constant");

    /// <summary>Reads an object that gives terms to some of the variables that a player picks.</summary>
    public Witness Witness(JsonPart part, IReadOnlyList<Variable> picked)
    {
        Dictionary<Variable, Expr> terms = [];
        foreach (var (name, term) in part.Fields)
        {
            var variable = _variables.GetValueOrDefault(name) is { } known && picked.Contains(known)
                ? known
                : throw term.Fault($"this player does not pick '{JsonPart.Cut(name)}'");
            terms[variable] = variable.Sort switch
            {
                Sort.Bool => Formula(term),
                Sort.Int => Integer(term),
                _ => Number(term),
            };
        }

        return new(terms, _floors.In(terms.Values));
    }

    private Expr Term(JsonPart part)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var term = part.Kind switch
        {
            JsonValueKind.True or JsonValueKind.False => Expr.Bool(part.Truth),
            JsonValueKind.Number => Expr.Number(part.Integer),
            JsonValueKind.String => Expr.Of(Named(part)),
            JsonValueKind.Array when part.Items is [var head, .. var operands] =>
                Application(part, head.Text, operands),
            _ => throw part.Fault("expected a term"),
        };
        if (term.Value.Numerator.GetBitLength() + term.Value.Denominator.GetBitLength() > MaxBits)
        {
            throw part.Fault("the number is too large");
        }

        return term.Fold((_, depths) => depths.DefaultIfEmpty().Max() + 1, _depths) <= CertificateFormat.MaxTermDepth
            ? term
            : throw part.Fault($"the term is nested deeper than the limit of {CertificateFormat.MaxTermDepth}");
    }

    private Variable Named(JsonPart name) => _variables.GetValueOrDefault(name.Text) ?? throw name.Fault(
        $"the game has no variable '{JsonPart.Cut(name.Text)}', so this may be another game's certificate");

    private Expr Application(JsonPart part, string head, JsonPart[] operands) => (head, operands) switch
    {
        ("number", [var a]) => ValueText.TryParse(a.Text, Sort.Real, out var value)
            ? Expr.Number(value)
            : throw a.Fault("expected an integer or a fraction"),
        ("ghost", [var a]) => Expr.Of(Ghost(a)),
        ("term", [var a]) => a.Integer >= 0 && a.Integer < _table.Count
            ? _table[(int)a.Integer]
            : throw a.Fault("no earlier entry of 'terms' has this index"),
        ("not", [var a]) => Expr.Not(Formula(a)),
        ("and", _) => Expr.And(Array.ConvertAll(operands, Formula)),
        ("or", _) => Expr.Or(Array.ConvertAll(operands, Formula)),
        ("ite", [var condition, var a, var b]) => Alike(
            a,
            b,
            (then, otherwise) => Expr.Ite(Formula(condition), then, otherwise)),
        ("=", [var a, var b]) => Alike(a, b, Expr.Equal),
        ("<", [var a, var b]) => Expr.Less(Number(a), Number(b)),
        ("<=", [var a, var b]) => Expr.LessOrEqual(Number(a), Number(b)),
        (">", [var a, var b]) => Expr.Greater(Number(a), Number(b)),
        (">=", [var a, var b]) => Expr.GreaterOrEqual(Number(a), Number(b)),
        ("+", _) => Expr.Add(Array.ConvertAll(operands, Number)),
        ("*", [var a, var b]) => Expr.Scale(Constant(a), Number(b)),
        ("div", [var a, var b]) => Expr.Div(Integer(a), Divisor(b).Numerator),
        ("mod", [var a, var b]) => Expr.Mod(Integer(a), Divisor(b).Numerator),
        ("floor", [var a]) => _floors.Of(Number(a)),
        ("abs", [var a]) => Expr.Abs(Number(a)),
        ("min", [var a, var b]) => Expr.Min(Number(a), Number(b)),
        ("max", [var a, var b]) => Expr.Max(Number(a), Number(b)),
        _ => throw part.Fault($"there is no operator '{JsonPart.Cut(head)}' with {operands.Length} operands"),
    };

    private Expr Alike(JsonPart a, JsonPart b, Func<Expr, Expr, Expr> make)
    {
        var first = Term(a);
        return make(first, first.Sort == Sort.Bool ? Formula(b) : Number(b));
    }

    private Expr Integer(JsonPart part) =>
        Term(part) is { Sort: Sort.Int } term ? term : throw part.Fault("expected an integer term");

    private Rational Divisor(JsonPart part) =>
        Constant(part) is { IsInteger: true, IsZero: false } value
            ? value
            : throw part.Fault("expected an integer other than zero");
}

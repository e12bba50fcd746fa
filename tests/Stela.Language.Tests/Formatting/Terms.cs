using Stela.Logic;

namespace Stela.Language.Tests.Formatting;

/// <summary>Reads and makes up expressions over one set of variables.</summary>
internal sealed class Terms(int seed)
{
    private const string Declarations = "var x, y, z, pos, fuel, wanted, samples, `top speed`: int\nvar r, s: real\nvar p, q, done: bool\nstart a\nwin always a\n";

    private readonly Random _random = new(seed);

    /// <param name="more">More declarations, with the location <c>a</c> if it matters.</param>
    public static Analysis GameWith(string more)
    {
        var analysis = Analysis.Of(Declarations + more + (more.Contains("location a") ? "" : "\nlocation a { -> a }"), GameFormat.Stela);
        Assert.False(analysis.HasErrors, $"{more}: {analysis.Diagnostics.FirstOrDefault(diagnostic => diagnostic.IsError)?.Message}");
        return analysis;
    }

    public static Expr Parse(string text, string more = "") => GameWith($"{more}\ndef parsed = {text}").Model.Symbols.Single(symbol => symbol.Name == "parsed").Value!;

    /// <summary>Any operator, nested in any way.</summary>
    public Expr Formula(int depth) => _random.Next(depth <= 0 ? 2 : 8) switch
    {
        0 => Variable(Sort.Bool, "p", "q"),
        1 or 2 => Compare(Number(depth - 1, Pick(Sort.Int, Sort.Real)), Number(depth - 1, Sort.Int)),
        3 => Expr.Not(Formula(depth - 1)),
        4 => Expr.And(Formula(depth - 1), Formula(depth - 1), Formula(depth - 2)),
        5 => Expr.Or(Formula(depth - 1), Formula(depth - 1)),
        6 => Expr.Equal(Formula(depth - 1), Formula(depth - 1)),
        _ => Expr.Ite(Formula(depth - 1), Formula(depth - 1), Formula(depth - 1)),
    };

    /// <summary>Like a region: few variables and small constants, so that bounds meet, mirror and chain.</summary>
    public Expr Region(int depth)
    {
        Expr Whole() => Expr.Scale(Pick(1, 1, 1, -1, -1, 2), Variable(Sort.Int, "x", "y", "z"));
        Expr Small() => Expr.Number(Pick(0, 0, 0, 1, -1, 2, 3));
        return _random.Next(depth <= 0 ? 8 : 24) switch
        {
            0 => Variable(Sort.Bool, "p", "q"),
            1 or 2 => Compare(Whole(), Small()),
            3 or 4 => Compare(Expr.Add(Whole(), Whole()), Small()),
            5 => Compare(Expr.Abs(Expr.Add(Whole(), Small())), Expr.Add(Whole(), Small())),
            6 => Expr.Equal(Expr.Mod(Expr.Add(Whole(), Pick(Whole(), Small())), Pick(2, 3, 4)), Expr.Number(Pick(0, 0, 1))),
            7 => Compare(Expr.Scale(Pick(1, -1, 2), Variable(Sort.Real, "r")), Pick(Small(), Small(), Variable(Sort.Real, "s"), Whole())),
            < 10 => Expr.Not(Region(depth - 1)),
            < 17 => Expr.And(Region(depth - 1), Region(depth - 1)),
            _ => Expr.Or(Region(depth - 1), Region(depth - 1)),
        };
    }

    private Expr Number(int depth, Sort sort) => _random.Next(depth <= 0 ? 3 : 10) switch
    {
        0 => Expr.Number(Constant(sort)),
        1 or 2 => sort == Sort.Int ? Variable(sort, "x", "top speed") : Variable(sort, "r", "s"),
        3 => Expr.Add(Number(depth - 1, sort), Number(depth - 1, Sort.Int), Number(depth - 2, sort)),
        4 => Expr.Subtract(Number(depth - 1, sort), Number(depth - 1, sort)),
        5 => Expr.Scale(Constant(sort), Number(depth - 1, Pick(sort, Sort.Int))),
        6 => Pick<Func<Expr, System.Numerics.BigInteger, Expr>>(Expr.Div, Expr.Mod)(Number(depth - 1, Sort.Int), Pick(2, 3, -2)),
        7 => Expr.Abs(Number(depth - 1, sort)),
        8 => Pick<Func<Expr, Expr, Expr>>(Expr.Min, Expr.Max)(Number(depth - 1, sort), Number(depth - 1, Sort.Int)),
        _ => Expr.Ite(Formula(depth - 1), Number(depth - 1, sort), Number(depth - 1, Sort.Int)),
    };

    private Rational Constant(Sort sort) => new(_random.Next(-3, 4), sort == Sort.Int ? 1 : Pick(1, 2, 3, 20));

    private Expr Compare(Expr a, Expr b) => Pick<Func<Expr, Expr, Expr>>(Expr.Equal, Expr.Less, Expr.LessOrEqual, Expr.Greater, Expr.GreaterOrEqual)(a, b);

    private Expr Variable(Sort sort, params string[] names) => Expr.Of(new(Pick(names), sort));

    private T Pick<T>(params T[] options) => options[_random.Next(options.Length)];
}

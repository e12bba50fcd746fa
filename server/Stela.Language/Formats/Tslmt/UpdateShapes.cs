using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Says which terms are the same update: those that are equal with macros written out, parentheses dropped, and the
/// constants of sums and products folded. So <c>add x i1()</c> is <c>add i1() x</c>, but <c>add x x</c> is not
/// <c>mul i2() x</c>. Ask only about terms that were bound without an error.
/// </summary>
internal sealed class UpdateShapes(SyntaxTree tree, SymbolTable symbols)
{
    private const int LargestFolded = 10_000;
    private const string Number = "number";
    private const string Sum = "add";
    private const string Product = "mul";

    private readonly Dictionary<string, int> _numbers = [];
    private readonly Dictionary<Symbol, Shape> _macros = [];

    /// <summary>Equal for terms that are the same update.</summary>
    public int Of(SyntaxNode term) => NumberOf(Read(term));

    public int Of(Variable variable) => NumberOf(Named(variable.Name));

    /// <summary>Call it for each macro that is a term, after those that it uses.</summary>
    public void Define(Symbol macro) => _macros[macro] = Read(macro.Declaration.Children.Last());

    // Macros can double a term at each step while its value stays a small constant. Folding stops before that hurts.
    private static bool IsSmall(Shape shape) => shape.Parts.Count <= LargestFolded
        && shape.Constant.Numerator.GetBitLength() + shape.Constant.Denominator.GetBitLength() <= LargestFolded;

    private static Shape Named(string name) => new("name " + name, 0, []);

    private int NumberOf(Shape shape)
    {
        if (shape.Number is null)
        {
            string key = $"{shape.Head}|{shape.Constant}|{string.Join(' ', shape.Parts.Select(NumberOf))}";
            _numbers.TryAdd(key, _numbers.Count);
            shape.Number = _numbers[key];
        }

        return shape.Number.Value;
    }

    private Shape Read(SyntaxNode node)
    {
        switch (node.Kind)
        {
            case SyntaxKind.Name:
                return _macros.GetValueOrDefault(symbols.OfToken(node.FirstToken)!) ?? Named(node.Text);
            case SyntaxKind.Number:
                return new(Number, Rational.Parse(TslmtTermBinder.Digits(node.Text)), []);
            case SyntaxKind.Boolean:
                return new(node.Text.TrimEnd('(', ')'), 0, []);
            case SyntaxKind.Parenthesized:
                return Read(node.Children.First());
            case SyntaxKind.Call:
                return Apply(tree.TextOf(node.FirstToken), [.. node.Children.Skip(1).Select(Read)]);
            default:
                var operators = node.Children.Where(child => child.FirstToken > node.FirstToken)
                    .Select(child => tree.TextOf(child.FirstToken - 1));
                return new(string.Concat(operators), 0, [.. node.Children.Select(Read)]);
        }
    }

    private static Shape Apply(string function, Shape[] arguments) => function switch
    {
        Sum or Product => Fold(function, arguments),
        "sub" =>
            Fold(Sum, [arguments[0], .. arguments.Skip(1).Select(term => Fold(Product, [new(Number, -1, []), term]))]),
        _ => new(function, 0, arguments),
    };

    private static Shape Fold(string head, Shape[] arguments)
    {
        Rational neutral = head == Sum ? 0 : 1;
        var constant = neutral;
        List<Shape> parts = [];
        foreach (var argument in arguments)
        {
            if (argument.Head == Number || (argument.Head == head && IsSmall(argument)))
            {
                constant = head == Sum ? constant + argument.Constant : constant * argument.Constant;
                parts.AddRange(argument.Parts);
            }
            else
            {
                parts.Add(argument);
            }
        }

        return parts.Count == 0 ? new(Number, constant, [])
            : parts.Count == 1 && constant == neutral ? parts[0]
            : new(head, constant, parts);
    }

    private sealed class Shape(string head, Rational constant, IReadOnlyList<Shape> parts)
    {
        public string Head => head;

        public Rational Constant => constant;

        public IReadOnlyList<Shape> Parts => parts;

        public int? Number { get; set; }
    }
}

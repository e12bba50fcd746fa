using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

internal enum SymbolKind
{
    Input,
    Control,
    Variable,
    Constant,
    Definition,
    Moves,
    Location,

    /// <summary>Bound by <c>let</c>, a quantifier or a loop, or a parameter of a definition.</summary>
    Local,
    Enum,
    EnumValue,
}

/// <summary>Names in different namespaces do not clash.</summary>
internal enum Namespace
{
    Values,

    /// <summary>Locations and <c>moves</c>.</summary>
    Targets,
    Types,
}

/// <summary>A declared name. Only the binder changes it.</summary>
internal sealed class Symbol(string name, SymbolKind kind, SyntaxNode nameNode, SyntaxNode declaration)
{
    private IReadOnlyList<Variable>? _elements;

    /// <summary>Without backticks.</summary>
    public string Name => name;

    public SymbolKind Kind => kind;

    public int NameToken => nameNode.FirstToken;

    public TextSpan NameSpan => nameNode.Span;

    public SyntaxNode Declaration => declaration;

    public Namespace Namespace => kind switch
    {
        SymbolKind.Location or SymbolKind.Moves => Namespace.Targets,
        SymbolKind.Enum => Namespace.Types,
        _ => Namespace.Values,
    };

    public bool IsTarget => Namespace == Namespace.Targets;

    /// <summary>Whether it is an input, a control or a variable.</summary>
    public bool Varies => kind is SymbolKind.Input or SymbolKind.Control or SymbolKind.Variable;

    /// <summary>
    /// What the name stands for in an expression. Null for an array, for a definition with parameters, and if the
    /// declaration has an error.
    /// </summary>
    public BoundTerm? Term { get; set; }

    /// <summary>Of an array, the sort of its elements.</summary>
    public Sort? Sort => _elements is [var first, ..] ? first.Sort : Term?.Sort;

    public Expr? Value => Term?.Value;

    /// <summary>The enum that it declares, or of which it holds values.</summary>
    public EnumType? Enum { get => field ?? Term?.Enum; set; }

    /// <summary>What it adds to the game: the elements of an array, or one variable, or nothing.</summary>
    public IReadOnlyList<Variable> Variables => _elements ?? (Varies && Value?.Variable is { } one ? [one] : []);

    /// <summary>Where the length of an array is written.</summary>
    public SyntaxNode? Length { get; set; }

    public bool IsArray => _elements is not null;

    /// <summary>The array that the name stands for: itself, or a parameter's argument.</summary>
    public Symbol? Array { get => IsArray ? this : field; set; }

    public IReadOnlyList<Symbol> Parameters { get; set; } = [];

    public bool IsNumericConstant => kind == SymbolKind.Constant && Term is { Sort: not Logic.Sort.Bool, Enum: null };

    /// <summary>Of a location, its place in the game.</summary>
    public int Index { get; set; } = -1;

    public bool IsUsed { get; set; }

    /// <summary>The comments directly above the declaration, without their markers.</summary>
    public string? Documentation => DocumentationComments.Above(declaration);

    /// <summary>"the input 'x'".</summary>
    public string Description => kind switch
    {
        SymbolKind.Input => "the input ",
        SymbolKind.Control => "the control ",
        SymbolKind.Variable => "the variable ",
        SymbolKind.Constant => "the constant ",
        SymbolKind.Definition => "the definition ",
        SymbolKind.Moves => "the moves ",
        SymbolKind.Location => "the location ",
        SymbolKind.Enum => "the enum ",
        SymbolKind.EnumValue => "the enum value ",
        _ => "the name ",
    } + Wording.Quote(name);

    /// <summary>
    /// When in a round the values of this kind are known: variables first, then inputs, then controls.
    /// </summary>
    public static int Stage(SymbolKind? kind) => kind switch
    {
        null => 0,
        SymbolKind.Input => 2,
        SymbolKind.Control => 3,
        _ => 1,
    };

    /// <summary>The one whose value is known later in a round, or else the first.</summary>
    public static Symbol? Later(Symbol? first, Symbol? second) =>
        Stage(second?.Kind) > Stage(first?.Kind) ? second : first;

    public void BecomeScalar(Sort sort, EnumType? type = null) =>
        Term = new(Expr.Of(new(name, sort)), sort, NameSpan, this) { Enum = type };

    public void BecomeArray(Sort sort, EnumType? type, int length)
    {
        Enum = type;
        _elements = [.. Enumerable.Range(0, length).Select(index => new Variable($"{name}[{index}]", sort))];
    }
}

using Stela.Logic;

namespace Stela.Language;

internal enum SymbolKind
{
    Input,
    Variable,
    Constant,
    Definition,
    Moves,
    Location,

    /// <summary>Bound by <c>let</c>.</summary>
    Local,
}

/// <summary>A declared name. Only the binder changes it.</summary>
internal sealed class Symbol(string name, SymbolKind kind, SyntaxNode nameNode, SyntaxNode declaration)
{
    /// <summary>Without backticks.</summary>
    public string Name => name;

    public SymbolKind Kind => kind;

    public int NameToken => nameNode.FirstToken;

    public TextSpan NameSpan => nameNode.Span;

    public SyntaxNode Declaration => declaration;

    /// <summary>Locations and <c>moves</c> share one namespace, and everything else another.</summary>
    public bool IsTarget => kind is SymbolKind.Location or SymbolKind.Moves;

    /// <summary>What the name stands for in an expression. Null if its declaration has an error.</summary>
    public BoundTerm? Term { get; set; }

    public Sort? Sort => Term?.Sort;

    public Expr? Value => Term?.Value;

    /// <summary>Of a location, its place in the game.</summary>
    public int Index { get; set; } = -1;

    public bool IsUsed { get; set; }

    /// <summary>The comments directly above the declaration, without their markers.</summary>
    public string? Documentation => DocumentationComments.Above(declaration);

    /// <summary>"the input 'x'".</summary>
    public string Description => kind switch
    {
        SymbolKind.Input => "the input ",
        SymbolKind.Variable => "the variable ",
        SymbolKind.Constant => "the constant ",
        SymbolKind.Definition => "the definition ",
        SymbolKind.Moves => "the moves ",
        SymbolKind.Location => "the location ",
        _ => "the name ",
    } + Wording.Quote(name);
}

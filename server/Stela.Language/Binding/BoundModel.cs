using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>The meaning of a file in either format, with the place of each part in the text. A part with an error is null.</summary>
internal sealed class BoundModel(SyntaxTree tree, SymbolTable symbols)
{
    /// <summary>In order of declaration, without those of <c>let</c>.</summary>
    public IReadOnlyList<Symbol> Symbols => symbols.Declared;

    /// <summary>Indexed as in the game.</summary>
    public required IReadOnlyList<BoundLocation> Locations { get; init; }

    public required BoundStart? Start { get; init; }

    public required TextSpan? ObjectiveSpan { get; init; }

    public required Objective? Objective { get; init; }

    public IReadOnlyList<Variable> Inputs => Declared(SymbolKind.Input);

    public IReadOnlyList<Variable> Variables => Declared(SymbolKind.Variable);

    public Symbol? SymbolOfToken(int tokenIndex) => symbols.OfToken(tokenIndex);

    /// <summary>The symbol that is declared or used there, also with the cursor just behind its name.</summary>
    public Symbol? SymbolAt(int offset)
    {
        Symbol? Of(int token) => token >= 0 && tree.Tokens.Span(token).Contains(offset) ? symbols.OfToken(token) : null;

        int last = tree.TokenIndexAt(offset);
        return Of(last) ?? Of(last - 1);
    }

    /// <summary>The uses, without the declaration.</summary>
    public IReadOnlyList<TextSpan> References(Symbol symbol)
    {
        List<TextSpan> spans = [];
        for (int token = 0; token < tree.TokenCount; token++)
        {
            if (symbols.OfToken(token) == symbol && token != symbol.NameToken)
            {
                spans.Add(tree.Tokens.Span(token));
            }
        }

        return spans;
    }

    /// <summary>For a file without errors.</summary>
    public Game ToGame() => new(
        Inputs,
        Variables,
        [.. Locations.Select(location => location.ToLocation(guardsPartition: tree.Format.Rules == RuleStyle.Branching))],
        Start!.Location!.Value,
        Start.Condition!,
        Objective!);

    private List<Variable> Declared(SymbolKind kind) => [.. Symbols.Where(symbol => symbol.Kind == kind && symbol.Value is not null).Select(symbol => symbol.Value!.Variable!)];
}

internal sealed record BoundStart(TextSpan Span, int? Location, Expr? Condition);

namespace Stela.Language;

/// <summary>
/// The tokens, comments and nodes of a text, however broken. They lie in flat arrays without references, because a
/// generated game has a million of them, and the garbage collector would take longer over objects than the parser does.
/// </summary>
internal sealed class SyntaxTree(FormatSyntax format, TokenList tokens, NodeData[] nodes, int root)
{
    public SourceText Source => tokens.Source;

    public FormatSyntax Format => format;

    public SyntaxNode Root => new(this, root);

    public IReadOnlyList<TextSpan> Comments => tokens.Comments;

    public TokenList Tokens => tokens;

    public int TokenCount => tokens.Count;

    /// <summary>Children before their parent.</summary>
    public NodeData[] Nodes => nodes;

    public static SyntaxTree Parse(
        TokenList tokens,
        FormatSyntax format,
        DiagnosticBag diagnostics,
        CancellationToken cancellation)
    {
        var habits = format.Mend(tokens);
        var parser = GameParser.Run(format, tokens, usesFences: true, cancellation);

        // A fence is a guess from the layout, and must never spoil a text that is valid without it.
        if (parser.Recovery.FailedAtFence
            && GameParser.Run(format, tokens, usesFences: false, cancellation) is { Recovery.Errors.Count: 0 } plain)
        {
            parser = plain;
        }

        // In skipped text it is not known what was meant: the `=` of `cosnt n = 1` is right as it is.
        habits.RemoveAll(habit => parser.Recovery.HasSkipped(habit.Span));
        habits.ForEach(diagnostics.Add);
        parser.Recovery.Errors.ForEach(diagnostics.Add);
        return parser.Builder.Finish(format);
    }

    /// <summary>A tree with no tokens, for a text that is not worth reading.</summary>
    public static SyntaxTree Empty(SourceText source, FormatSyntax format) =>
        new TreeBuilder(new TokenList(source, 0)).Finish(format);

    public Token TokenAt(int index) => new(tokens.Kind(index), tokens.Span(index));

    public string TextOf(int tokenIndex) => Source[tokens.Span(tokenIndex)];

    /// <summary>The name that a token stands for, which may differ from its text by quoting.</summary>
    public ReadOnlySpan<char> NameOf(int tokenIndex) => format.ReadName(tokens.Text(tokenIndex));

    /// <summary>The last token that starts at or before the offset, or -1.</summary>
    public int TokenIndexAt(int offset)
    {
        int low = -1;
        for (int high = tokens.Count - 1; low < high;)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = tokens.Span(middle).Start <= offset ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    /// <summary>The innermost node there. Between two that touch, the later.</summary>
    public SyntaxNode NodeAt(int offset)
    {
        var node = Root;
        for (int parent = -1; parent != node.Index;)
        {
            parent = node.Index;
            foreach (var child in node.Children)
            {
                node = child.Span.Contains(offset) ? child : node;
            }
        }

        return node;
    }
}

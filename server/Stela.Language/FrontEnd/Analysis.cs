using Stela.Games;

namespace Stela.Language;

/// <summary>All that is known of a text without Z3. Immutable, and made from any text, however broken.</summary>
internal sealed class Analysis
{
    private Analysis(GameFormat format, SyntaxTree tree, BoundFile file, IReadOnlyList<Diagnostic> diagnostics)
    {
        Format = format;
        Tree = tree;
        File = file;
        Diagnostics = diagnostics;
        HasErrors = diagnostics.Any(diagnostic => diagnostic.IsError);
        Specification = HasErrors ? null : file.Lower();
    }

    public SourceText Source => Tree.Source;

    public GameFormat Format { get; }

    public SyntaxTree Tree { get; }

    public BoundFile File { get; }

    public BoundModel Model => File.Model;

    public SourceMap SourceMap => File.SourceMap;

    /// <summary>In order of position.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    public bool HasErrors { get; }

    /// <summary>The tree does not say all that the text does, so nothing may be written back from it.</summary>
    public bool HasSyntaxErrors { get; private init; }

    /// <summary>Null if there are errors. The checks that need Z3 may still find some in it.</summary>
    public Specification? Specification { get; }

    /// <summary>The game without the formulas.</summary>
    public Game? Game => Specification?.Game;

    public static Analysis Of(string text, GameFormat format, CancellationToken cancellation = default) =>
        LargeStack.Run(() => Read(new(text), format, cancellation));

    private static Analysis Read(SourceText source, GameFormat format, CancellationToken cancellation)
    {
        if (source.Length > GameLimits.FileSize)
        {
            string size = Wording.Number(GameLimits.FileSize / 1_000_000);
            string message = $"The file is larger than {size} MB, which is the limit.";
            return Refuse(source, format, new(DiagnosticCodes.LimitExceeded, default, message));
        }

        if (NulCharacters.DescribeBinary(source, format) is { } binary)
        {
            return Refuse(source, format, binary);
        }

        var tokens = TokenList.Read(source, format, cancellation);
        if (tokens.Count > GameLimits.Tokens)
        {
            string limit = Wording.Number(GameLimits.Tokens);
            string message = $"The file has more than {limit} words and punctuation marks, which is the limit.";
            return Refuse(source, format, new(DiagnosticCodes.LimitExceeded, tokens.Span(GameLimits.Tokens), message));
        }

        var diagnostics = new DiagnosticBag();
        var tree = SyntaxTree.Parse(tokens, format, diagnostics, cancellation);
        bool parsed = diagnostics.Offered == 0;
        if (!parsed && format.DescribeOtherFormat(tokens) is { } description)
        {
            return Refuse(source, format, new(DiagnosticCodes.Syntax, default, description));
        }

        NulCharacters.Report(source, diagnostics);
        var file = format.Bind(tree, diagnostics, cancellation);
        var all = diagnostics.ToList();
        return new(format, tree, file, all)
        {
            HasSyntaxErrors = !parsed || all.Any(diagnostic => diagnostic.Code == DiagnosticCodes.Syntax),
        };
    }

    // The whole text gets one diagnostic, in place of one for each line.
    private static Analysis Refuse(SourceText source, GameFormat format, Diagnostic error)
    {
        var tree = SyntaxTree.Empty(source, format);
        return new(format, tree, format.Bind(tree, new DiagnosticBag(), default), [error]) { HasSyntaxErrors = true };
    }
}

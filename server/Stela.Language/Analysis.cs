using Stela.Games;

namespace Stela.Language;

/// <summary>All that is known of a text without Z3. Immutable, and made from any text, however broken.</summary>
internal sealed class Analysis
{
    private Analysis(SyntaxTree tree, BoundModel model, IReadOnlyList<Diagnostic> diagnostics, bool hasSyntaxErrors)
    {
        (Tree, Model, Diagnostics, HasSyntaxErrors) = (tree, model, diagnostics, hasSyntaxErrors);
        HasErrors = diagnostics.Any(diagnostic => diagnostic.IsError);
        Specification = HasErrors ? null : new(model.ToGame(), []);
    }

    public SourceText Source => Tree.Source;

    public GameFormat Format => Tree.Format;

    public SyntaxTree Tree { get; }

    public BoundModel Model { get; }

    /// <summary>In order of position.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    public bool HasErrors { get; }

    /// <summary>The tree does not say all that the text does, so nothing may be written back from it.</summary>
    public bool HasSyntaxErrors { get; }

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
            return Refuse(source, format, DiagnosticCodes.LimitExceeded, $"The file is larger than {size} MB, which is the limit.");
        }

        if (source.Text.Contains('\0'))
        {
            return Refuse(source, format, DiagnosticCodes.Syntax, "This is a binary file, not text. Stela reads games in the .stela and .rpg formats, saved as plain text.");
        }

        var tokens = TokenList.Read(source, format, cancellation);
        if (tokens.Count > GameLimits.Tokens)
        {
            string message = $"The file has more than {Wording.Number(GameLimits.Tokens)} words and punctuation marks, which is the limit.";
            return Refuse(source, format, DiagnosticCodes.LimitExceeded, message, tokens.Span(GameLimits.Tokens));
        }

        var diagnostics = new DiagnosticBag();
        var tree = SyntaxTree.Parse(tokens, format, diagnostics, cancellation);
        bool parsed = diagnostics.Offered == 0;
        if (!parsed && FormatDetection.DescribeOtherFormat(source.Text, format) is { } description)
        {
            return Refuse(source, format, DiagnosticCodes.Syntax, description);
        }

        var model = Binder.Bind(tree, diagnostics, cancellation);
        var all = diagnostics.ToList();
        return new(tree, model, all, !parsed || all.Any(diagnostic => diagnostic.Code == DiagnosticCodes.Syntax));
    }

    // One diagnostic for the whole text, in place of one for each line.
    private static Analysis Refuse(SourceText source, GameFormat format, string code, string message, TextSpan span = default)
    {
        var tree = SyntaxTree.Empty(source, format);
        return new(tree, Binder.Bind(tree, new DiagnosticBag(), default), [new(code, span, message)], hasSyntaxErrors: true);
    }
}

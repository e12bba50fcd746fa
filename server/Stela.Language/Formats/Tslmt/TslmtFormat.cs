using Antlr4.Runtime;
using Stela.Language.Navigation;
using Stela.Logic;

namespace Stela.Language;

internal sealed class TslmtFormat : GameFormat
{
    public static TslmtFormat Instance { get; } = new();

    public override string Name => "tslmt";

    public override IReadOnlyList<string> LineMarks { get; } =
    [
        "SPECIFICATION", "inp ", "var Int ", "var Real ", "var Bool ",
        "assume {", "assume{", "guarantee {", "guarantee{",
        "always assume", "always guarantee", "initially assume", "initially guarantee",
    ];

    public override bool CanBeWritten => false;

    public override int CommentType => TslmtLexer.COMMENT;

    public override RuleStyle Rules => RuleStyle.Relational;

    public override string NameRule =>
        "In .tslmt a name is an ASCII letter and then letters, digits and '_', and is no keyword or function.";

    public override string CountingAdvice => "Write (ite … i1() i0()) to count with it.";

    public override Lexer CreateLexer(ICharStream text) => new TslmtLexer(text, TextWriter.Null, TextWriter.Null);

    public override GameParser CreateParser(ITokenStream tokens) =>
        new TslmtParser(tokens, TextWriter.Null, TextWriter.Null);

    public override TokenKind[] TokenKinds() => TslmtParser.TokenKinds();

    // The parser has better advice for `==` than to write `=`.
    public override List<Diagnostic> Mend(TokenList tokens) =>
        ForeignSymbols.Mend(tokens, text => ForeignSymbols.TypeOf(text, TslmtLexer.DefaultVocabulary, TslmtLexer.NOT));

    public override Layout CreateLayout(SyntaxTree tree) => new BlockLayout(tree);

    public override bool IsValidName(string name) =>
        char.IsAsciiLetter(name[0])
        && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
        && name is not ("true" or "false")
        && ForeignSymbols.TypeOf(name, TslmtLexer.DefaultVocabulary, TslmtLexer.RELEASE) is null
        && !TslmtTermBinder.Functions.Contains(name);

    public override string TypeName(Sort sort) => sort.ToString();

    public override string? DescribeOtherFormat(TokenList tokens)
    {
        bool hasSection = Enumerable.Range(0, tokens.Count).Any(token => tokens.Type(token) == TslmtLexer.GUARANTEE);
        return FormatDetection.DescribeOtherFormat(tokens, this)
            ?? (hasSection && !TslmtBinder.HasDivider(tokens) ? TslmtBinder.OtherDialect : null);
    }

    public override BoundFile Bind(SyntaxTree tree, DiagnosticBag diagnostics, CancellationToken cancellation) =>
        new TslmtBinder(tree, diagnostics, cancellation).Bind();

    public override IEnumerable<Suggestion> Suggest(CompletionSite site) => new TslmtCompletion(site).Suggest();

    public override IEnumerable<QuickFix> FixesFor(Analysis analysis, Diagnostic diagnostic) =>
        new TslmtDeclarationFixes(analysis).For(diagnostic);

    public override WordKind? Classify(SyntaxTree tree, int token) =>
        tree.Tokens.Type(token - 1) is TslmtLexer.INP or TslmtLexer.VAR ? WordKind.Type
        : TslmtTermBinder.Functions.Contains(tree.TextOf(token)) ? WordKind.Function
        : null;

    public override bool IsAssigned(SyntaxTree tree, int token) => tree.Tokens.Type(token + 1) == TslmtLexer.GETS;

    public override string Write(Analysis original, IGuardReasoner reasoner, CancellationToken cancellation) =>
        throw new ConversionException(
            "Stela reads .tslmt, but does not write it. Convert to .issy, which the same tools read.");
}

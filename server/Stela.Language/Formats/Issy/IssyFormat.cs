using Antlr4.Runtime;
using Stela.Language.Formatting.Conversion;
using Stela.Language.Navigation;

namespace Stela.Language;

internal sealed class IssyFormat : GameFormat
{
    public static IssyFormat Instance { get; } = new();

    public override string Name => "issy";

    public override IReadOnlyList<string> LineMarks { get; } =
    [
        "state ", "def ", "formula ", "formula{", "game ", "loc ", "from ", "assert ", "input int ", "input real ",
        "input bool ",
    ];

    public override int CommentType => IssyLexer.COMMENT;

    public override RuleStyle Rules => RuleStyle.Relational;

    public override string NameRule =>
        "In .issy a name is an ASCII letter and then letters, digits and '_', and is no keyword, type or function.";

    public override string CountingAdvice => "Give each case a transition or a disjunct of its own.";

    public override Lexer CreateLexer(ICharStream text) => new IssyLexer(text, TextWriter.Null, TextWriter.Null);

    public override GameParser CreateParser(ITokenStream tokens) =>
        new IssyParser(tokens, TextWriter.Null, TextWriter.Null);

    public override TokenKind[] TokenKinds() => IssyParser.TokenKinds();

    public override List<Diagnostic> Mend(TokenList tokens) => ForeignSymbols.Mend(
        tokens,
        text =>
            text == "'" ? IssyLexer.PRIME : ForeignSymbols.TypeOf(text, IssyLexer.DefaultVocabulary, IssyLexer.SLASH));

    public override Layout CreateLayout(SyntaxTree tree) => new BlockLayout(tree);

    // These are the names that Issy accepts. We read a few more.
    public override bool IsValidName(string name) =>
        char.IsAsciiLetter(name[0])
        && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
        && !IssyBinder.Kinds.Contains(name)
        && name is not ("assume" or "assert" or "input" or "state" or "loc" or "from" or "with" or "game" or "formula")
        && name is not (
            "int" or "bool" or "real" or "def" or "F" or "X" or "G" or "U" or "W" or "R" or "keep" or "havoc")
        && name is not ("true" or "false" or "and" or "or" or "not" or "distinct" or "ite" or "abs" or "mod" or "div")
        && name is not "to_real";

    public override string? DescribeOtherFormat(TokenList tokens) => FormatDetection.DescribeOtherFormat(tokens, this);

    public override BoundFile Bind(SyntaxTree tree, DiagnosticBag diagnostics, CancellationToken cancellation) =>
        new IssyBinder(tree, diagnostics, cancellation).Bind();

    public override IEnumerable<Suggestion> Suggest(CompletionSite site) => new IssyCompletion(site).Suggest();

    public override IEnumerable<QuickFix> FixesFor(Analysis analysis, Diagnostic diagnostic) =>
        new IssyDeclarationFixes(analysis).For(diagnostic);

    public override WordKind? Classify(SyntaxTree tree, int token) => tree.Tokens.Type(token) switch
    {
        IssyLexer.KEEP or IssyLexer.HAVOC or IssyLexer.ABS => WordKind.Function,
        IssyLexer.NAME when tree.Tokens.Type(token - 1) is IssyLexer.INPUT or IssyLexer.STATE or IssyLexer.GAME =>
            WordKind.Type,
        _ => null,
    };

    public override bool IsAssigned(SyntaxTree tree, int token) => tree.Tokens.Type(token + 1) == IssyLexer.PRIME;

    public override string Write(Analysis original, IGuardReasoner reasoner, CancellationToken cancellation) =>
        new IssyWriter(original.Specification!, new(original, LineComment), reasoner, cancellation).Write();

    public override bool IsPortable(Analysis analysis) => IssyPortability.IsPortable(analysis);
}

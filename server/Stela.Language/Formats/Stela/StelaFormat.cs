using Antlr4.Runtime;
using Stela.Language.Formatting.Conversion;
using Stela.Language.Navigation;

namespace Stela.Language;

internal sealed class StelaFormat : GameFormat
{
    public static StelaFormat Instance { get; } = new();

    public override string Name => "stela";

    public override IReadOnlyList<string> LineMarks { get; } =
        ["var ", "const ", "def ", "moves ", "start ", "win ", "location ", "when ", "control ", "enum "];

    public override int CommentType => StelaLexer.COMMENT;

    public override RuleStyle Rules => RuleStyle.Guarded;

    public override string NameRule => "A name has at least one character, and no backtick or line break.";

    public override string CountingAdvice => "Write 'if … then 1 else 0' to count with it.";

    public override Lexer CreateLexer(ICharStream text) => new StelaLexer(text, TextWriter.Null, TextWriter.Null);

    public override GameParser CreateParser(ITokenStream tokens) =>
        new StelaParser(tokens, TextWriter.Null, TextWriter.Null);

    public override TokenKind[] TokenKinds() => StelaParser.TokenKinds();

    public override List<Diagnostic> Mend(TokenList tokens) => SlipRepair.Mend(tokens);

    public override Layout CreateLayout(SyntaxTree tree) => new StelaLayout(tree);

    public override bool IsValidName(string name) => !name.AsSpan().ContainsAny('`', '\r', '\n');

    public override ReadOnlySpan<char> ReadName(ReadOnlySpan<char> token) =>
        token is ['`', .. var inner, '`'] ? inner : token;

    public override string WriteName(string name) => Names.Quote(name);

    public override string? DescribeOtherFormat(TokenList tokens) => FormatDetection.DescribeOtherFormat(tokens, this);

    public override BoundFile Bind(SyntaxTree tree, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        var model = new StelaBinder(tree, diagnostics, cancellation).Bind();
        return new(model, model.ToSpecification);
    }

    public override IEnumerable<Suggestion> Suggest(CompletionSite site) => new StelaCompletion(site).Suggest();

    public override IEnumerable<QuickFix> FixesFor(Analysis analysis, Diagnostic diagnostic) =>
        ObjectiveFixes.For(analysis, diagnostic).Concat(new StelaDeclarationFixes(analysis).For(diagnostic));

    public override WordKind? Classify(SyntaxTree tree, int token)
    {
        string Before(int steps) => token >= steps ? tree.TextOf(token - steps) : "";

        return tree.TextOf(token) switch
        {
            "bool" or "int" or "nat" or "real" when Before(1) == ":" => WordKind.Type,
            "min" or "max" or "even" or "odd" when Before(1) == "parity" || Before(2) == "parity" => WordKind.Keyword,
            "min" or "max" or "abs" => WordKind.Function,
            _ => null,
        };
    }

    public override bool IsAssigned(SyntaxTree tree, int token) => tree.Tokens.Type(token + 1) == StelaParser.ASSIGN
        || (tree.Tokens.Type(token + 1) == StelaParser.OPEN_BRACKET
            && tree.NodeAt(tree.Tokens.Span(token).Start).Parent is { Kind: SyntaxKind.Index } element
            && tree.Tokens.Type(element.EndToken) == StelaParser.ASSIGN);

    public override string Write(Analysis original, IGuardReasoner reasoner, CancellationToken cancellation)
    {
        var specification = original.Format.Rules == RuleStyle.Relational
            ? GuardedForm.Of(original.Specification!, reasoner)
            : original.Specification!;
        return new StelaWriter(specification, new(original, LineComment), reasoner, cancellation).Write();
    }
}

using Antlr4.Runtime;
using Stela.Language.Formatting.Conversion;
using Stela.Language.Navigation;
using Stela.Logic;

namespace Stela.Language;

internal sealed class RpgFormat : GameFormat
{
    public static RpgFormat Instance { get; } = new();

    public override string Name => "rpg";

    public override IReadOnlyList<string> LineMarks { get; } = ["type ", "output ", "loc ", "init ", "trans "];

    public override string LineComment => ";";

    public override int CommentType => RpgLexer.COMMENT;

    public override RuleStyle Rules => RuleStyle.Branching;

    public override string NameRule =>
        "In .rpg a name is not a keyword or a number, and has no space, parenthesis or ';'.";

    public override string CountingAdvice => "Write (ite … 1 0) to count with it.";

    public override Lexer CreateLexer(ICharStream text) => new RpgLexer(text, TextWriter.Null, TextWriter.Null);

    public override GameParser CreateParser(ITokenStream tokens) =>
        new RpgParser(tokens, TextWriter.Null, TextWriter.Null);

    public override TokenKind[] TokenKinds() => RpgParser.TokenKinds();

    public override Layout CreateLayout(SyntaxTree tree) => new RpgLayout(tree);

    public override bool IsValidName(string name) =>
        name is not ("if" or "then" or "else" or "sys" or "let" or "true" or "false")
        && Names.AllFolded(name, c => c is not (' ' or '\r' or '\n' or '(' or ')' or ';'))
        && FoldedText.WithPlainMinus(name).SequenceEqual(name)
        && !IsNumber(name);

    public override ReadOnlySpan<char> ReadName(ReadOnlySpan<char> token) => FoldedText.WithPlainMinus(token);

    public override string TypeName(Sort sort) => sort.ToString();

    public override string? DescribeOtherFormat(TokenList tokens) => FormatDetection.DescribeOtherFormat(tokens, this);

    public override BoundFile Bind(SyntaxTree tree, DiagnosticBag diagnostics, CancellationToken cancellation)
    {
        var model = new RpgBinder(tree, diagnostics, cancellation).Bind();
        return new(model, model.ToSpecification);
    }

    public override IEnumerable<Suggestion> Suggest(CompletionSite site) => new RpgCompletion(site).Suggest();

    public override IEnumerable<QuickFix> FixesFor(Analysis analysis, Diagnostic diagnostic) =>
        new RpgDeclarationFixes(analysis).For(diagnostic);

    public override WordKind? Classify(SyntaxTree tree, int token)
    {
        string text = tree.TextOf(token);
        if (RpgCompletion.Types.Contains(text) || RpgCompletion.Objectives.Contains(text))
        {
            return WordKind.Type;
        }

        bool isApplied = tree.Tokens.Type(token - 1) == RpgParser.OPEN;
        return isApplied && RpgCompletion.Operators.Contains(text) ? WordKind.Function : null;
    }

    // Only an assignment has a variable between a bracket and another term.
    public override bool IsAssigned(SyntaxTree tree, int token) =>
        tree.Tokens.Type(token - 1) == RpgParser.OPEN
        && tree.Tokens.Type(token + 1) is not (RpgParser.CLOSE or TokenList.End);

    public override string Write(Analysis original, IGuardReasoner reasoner, CancellationToken cancellation) =>
        new RpgWriter(RpgScope.GameOf(original), original.Format.Rules, new(original, LineComment), cancellation)
            .Write(reasoner);

    private static bool IsNumber(string text) =>
        text[(text[0] == '-' ? 1 : 0)..].Split('.').All(part => part.Length > 0 && part.All(char.IsAsciiDigit));
}

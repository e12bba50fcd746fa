namespace Stela.Language;

internal sealed class TslmtDeclarationFixes(Analysis analysis) : DeclarationFixes(analysis)
{
    protected override string SmallGame => "var Int x\n\nSPECIFICATION\n\nalways guarantee {\n  [x <- add x i1()];\n}";

    protected override bool IsTarget(SyntaxNode name, SyntaxNode parent) => false;

    protected override string Declaration(bool isInput, string name, string type) =>
        $"{(isInput ? "inp" : "var")} {type} {name}";

    protected override IEnumerable<QuickFix> ForMissing(Diagnostic diagnostic) =>
        Last(SyntaxKind.Inputs, SyntaxKind.Variables) is { } last
            ? [new("Add 'SPECIFICATION'", [Edits.InsertAfter(Tree, last, "\nSPECIFICATION")])]
            : [];
}

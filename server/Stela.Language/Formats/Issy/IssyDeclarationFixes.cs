namespace Stela.Language;

/// <summary>The fixes for a location come from the binder, which knows its game.</summary>
internal sealed class IssyDeclarationFixes(Analysis analysis) : DeclarationFixes(analysis)
{
    protected override string SmallGame => "game Safety from idle {\n  loc idle 1\n  from idle to idle with true\n}";

    protected override bool IsTarget(SyntaxNode name, SyntaxNode parent) =>
        Tree.Tokens.Type(name.FirstToken - 1) == IssyParser.FROM
        || (parent.Kind == SyntaxKind.Edge && name.FirstToken == parent.FirstToken + 3);

    protected override string Declaration(bool isInput, string name, string type) =>
        $"{(isInput ? "input" : "state")} {type} {name}";
}

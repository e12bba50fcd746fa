namespace Stela.Language;

internal sealed class RpgDeclarationFixes(Analysis analysis) : DeclarationFixes(analysis)
{
    protected override string SmallGame => "type Safety\n\nloc idle 1\ninit idle\n\ntrans idle idle";

    protected override bool IsTarget(SyntaxNode name, SyntaxNode parent) =>
        parent.Kind is SyntaxKind.Choice or SyntaxKind.Transition or SyntaxKind.Start
        || (parent.Kind == SyntaxKind.Conditional && Tree.Tokens.Type(name.FirstToken - 1) != RpgParser.IF);

    protected override string Declaration(bool isInput, string name, string type) =>
        $"{(isInput ? "input" : "output")} {name} {type}";

    protected override IEnumerable<QuickFix> ForUnknownLocation(string name, TextSpan span)
    {
        List<TextEdit> edits = [Edits.InsertAfter(Tree, Last(SyntaxKind.Location), $"loc {name} 0")];
        var transitions = Tree.Root.Children.Where(node => node.Kind == SyntaxKind.Transition);
        if (!transitions.Any(node => node.Child(SyntaxKind.Name)?.Text == name))
        {
            edits.Add(Edits.InsertAfter(Tree, null, $"trans {name} {name}"));
        }

        return Respell(name, span, isTarget: true).Append(new($"Declare the location {Wording.Quote(name)}", edits));
    }

    protected override IEnumerable<QuickFix> ForMissing(Diagnostic diagnostic) =>
        Analysis.Model.Locations is not [var first, ..] ? []
        : diagnostic.Cause == Cause.MissingStart ? AddAboveLocations($"init {first.Name}")
        : AddAboveLocations("type Reach", "type Safety", "type Buechi", "type coBuechi", "type Parity");
}

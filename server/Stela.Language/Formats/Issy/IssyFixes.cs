namespace Stela.Language;

internal static class IssyFixes
{
    public static QuickFix DeclareLocation(string name, SyntaxNode lastLocation) =>
        new($"Declare the location {Wording.Quote(name)}", [InsertLineAfter(lastLocation, $"loc {name} 0")]);

    public static QuickFix Keep(RelationalEdge edge, IEnumerable<string> variables)
    {
        string keep = $"keep({string.Join(' ', variables)})";
        var term = edge.Node.Children.Last();
        TextEdit[] edits = term.Kind switch
        {
            SyntaxKind.Boolean when edge.Term.IsTrue => [new(term.Span, keep)],
            SyntaxKind.Disjunction or SyntaxKind.Connective =>
                [TextEdit.Insert(term.Span.Start, "("), TextEdit.Insert(term.Span.End, $") && {keep}")],
            _ => [TextEdit.Insert(term.Span.End, $" && {keep}")],
        };
        return new($"Add {Wording.Quote(keep)}", edits);
    }

    private static TextEdit InsertLineAfter(SyntaxNode member, string line)
    {
        var source = member.Tree.Source;
        var before =
            source.Text.AsSpan(source.LineSpan(source.PositionAt(member.Span.Start).Line).Start..member.Span.Start);
        return Edits.InsertAfter(member.Tree, member, (before.IsWhiteSpace() ? before.ToString() : "") + line);
    }
}

namespace Stela.Language;

internal sealed class StelaDeclarationFixes(Analysis analysis) : DeclarationFixes(analysis)
{
    protected override string SmallGame => "start idle\nwin always idle\n\nlocation idle {\n  -> idle\n}";

    protected override bool IsTarget(SyntaxNode name, SyntaxNode parent) =>
        parent.Kind is SyntaxKind.Choice or SyntaxKind.Objective or SyntaxKind.Colour or SyntaxKind.At
        || (parent.Kind == SyntaxKind.Start && name.FirstToken == parent.FirstToken + 1);

    protected override string Declaration(bool isInput, string name, string type) =>
        $"{(isInput ? "input" : "var")} {name}: {type}";

    // A formula speaks of a location with `at`, and a file that has controls may lack another.
    protected override IEnumerable<QuickFix> ForUnknownValue(string name, SyntaxNode node)
    {
        bool isLocation = Analysis.Model.Locations.Any(location => location.Name == name);
        QuickFix[] at = isLocation ? [QuickFix.Replace(node.Span, $"at {node.Text}")] : [];
        string[] controls = [$"control {node.Text}: int", $"control {node.Text}: bool", $"control {node.Text}: real"];
        var declarations = Last(SyntaxKind.Controls) is { } last
            ? controls.Select(line => new QuickFix(
                $"Declare {Wording.Quote(line)}", [Edits.InsertAfter(Tree, last, line)]))
            : [];
        return [.. at, .. base.ForUnknownValue(name, node), .. declarations];
    }

    protected override IEnumerable<QuickFix> ForUnknownLocation(string name, TextSpan span)
    {
        string written = Names.Quote(name);
        var declaration = Edits.InsertAfter(Tree, null, $"\nlocation {written} {{ -> {written} }}");
        var declare = new QuickFix($"Declare the location {Wording.Quote(name)}", [.. AddColour(name), declaration]);
        return Respell(name, span, isTarget: true).Append(declare);
    }

    protected override IEnumerable<QuickFix> ForMissing(Diagnostic diagnostic)
    {
        var locations = Analysis.Model.Locations;
        if (locations.FirstOrDefault(location => location.Symbol.NameSpan == diagnostic.Span) is { } uncoloured)
        {
            return [new($"Give {Wording.Quote(uncoloured.Name)} the colour 0", [.. AddColour(uncoloured.Name)])];
        }

        if (locations.Count == 0)
        {
            return [];
        }

        string last = Names.Quote(locations[^1].Name);
        return diagnostic.Cause == Cause.MissingStart
            ? AddAboveLocations($"start {Names.Quote(locations[0].Name)}")
            : AddAboveLocations($"win eventually {last}", $"win never {last}", $"win always eventually {last}");
    }

    // There is nothing to add unless the objective is parity and lacks the name.
    private IEnumerable<TextEdit> AddColour(string name)
    {
        if (Tree.Root.Child(SyntaxKind.Objective) is { HasError: false } objective
            && Tree.Tokens.Type(objective.FirstToken + 1) == StelaParser.PARITY
            && !objective.Children.Any(entry => Tree.NameOf(entry.FirstToken).SequenceEqual(name)))
        {
            int last = objective.EndToken - 2;
            string comma = Tree.Tokens.Type(last) == StelaParser.NUMBER ? "," : "";
            yield return TextEdit.Insert(Tree.Tokens.Span(last).End, $"{comma} {Names.Quote(name)}: 0");
        }
    }
}

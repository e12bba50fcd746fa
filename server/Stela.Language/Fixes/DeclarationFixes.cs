namespace Stela.Language;

/// <summary>The fixes that correct a name or add a declaration. <see cref="QuickFixes"/> drops those that do not fit.</summary>
internal static class DeclarationFixes
{
    public static IEnumerable<QuickFix> ForUnknownName(Analysis analysis, TextSpan span)
    {
        var tree = analysis.Tree;
        if (tree.NodeAt(span.Start) is not { Kind: SyntaxKind.Name, Parent: { } parent } node)
        {
            yield break;
        }

        string name = tree.NameOf(node.FirstToken).ToString();
        bool isTarget = parent.Kind is SyntaxKind.Choice or SyntaxKind.Objective or SyntaxKind.Colour or SyntaxKind.Transition or SyntaxKind.At
            || (parent.Kind == SyntaxKind.Start && node.FirstToken == parent.FirstToken + 1)
            || (tree.Format == GameFormat.Rpg && parent.Kind == SyntaxKind.Conditional && tree.TextOf(node.FirstToken - 1) != "if");
        if (SymbolTable.Suggest(name, isTarget, analysis.Model.Symbols) is { } meant)
        {
            yield return QuickFix.Replace(span, !isTarget && meant is "true" or "false" ? meant : Names.Written(meant, tree.Format));
        }

        foreach (var fix in isTarget ? [DeclareLocation(tree, name)] : DeclareVariable(tree, name))
        {
            yield return fix;
        }
    }

    public static IEnumerable<QuickFix> ForMissing(Analysis analysis, Diagnostic diagnostic)
    {
        var (tree, locations) = (analysis.Tree, analysis.Model.Locations);
        bool isStela = tree.Format == GameFormat.Stela;
        if (tree.TokenCount == 0)
        {
            string game = isStela
                ? "start idle\nwin always idle\n\nlocation idle {\n  -> idle\n}"
                : "type Safety\n\nloc idle 1\ninit idle\n\ntrans idle idle";
            return [new("Add a small game to start from", [Edits.InsertAfter(tree, null, game)])];
        }

        if (locations.FirstOrDefault(location => location.Symbol.NameSpan == diagnostic.Span) is { } incomplete)
        {
            return isStela
                ? [new($"Give {Wording.Quote(incomplete.Name)} the colour 0", [.. AddColour(tree, incomplete.Name)])]
                : [new("Add a transition that stays there", [Edits.InsertAfter(tree, null, $"trans {incomplete.Name} {incomplete.Name}")])];
        }

        if (locations.Count == 0)
        {
            return [];
        }

        string Written(BoundLocation location) => Names.Written(location.Name, tree.Format);
        IEnumerable<string> lines = diagnostic.Cause == Cause.MissingStart ? [$"{(isStela ? "start" : "init")} {Written(locations[0])}"]
            : isStela ? [$"win eventually {Written(locations[^1])}", $"win never {Written(locations[^1])}", $"win always eventually {Written(locations[^1])}"]
            : ["type Reach", "type Safety", "type Buechi", "type coBuechi", "type Parity"];
        return lines.Select(line => new QuickFix($"Add {Wording.Quote(line)}", [Edits.InsertBefore(locations[0].Symbol.Declaration, line)]));
    }

    private static SyntaxNode? Last(SyntaxTree tree, params SyntaxKind[] kinds) =>
        tree.Root.Children.Where(node => kinds.Contains(node.Kind) && !node.HasError).Select(node => (SyntaxNode?)node).LastOrDefault();

    private static IEnumerable<QuickFix> DeclareVariable(SyntaxTree tree, string name)
    {
        bool isStela = tree.Format == GameFormat.Stela;
        string[] types = isStela ? ["int", "bool", "real"] : ["Int", "Bool", "Real"];
        foreach (var kind in (SyntaxKind[])[SyntaxKind.Variables, SyntaxKind.Inputs])
        {
            string keyword = kind == SyntaxKind.Inputs ? "input" : isStela ? "var" : "output";
            foreach (string type in types)
            {
                string line = isStela ? $"{keyword} {Names.Quote(name)}: {type}" : $"{keyword} {name} {type}";
                var edit = (Last(tree, kind) ?? Last(tree, SyntaxKind.Inputs, SyntaxKind.Variables)) is { } last
                    ? Edits.InsertAfter(tree, last, line)
                    : Edits.InsertBefore(tree.Root.Children.First(), line);
                yield return new($"Declare {Wording.Quote(line)}", [edit]);
            }
        }
    }

    private static QuickFix DeclareLocation(SyntaxTree tree, string name)
    {
        string title = $"Declare the location {Wording.Quote(name)}";
        if (tree.Format == GameFormat.Stela)
        {
            string written = Names.Quote(name);
            return new(title, [.. AddColour(tree, name), Edits.InsertAfter(tree, null, $"\nlocation {written} {{ -> {written} }}")]);
        }

        bool hasTransition = tree.Root.Children.Any(node => node.Kind == SyntaxKind.Transition && node.Child(SyntaxKind.Name)?.Text == name);
        var declaration = Edits.InsertAfter(tree, Last(tree, SyntaxKind.Location), $"loc {name} 0");
        return new(title, hasTransition ? [declaration] : [declaration, Edits.InsertAfter(tree, null, $"trans {name} {name}")]);
    }

    // Nothing unless the objective is parity and lacks the name.
    private static IEnumerable<TextEdit> AddColour(SyntaxTree tree, string name)
    {
        if (tree.Root.Child(SyntaxKind.Objective) is { HasError: false } objective && tree.Tokens.Type(objective.FirstToken + 1) == StelaParser.PARITY
            && !objective.Children.Any(entry => tree.NameOf(entry.FirstToken).SequenceEqual(name)))
        {
            int last = objective.EndToken - 2;
            yield return TextEdit.Insert(tree.Tokens.Span(last).End, $"{(tree.Tokens.Type(last) == StelaParser.NUMBER ? "," : "")} {Names.Quote(name)}: 0");
        }
    }
}

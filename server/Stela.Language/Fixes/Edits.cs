namespace Stela.Language;

/// <summary>Edits that leave the layout around them tidy.</summary>
internal static class Edits
{
    private const string Indent = "  ";

    /// <summary>Adds a rule at the end of a <c>.stela</c> location.</summary>
    public static TextEdit AppendRule(SyntaxNode location, string rule)
    {
        var tokens = location.Tree.Tokens;
        var source = location.Tree.Source;
        int brace = location.EndToken - 1;
        int braceStart = tokens.Span(brace).Start;
        if (LineStartIfFirst(source, braceStart) is not { } lineStart)
        {
            return TextEdit.Insert(braceStart, (source.Text[braceStart - 1] == ' ' ? "" : " ") + rule + " ");
        }

        string indent =
            location.Child(SyntaxKind.Rule) is { Span.Start: var ruleStart }
            && LineStartIfFirst(source, ruleStart) is { } ruleLine
                ? source[new(ruleLine, ruleStart)]
                : source[new(lineStart, braceStart)] + Indent;
        return TextEdit.Insert(lineStart, indent + rule + source.NewLine);
    }

    /// <summary>Adds lines below a declaration and its trailing comment, or else at the end of the file.</summary>
    public static TextEdit InsertAfter(SyntaxTree tree, SyntaxNode? declaration, string lines)
    {
        var source = tree.Source;
        lines = lines.Replace("\n", source.NewLine);
        if (declaration is not { } node)
        {
            return TextEdit.Insert(
                source.Length,
                (source.Text is "" or [.., '\n' or '\r'] ? "" : source.NewLine) + lines + source.NewLine);
        }

        return TextEdit.Insert(
            LineEndIfLast(tree, node.Span.End) ?? node.Span.End,
            source.NewLine + lines + (LineEndIfLast(tree, node.Span.End) is null ? " " : ""));
    }

    /// <summary>Adds a line above a declaration and its documentation.</summary>
    public static TextEdit InsertBefore(SyntaxNode declaration, string line) =>
        TextEdit.Insert(WithDocumentation(declaration).Start, line + declaration.Tree.Source.NewLine);

    public static TextEdit RemoveDeclaration(SyntaxNode declaration) =>
        Remove(declaration.Tree, WithDocumentation(declaration));

    /// <summary>Removes text, with its lines and trailing comment if it has them to itself.</summary>
    public static TextEdit Remove(SyntaxTree tree, TextSpan span)
    {
        var source = tree.Source;
        if (LineStartIfFirst(source, span.Start) is { } start && LineEndIfLast(tree, span.End) is { } end)
        {
            int nextLine = source.PositionAt(end).Line + 1;
            return new(new(start, nextLine < source.LineCount ? source.LineSpan(nextLine).Start : end), "");
        }

        return new(
            span.End < source.Length && source.Text[span.End] == ' ' ? span with { End = span.End + 1 } : span, "");
    }

    /// <summary>Removes some, not all, of a list's elements, each with the separator on one side of it.</summary>
    public static IEnumerable<TextEdit> RemoveElements(SyntaxNode[] list, Func<SyntaxNode, bool> isRemoved)
    {
        int firstKept = Array.FindIndex(list, element => !isRemoved(element));
        for (int i = 0; i < list.Length; i++)
        {
            if (isRemoved(list[i]))
            {
                yield return new(
                    i < firstKept
                        ? new(list[i].Span.Start, list[i + 1].Span.Start)
                        : new(list[i - 1].Span.End, list[i].Span.End),
                    "");
            }
        }
    }

    /// <summary>The text of a condition, in parentheses if <c>&amp;&amp;</c> could not follow it as it is.</summary>
    public static string AsConjunct(SyntaxNode node) =>
        node.Kind is SyntaxKind.Conditional or SyntaxKind.Implication or SyntaxKind.Disjunction
        || EndsInQuantifier(node)
            ? $"({node.Text})"
            : node.Text;

    /// <summary>Whether a quantifier would reach over whatever is written after the node.</summary>
    public static bool EndsInQuantifier(SyntaxNode node) =>
        node.Descendants()
            .Append(node)
            .Any(part => part.Kind == SyntaxKind.Quantifier && part.EndToken == node.EndToken);

    // Comments at the very top are more often about the whole file.
    private static TextSpan WithDocumentation(SyntaxNode declaration) =>
        declaration.FirstToken > 0 && DocumentationComments.Spans(declaration) is [var first, ..]
            ? first.Through(declaration.Span)
            : declaration.Span;

    private static int? LineStartIfFirst(SourceText source, int offset) =>
        offset - source.PositionAt(offset).Character is var start
        && source.Text.AsSpan(start, offset - start).IsWhiteSpace()
            ? start
            : null;

    // The end of the line, if only white space and a line comment follow the offset.
    private static int? LineEndIfLast(SyntaxTree tree, int offset)
    {
        int end = tree.Source.LineSpan(tree.Source.PositionAt(offset).Line).End;
        var rest = tree.Source.Text.AsSpan(offset, end - offset).TrimStart();
        return rest.IsEmpty || rest.StartsWith(tree.Format.LineComment) ? end : null;
    }
}

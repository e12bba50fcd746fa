using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// One game of a file as it is written, with conditions on present and next values in place of updates.
/// </summary>
/// <param name="Start">An index into the locations.</param>
internal sealed record RelationalGame(
    SyntaxNode Heading,
    ObjectiveKind Kind,
    int Start,
    IReadOnlyList<RelationalLocation> Locations)
{
    /// <summary>
    /// The objective over its own locations. As written, the system wants the highest colour to be odd.
    /// </summary>
    public Objective Objective => new(Kind, [.. Locations.Select(location => MarkOf(location.Colour))]);

    private int MarkOf(int colour) => Kind == ObjectiveKind.Parity ? colour + 1 : Math.Min(colour, 1);
}

/// <param name="Edges">Those that leave it, in the order of the text.</param>
internal sealed record RelationalLocation(
    Symbol Symbol,
    int Colour,
    Expr Invariant,
    IReadOnlyList<RelationalEdge> Edges);

/// <param name="Term">Speaks of variables, inputs and <see cref="Specification.Primed"/> variables.</param>
internal sealed record RelationalEdge(SyntaxNode Node, int Target, Expr Term)
{
    /// <summary>From <c>from</c> through the target's name.</summary>
    public TextSpan HeadSpan =>
        Node.Tree.Tokens.Span(Node.FirstToken).Through(Node.Tree.Tokens.Span(Node.FirstToken + 3));
}

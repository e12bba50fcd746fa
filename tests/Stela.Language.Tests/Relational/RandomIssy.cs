using CsCheck;

namespace Stela.Language.Tests.Relational;

/// <summary>The state variables <c>x</c> in 0..2, <c>y</c> in 0..1 and <c>b</c>.</summary>
internal readonly record struct Values(int X, int Y, bool B)
{
    public static Values[] All { get; } =
        [.. Enumerable.Range(0, 12).Select(n => new Values(n % 3, n / 3 % 2, n >= 6))];
}

/// <summary>The values before and after a round, with the inputs <c>i</c> in 0..1 and <c>p</c>.</summary>
internal readonly record struct IssyRound(Values Now, int I, bool P, Values Next);

/// <summary>A text with its meaning, which is stated here apart from the reader.</summary>
internal sealed record IssyTerm(string Text, Func<IssyRound, bool> Holds);

internal sealed record IssyEdge(int From, int To, IssyTerm Term);

internal sealed record IssyGame(string Kind, int[] Colours, IssyTerm[] Invariants, IssyEdge[] Edges);

/// <summary>If <c>First</c> holds at once and <c>Assumed</c> always, then <c>Asserted</c> must always hold.</summary>
internal sealed record IssyBlock(IssyTerm First, IssyTerm Assumed, IssyTerm Asserted);

internal sealed record RandomIssy(IssyGame[] Games, IssyBlock[] Blocks)
{
    private static readonly IssyTerm True = new("true", _ => true);

    private static readonly IssyTerm[] OfState =
    [
        new("b", r => r.Now.B),
        new("[x = 0]", r => r.Now.X == 0),
        new("[x > y]", r => r.Now.X > r.Now.Y),
        new("[-2 * x <= -4]", r => r.Now.X >= 2),
        new("[x mod 2 = y]", r => r.Now.X % 2 == r.Now.Y),
        new("[!x = 1 || b && y < 1]", r => r.Now.X != 1 || (r.Now.B && r.Now.Y < 1)),
    ];

    private static readonly IssyTerm[] OfInputs =
    [
        new("p", r => r.P),
        new("[i = 0]", r => r.I == 0),
        new("[i < x]", r => r.I < r.Now.X),
        new("[p = b]", r => r.P == r.Now.B),
    ];

    private static readonly IssyTerm[] OfNext =
    [
        new("[x' = x + 1]", r => r.Next.X == r.Now.X + 1),
        new("[x - x' = i]", r => r.Next.X == r.Now.X - r.I),
        new("[x' = 0]", r => r.Next.X == 0),
        new("[x' = x / 2]", r => 2 * r.Next.X == r.Now.X),
        new("[2 * y' = x]", r => 2 * r.Next.Y == r.Now.X),
        new("[x' = y' + i]", r => r.Next.X == r.Next.Y + r.I),
        new("[y' = abs (y - 1)]", r => r.Next.Y == 1 - r.Now.Y),
        new("[x' > x]", r => r.Next.X > r.Now.X),
        new("[x' + y' <= 1]", r => r.Next.X + r.Next.Y <= 1),
        new("(p && [x' = 0] || !p && [x' = y])", r => r.Next.X == (r.P ? 0 : r.Now.Y)),
        new("(b' && [x' = 2] || !b' && [x < 2] && [x' = x])", r => r.Next.B ? r.Next.X == 2 : r.Now.X < 2 && r.Next.X == r.Now.X),
        new("(([x > 0] -> [y' = i]) && ([x <= 0] -> keep(y)))", r => r.Next.Y == (r.Now.X > 0 ? r.I : r.Now.Y)),
        new(
            "((p -> [x' = 1]) && (p || [x' = x]) && ([x' = 1] && [y' = 0] || ![x' = 1] && [y' = i]) && (b || [y' < 1] || p))",
            r => r.Next.X == (r.P ? 1 : r.Now.X) && r.Next.Y == (r.Next.X == 1 ? 0 : r.I) && (r.Now.B || r.Next.Y < 1 || r.P)),
        new(
            "((b && [x' = i] || !b && p && [x' = 2]) && ([i = 0] && [y' = 1] || [i = 1] && keep(y)))",
            r => (r.Now.B ? r.Next.X == r.I : r.P && r.Next.X == 2) && r.Next.Y == (r.I == 0 ? 1 : r.Now.Y)),
        new("b'", r => r.Next.B),
        new("[b' = p]", r => r.Next.B == r.P),
        new("keep(x)", r => r.Next.X == r.Now.X),
        new("keep(y b)", r => r.Next.Y == r.Now.Y && r.Next.B == r.Now.B),
        new("havoc(x)", r => r.Next.Y == r.Now.Y && r.Next.B == r.Now.B),
        new("havoc(y b)", r => r.Next.X == r.Now.X),
        new("havoc()", r => r.Next == r.Now),
    ];

    /// <summary>Only the first game may have an objective about what recurs.</summary>
    public static Gen<RandomIssy> Files => Gen.Select(
        Game("Safety", "Reachability", "Buechi", "CoBuechi", "ParityMaxOdd"),
        Game("Safety", "Safety", "Reachability").Array[0, 1],
        Gen.Frequency((3, Gen.Const(Array.Empty<IssyBlock>())), (2, Block.Array[1, 2])),
        (first, others, blocks) => new RandomIssy([first, .. others], blocks));

    private static Gen<IssyBlock> Block => Gen.Select(
        Term(0, OfState),
        Gen.OneOf(Gen.Const(True), Term(1, [.. OfInputs, .. OfState])),
        Term(1, [.. OfState, .. OfNext]),
        (first, assumed, asserted) => new IssyBlock(first, assumed, asserted));

    public override string ToString()
    {
        List<string> lines = ["input int i", "input bool p", "state int x", "state int y", "state bool b"];
        foreach (var game in Games)
        {
            lines.Add($"game {game.Kind} from l0 {{");
            lines.AddRange(
                game.Colours.Select((colour, l) => $"  loc l{l} {colour} with inRange && {game.Invariants[l].Text}"));
            lines.AddRange(
                game.Edges.Select(edge => $"  from l{edge.From} to l{edge.To} with legal && {edge.Term.Text}"));
            lines.Add("}");
        }

        lines.AddRange(Blocks.Select(block =>
            $"formula {{ assert G {block.Asserted.Text} assume {block.First.Text} assume G {block.Assumed.Text} }}"));
        lines.Add("def inRange = [0 <= x && x <= TOP] && [y >= 0] && [y < TOP]");
        lines.Add("def TOP = [2] def legal = [i = 0] || [i = 1]");
        return string.Join('\n', lines);
    }

    private static Gen<IssyTerm> Term(int depth, IssyTerm[] atoms)
    {
        var atom = Sampling.Among(atoms);
        return depth == 0 ? atom : Gen.Select(Gen.Int[0, 8], Term(depth - 1, atoms), Term(depth - 1, atoms), (op, a, b) => op switch
        {
            0 => a,
            1 => new IssyTerm($"!{a.Text}", r => !a.Holds(r)),
            2 or 3 or 4 => Both(a, b),
            5 or 6 => new($"({a.Text} || {b.Text})", r => a.Holds(r) || b.Holds(r)),
            7 => new($"({a.Text} -> {b.Text})", r => !a.Holds(r) || b.Holds(r)),
            _ => new($"({a.Text} <-> {b.Text})", r => a.Holds(r) == b.Holds(r)),
        });
    }

    private static IssyTerm Both(IssyTerm a, IssyTerm b) =>
        new($"({a.Text} && {b.Text})", r => a.Holds(r) && b.Holds(r));

    // Most locations get an edge that the input `p` always allows, or nearly every file would have a dead end.
    private static Gen<IssyGame> Game(params string[] kinds) => Gen.Int[2, 3].SelectMany(size =>
    {
        var place = Gen.Int[0, size - 1];
        var edge = Gen.Select(
            place,
            place,
            Term(2, [.. OfState, .. OfInputs, .. OfNext, .. OfNext]),
            (from, to, term) => new IssyEdge(from, to, term));
        var fallback = Gen.Frequency(
            (4, Gen.Const(OfInputs[0])),
            (3, Gen.Const(Both(OfInputs[0], OfNext[^1]))),
            (2, Term(1, [.. OfState, OfNext[0]])));
        return Gen.Select(
            Sampling.Among(kinds),
            Sampling.Among(0, 1, 1, 1, 2, 3).Array[size],
            Gen.Frequency((9, Gen.Const(True)), (1, Term(0, OfState))).Array[size],
            edge.Array[2, 5],
            Gen.Select(place, fallback).Array[size],
            (kind, colours, invariants, edges, fallbacks) => new IssyGame(
                kind,
                colours,
                invariants,
                [.. edges, .. fallbacks.Select((one, from) => new IssyEdge(from, one.Item1, one.Item2))]));
    });
}

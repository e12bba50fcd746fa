using Stela.Games;
using static Stela.Language.StelaParser;

namespace Stela.Language;

// This part binds `win`.
internal sealed partial class StelaBinder
{
    protected override Objective? BindObjective(SyntaxNode node)
    {
        Enter(node);
        int first = Tree.Tokens.Type(node.FirstToken + 1);
        int second = Tree.Tokens.Type(node.FirstToken + 2);
        if (first == PARITY)
        {
            return BindParity(node);
        }

        int[] marks = new int[Locations.Count];
        Array.Fill(marks, first == NEVER ? 1 : 0);
        bool isSound = !node.HasError;
        foreach (var name in node.Children)
        {
            if (ResolveLocation(name) is { } location)
            {
                marks[location.Index] = first == NEVER ? 0 : 1;
            }
            else
            {
                isSound = false;
            }
        }

        var kind = first == EVENTUALLY
            ? (second == ALWAYS ? ObjectiveKind.CoBuechi : ObjectiveKind.Reachability)
            : (second == EVENTUALLY ? ObjectiveKind.Buechi : ObjectiveKind.Safety);
        return isSound ? new(kind, marks) : null;
    }

    private Objective? BindParity(SyntaxNode node)
    {
        int? isMin = node.HasError ? null : BindWord(node.FirstToken + 2, "which colour decides", ["max", "min"]);
        int? isOdd = node.HasError
            ? null
            : BindWord(node.FirstToken + 3, "which colours the system wants", ["even", "odd"]);
        int[] colours = new int[Locations.Count];
        var listedAt = new TextSpan[Locations.Count];
        int offered = Diagnostics.Offered;
        foreach (var entry in node.Children)
        {
            var parts = entry.Children.ToArray();
            if (parts is [{ Kind: SyntaxKind.Name } name, ..] && ResolveLocation(name) is { } location)
            {
                if (listedAt[location.Index].Length > 0)
                {
                    ReportRepeat(
                        name.Span,
                        listedAt[location.Index],
                        $"{Wording.Quote(location.Name)} already has a colour. Remove one of the two.");
                }

                listedAt[location.Index] = name.Span;
                colours[location.Index] = parts is [_, var number] ? BindColour(number, "colour") ?? 0 : 0;
            }
        }

        // After a misspelt name, its location is not missing as well.
        if (Diagnostics.Offered == offered && !node.HasError)
        {
            foreach (var location in Locations.Where(location => listedAt[location.Index].Length == 0))
            {
                string message = $"{Wording.Quote(location.Name)} has no colour. List it in the parity objective.";
                Diagnostics.Add(DiagnosticCodes.MissingDeclaration, location.Symbol.NameSpan, message);
            }
        }

        if (isMin is null || isOdd is null || Diagnostics.Offered != offered)
        {
            return null;
        }

        // The game's convention is max even. Reflecting at `top` reverses the order, and makes the wanted colours even.
        int highest = colours.DefaultIfEmpty().Max();
        int top = highest + ((highest + isOdd.Value) % 2);
        return new(
            ObjectiveKind.Parity,
            [.. colours.Select(colour => isMin == 1 ? top - colour : colour + isOdd.Value)]);
    }
}

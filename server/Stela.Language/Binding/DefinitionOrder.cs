namespace Stela.Language;

/// <summary>
/// Orders <c>const</c>, <c>def</c>, <c>moves</c> and arrays so that each follows those it uses, without recursion.
/// </summary>
internal static class DefinitionOrder
{
    private const int LongestCycleShown = 8;

    /// <summary>
    /// Reports each cycle once. One of its members then comes before something it uses, and so has no value.
    /// </summary>
    public static List<Symbol> Of(SymbolTable symbols, DiagnosticBag diagnostics)
    {
        List<Symbol> order = [];
        HashSet<Symbol> seen = [];
        HashSet<Symbol> reported = [];
        Dictionary<Symbol, int> placeOnPath = [];
        List<Visit> path = [];

        void Enter(Symbol symbol)
        {
            placeOnPath[symbol] = path.Count;
            path.Add(new(symbol, Uses(symbol, symbols)));
        }

        foreach (var root in symbols.Declared.Where(symbol => IsDefined(symbol) && seen.Add(symbol)))
        {
            Enter(root);
            while (path is [.., var visit])
            {
                if (!visit.Pending.TryDequeue(out var used))
                {
                    order.Add(visit.Symbol);
                    placeOnPath.Remove(visit.Symbol);
                    path.RemoveAt(path.Count - 1);
                }
                else if (seen.Add(used))
                {
                    Enter(used);
                }
                else if (placeOnPath.TryGetValue(used, out int place) && reported.Add(used))
                {
                    var names = path.Skip(place)
                        .Take(LongestCycleShown)
                        .Select(step => Wording.Quote(step.Symbol.Name));
                    string gap = path.Count - place > LongestCycleShown ? " … " : " ";
                    string cycle = $"{string.Join(" uses ", names)}{gap}uses {Wording.Quote(used.Name)}";
                    diagnostics.Add(
                        DiagnosticCodes.CyclicDefinition,
                        used.NameSpan,
                        $"This is defined in terms of itself: {cycle}. Break the cycle.");
                }
            }
        }

        return order;
    }

    private static bool IsDefined(Symbol symbol) =>
        symbol.Kind is SymbolKind.Constant or SymbolKind.Definition or SymbolKind.Moves || symbol.Length is not null;

    private static Queue<Symbol> Uses(Symbol symbol, SymbolTable symbols)
    {
        Queue<Symbol> uses = [];
        foreach (var node in (symbol.Length ?? symbol.Declaration).Descendants())
        {
            bool isUse =
                node.Kind == SyntaxKind.Name ? node.FirstToken != symbol.NameToken : node.Kind == SyntaxKind.Call;
            bool isTarget = node.Parent!.Value.Kind is SyntaxKind.Choice or SyntaxKind.At;
            if (isUse && symbols.Find(node.FirstToken, isTarget) is { } used && IsDefined(used)
                && (node.Kind == SyntaxKind.Name || used.Parameters.Count > 0)
                && (isTarget || !IsLocal(node, symbol, used.Name)))
            {
                uses.Enqueue(used);
            }
        }

        return uses;
    }

    private static bool IsLocal(SyntaxNode use, Symbol definition, string name)
    {
        for (var node = use; node.Parent is { } parent; node = parent)
        {
            // The range is outside the scope of the name.
            if (parent.Kind is SyntaxKind.Quantifier or SyntaxKind.Loop && node.Kind != SyntaxKind.Range
                && use.Tree.NameOf(parent.FirstToken + 1).SequenceEqual(name))
            {
                return true;
            }
        }

        return definition.Parameters.Any(parameter => parameter.Name == name);
    }

    private sealed record Visit(Symbol Symbol, Queue<Symbol> Pending);
}

namespace Stela.Language;

/// <summary>Orders <c>const</c>, <c>def</c> and <c>moves</c> so that each follows those it uses, without recursion.</summary>
internal static class DefinitionOrder
{
    private const int LongestCycleShown = 8;

    /// <summary>Reports each cycle once. One of its members then comes before something it uses, and so has no value.</summary>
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
                    var names = path.Skip(place).Take(LongestCycleShown).Select(step => Wording.Quote(step.Symbol.Name));
                    string cycle = $"{string.Join(" uses ", names)}{(path.Count - place > LongestCycleShown ? " … " : " ")}uses {Wording.Quote(used.Name)}";
                    diagnostics.Add(DiagnosticCodes.CyclicDefinition, used.NameSpan, $"This is defined in terms of itself: {cycle}. Break the cycle.");
                }
            }
        }

        return order;
    }

    private static bool IsDefined(Symbol symbol) => symbol.Kind is SymbolKind.Constant or SymbolKind.Definition or SymbolKind.Moves;

    private static Queue<Symbol> Uses(Symbol symbol, SymbolTable symbols)
    {
        Queue<Symbol> uses = [];
        foreach (var node in symbol.Declaration.Descendants())
        {
            if (node.Kind == SyntaxKind.Name && node.FirstToken != symbol.NameToken
                && symbols.Find(node.FirstToken, isTarget: node.Parent!.Value.Kind == SyntaxKind.Choice) is { } used && IsDefined(used))
            {
                uses.Enqueue(used);
            }
        }

        return uses;
    }

    private sealed record Visit(Symbol Symbol, Queue<Symbol> Pending);
}

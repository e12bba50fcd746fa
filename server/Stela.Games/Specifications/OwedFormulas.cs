namespace Stela.Games;

/// <summary>Reads from a state of the product what the guarantees still ask for. This is for display only.</summary>
internal static class OwedFormulas
{
    public static List<Ltl> At(Product product, GameState state)
    {
        var (_, progress, parityState) = product.Locations[state.Location];
        var parts = product.Formulas.Parts;
        var awaited = product.Parities[progress.Acceptance(product.Monitors)].States[parityState].Awaited
            .Select(mark => mark / Automaton.MaxMarks)
            .ToHashSet();
        List<Ltl> owed = [];
        foreach (int part in progress.Goal.Propositions.Where(part => !parts[part].IsAssumption))
        {
            var monitor = product.Monitors[part];
            bool isNeeded = !progress.Goal.Holds(other => other != part && !parts[other].IsAssumption);
            if (isNeeded)
            {
                owed.AddRange(monitor.Automaton.States[monitor.StateAt(progress.Slots[part], state.Values)].Owed);
            }

            // A recurring goal has one state, and is owed when its turn has come.
            if (awaited.Contains(part)
                && parts[part].Formula.AlwaysOperand?.EventuallyOperand is { Kind: NnfKind.Literal } goal)
            {
                owed.Add(new Ltl.Eventually(product.Formulas.Table.WordingOf(goal)));
            }
        }

        return owed;
    }
}

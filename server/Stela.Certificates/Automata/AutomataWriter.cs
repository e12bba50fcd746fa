using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>
/// Writes all that the checker needs to build a product again, as one JSON value with a state on each line.
/// </summary>
internal static class AutomataWriter
{
    public static string Write(Product product, TermWriter terms)
    {
        var parts = product.Monitors.Select(monitor => Part(monitor.Automaton));
        Expr[] invariants = [.. product.Game.Locations.Select(location => location.Preserved)];
        var written = Array.TrueForAll(invariants, invariant => invariant.IsTrue) ? [] : invariants.Select(terms.Write);
        return $$"""
            {
                "entries": "{{(product.IsStartOnly ? "start" : "all")}}",
                "parts": {{Lines(parts, 6)}},
                "parity": {{Lines(product.Parities.Values.Select(Parity), 6)}},
                "impossible": [{{string.Join(", ", product.ImpossibleRules)}}],
                "invariants": {{Lines(written, 6)}}
              }
            """;
    }

    private static string Lines(IEnumerable<string> items, int indent)
    {
        string margin = "\n" + new string(' ', indent);
        string all = string.Join("," + margin, items);
        return all.Length == 0 ? "[]" : $"[{margin}{all}{margin[..^2]}]";
    }

    private static string Part(Automaton automaton)
    {
        string State(AutomatonState state)
        {
            string kept = state.IsKept ? ", \"kept\": true" : "";
            string edges = Edges(state.Transitions);
            return $"{{\"acceptance\": {Condition(state.Acceptance)}{kept}, \"edges\": {edges}}}";
        }

        string place = automaton.IsInVariables ? "variables" : "locations";
        return $"{{\"in\": \"{place}\", \"states\": {Lines(automaton.States.Select(State), 8)}}}";
    }

    private static string Parity(ParityAutomaton automaton)
    {
        var states =
            automaton.States.Select(state => $"{{\"colour\": {state.Colour}, \"edges\": {Edges(state.Transitions)}}}");
        return $"{{\"condition\": {Condition(automaton.Condition)}, \"states\": {Lines(states, 8)}}}";
    }

    private static string Condition(BooleanFormula condition) => condition switch
    {
        { IsConstant: true } => condition.IsTrue ? "true" : "false",
        { Kind: BooleanKind.Literal } => $"[\"{(condition.IsPositive ? "inf" : "fin")}\", {condition.Index}]",
        _ => $"[\"{(condition.Kind == BooleanKind.And ? "and" : "or")}\", "
            + $"{string.Join(", ", condition.Operands.Select(Condition))}]",
    };

    /// <summary>Writes the tree in prefix order, so that the JSON is flat however deep the tree is.</summary>
    private static string Edges(Decision transitions)
    {
        List<string> items = [];
        Stack<Decision> rest = new([transitions]);
        while (rest.TryPop(out var next))
        {
            if (next is Decision.Test test)
            {
                items.Add($"{{\"if\": {test.Atom}}}");
                rest.Push(test.IfFalse);
                rest.Push(test.IfTrue);
                continue;
            }

            var edge = (Decision.Edge)next;
            string marks = string.Join(", ", Enumerable.Range(0, Automaton.MaxMarks).Where(edge.Has));
            string field = edge.Marks == 0 ? "" : $", \"marks\": [{marks}]";
            items.Add($"{{\"to\": {edge.Target}{field}}}");
        }

        return $"[{string.Join(", ", items)}]";
    }
}

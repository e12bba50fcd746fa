using System.Runtime.CompilerServices;
using System.Text.Json;
using Stela.Games;

namespace Stela.Certificates;

/// <summary>Reads automata, and checks that every number in them is in range.</summary>
internal static class AutomataReader
{
    private const int MaxColour = 10_000;

    public static Automaton ReadPart(JsonPart part, int atomCount)
    {
        var states = States(part);
        AutomatonState State(JsonPart state) =>
            new(Edges(state["edges"], atomCount, states.Length), Condition(state["acceptance"], Automaton.MaxMarks))
            {
                IsKept = state.Optional("kept")?.Truth ?? false,
            };
        return new(Array.ConvertAll(states, State), IsInVariables: Either(part["in"], "variables", "locations"));
    }

    public static ParityAutomaton ReadParity(JsonPart parity, int partCount)
    {
        int markCount = partCount * Automaton.MaxMarks;
        var states = States(parity);
        ParityState State(JsonPart state) =>
            new(Edges(state["edges"], markCount, states.Length), Below(state["colour"], MaxColour), []);
        return new(Condition(parity["condition"], markCount), Array.ConvertAll(states, State));
    }

    /// <summary>Whether the text is the first of the two words that it may be.</summary>
    public static bool Either(JsonPart word, string first, string second) =>
        word.Text == first || (word.Text == second ? false : throw word.Fault($"expected '{first}' or '{second}'"));

    public static int Below(JsonPart number, int limit) => number.Integer >= 0 && number.Integer < limit
        ? (int)number.Integer
        : throw number.Fault($"expected a number that is at least 0 and below {limit}");

    private static JsonPart[] States(JsonPart automaton) => automaton["states"].Items is { Length: > 0 } states
        ? states
        : throw automaton["states"].Fault("expected at least one state");

    private static BooleanFormula Condition(JsonPart part, int markCount)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (part.Kind != JsonValueKind.Array)
        {
            return BooleanFormula.Constant(part.Truth);
        }

        var items = part.Items;
        var operands = items.Skip(1).Select(operand => Condition(operand, markCount));
        return (items.FirstOrDefault()?.Text, items.Length) switch
        {
            ("inf", 2) => BooleanFormula.Literal(Below(items[1], markCount)),
            ("fin", 2) => BooleanFormula.Literal(Below(items[1], markCount), isPositive: false),
            ("and", _) => BooleanFormula.And(operands),
            ("or", _) => BooleanFormula.Or(operands),
            _ => throw part.Fault("expected an acceptance condition"),
        };
    }

    private static Decision Edges(JsonPart list, int atomCount, int stateCount)
    {
        const int MaxDepth = 2000;
        Stack<(Decision Tree, int Depth)> trees = [];
        foreach (var item in Enumerable.Reverse(list.Items))
        {
            if (item.Optional("if") is not { } atom)
            {
                var marks = (item.Optional("marks")?.Items ?? []).Select(mark => 1u << Below(mark, Automaton.MaxMarks));
                trees.Push((new Decision.Edge(Below(item["to"], stateCount), marks.Aggregate(0u, (a, b) => a | b)), 0));
                continue;
            }

            if (!trees.TryPop(out var ifTrue) || !trees.TryPop(out var ifFalse))
            {
                throw item.Fault("a test needs two trees after it");
            }

            int depth = Math.Max(ifTrue.Depth, ifFalse.Depth) + 1;
            trees.Push(depth <= MaxDepth
                ? (new Decision.Test(Below(atom, atomCount), ifTrue.Tree, ifFalse.Tree), depth)
                : throw item.Fault($"the tests are nested deeper than the limit of {MaxDepth}"));
        }

        return trees.Count == 1 ? trees.Pop().Tree : throw list.Fault("expected exactly one decision tree");
    }
}

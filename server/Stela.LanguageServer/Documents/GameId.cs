using System.IO.Hashing;
using System.Runtime.InteropServices;
using Stela.Games;
using Stela.Language;
using Stela.Logic;

namespace Stela.LanguageServer;

/// <summary>
/// A 128-bit hash of what a text means: its game, and the definitions whose names appear in conditions. Comments and layout
/// do not enter it. A result is current exactly if it carries the id of the text on the screen.
/// </summary>
internal readonly record struct GameId(UInt128 Hash)
{
    public static GameId? Of(Analysis analysis)
    {
        if (analysis.Game is not { } game)
        {
            return null;
        }

        Dictionary<Expr, UInt128> known = new(ReferenceEqualityComparer.Instance);
        UInt128 OfExpr(Expr expression) => expression.Fold(OfNode, known);
        UInt128 OfChoice(Choice choice) => Combine([(uint)choice.Target, All(choice.Update, pair => Combine([OfVariable(pair.Key), OfExpr(pair.Value)]))]);
        UInt128 OfRule(Rule rule) => Combine([OfExpr(rule.Guard), All(rule.Choices, OfChoice)]);
        var definitions = analysis.Model.Symbols.Where(symbol => symbol is { Kind: SymbolKind.Definition, Value: not null });
        return new(Combine(
        [
            All(game.Inputs, OfVariable),
            All(game.Variables, OfVariable),
            All(game.Locations, location => Combine([OfText(location.Name), OfExpr(location.Invariant), All(location.Rules, OfRule)])),
            (uint)game.Start,
            OfExpr(game.StartCondition),
            (uint)game.Objective.Kind,
            All(game.Objective.Marks, mark => (uint)mark),
            All(definitions, definition => Combine([OfText(definition.Name), OfExpr(definition.Value!)])),
        ]));
    }

    private static UInt128 OfNode(Expr node, UInt128[] operands) => Combine(
    [
        (uint)node.Op,
        (uint)node.Sort,
        node.Variable is { } variable ? OfVariable(variable) : node.Value.IsZero ? 0 : OfText(node.Value.ToString()),
        Combine(operands),
    ]);

    private static UInt128 OfVariable(Variable variable) => Combine([OfText(variable.Name), (uint)variable.Sort]);

    private static UInt128 OfText(string text) => XxHash128.HashToUInt128(MemoryMarshal.AsBytes(text.AsSpan()));

    private static UInt128 All<T>(IEnumerable<T> items, Func<T, UInt128> hash) => Combine([.. items.Select(hash)]);

    private static UInt128 Combine(ReadOnlySpan<UInt128> parts) => XxHash128.HashToUInt128(MemoryMarshal.AsBytes(parts));
}

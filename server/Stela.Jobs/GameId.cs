using System.IO.Hashing;
using System.Runtime.InteropServices;
using Stela.Games;
using Stela.Language;
using Stela.Logic;

namespace Stela.Jobs;

/// <summary>
/// A 128-bit hash of what a text means: its specification, and the names that appear in conditions. Comments and
/// layout do not enter it. A result is current exactly if it carries the id of the text on the screen.
/// </summary>
internal readonly record struct GameId(UInt128 Hash)
{
    /// <summary>Returns null if the text has errors.</summary>
    public static GameId? Of(Analysis analysis) =>
        analysis.Specification is { } specification ? new(new Hasher().Of(specification, analysis.Model)) : null;

    private sealed class Hasher
    {
        private readonly Dictionary<Expr, UInt128> _expressions = new(ReferenceEqualityComparer.Instance);
        private readonly Dictionary<Ltl, UInt128> _formulas = new(ReferenceEqualityComparer.Instance);

        public UInt128 Of(Specification specification, BoundModel model)
        {
            // An unused constant counts too, as the answer for a constant depends on which name is used where.
            var named = model.Symbols.Where(symbol =>
                symbol is { Kind: SymbolKind.Definition or SymbolKind.Constant, Value: not null });
            return Combine(
                Of(specification.Game),
                All(specification.AsStated().Contracts, Of),
                All(named, symbol => Combine(Of(symbol.Name), Of(symbol.Value!))));
        }

        private static UInt128 OfNode(Expr node, UInt128[] operands)
        {
            var content = node.Variable is { } variable ? Of(variable)
                : node.Value.IsZero ? 0
                : Of(node.Value.ToString());
            return Combine((uint)node.Op, (uint)node.Sort, content, Combine(operands));
        }

        private static UInt128 Of(Variable variable) => Combine(Of(variable.Name), (uint)variable.Sort);

        private static UInt128 Of(string text) => XxHash128.HashToUInt128(MemoryMarshal.AsBytes(text.AsSpan()));

        private static UInt128 All<T>(IEnumerable<T> items, Func<T, UInt128> hash) => Combine([.. items.Select(hash)]);

        private static UInt128 Combine(params ReadOnlySpan<UInt128> parts) =>
            XxHash128.HashToUInt128(MemoryMarshal.AsBytes(parts));

        private UInt128 Of(Game game) => Combine(
            All(game.Inputs, Of),
            All(game.Controls, Of),
            All(game.Variables, Of),
            All(game.Enums, typed => Combine(Of(typed.Key), Of(typed.Value.Name), All(typed.Value.Values, Of))),
            Of(game.InputDomain),
            Of(game.ControlDomain),
            game.InputsNeedMove ? 1u : 0u,
            All(game.Locations, Of),
            (uint)game.Start,
            Of(game.StartCondition),
            (uint)game.Objective.Kind,
            All(game.Objective.Marks, mark => (uint)mark));

        private UInt128 Of(Location location) =>
            Combine(Of(location.Name), Of(location.Invariant), All(location.Rules, Of));

        private UInt128 Of(Rule rule) => Combine(Of(rule.Guard), All(rule.Choices, Of));

        private UInt128 Of(Choice choice) =>
            Combine((uint)choice.Target, All(choice.Update, update => Combine(Of(update.Key), Of(update.Value))));

        private UInt128 Of(Expr expression) => expression.Fold(OfNode, _expressions);

        private UInt128 Of(Contract contract) => Combine(All(contract.Assumptions, Of), All(contract.Guarantees, Of));

        private UInt128 Of(Requirement requirement) => Of(requirement.Formula);

        private UInt128 Of(Ltl formula)
        {
            if (!_formulas.TryGetValue(formula, out var hash))
            {
                hash = Combine(Of(formula.GetType().Name), OfParts(formula));
                _formulas[formula] = hash;
            }

            return hash;
        }

        private UInt128 OfParts(Ltl formula) => formula switch
        {
            Ltl.Condition condition => Of(condition.Value),
            Ltl.At at => All(at.Indices, index => (uint)index),
            Ltl.Not not => Of(not.Operand),
            Ltl.Next next => Of(next.Operand),
            Ltl.Always always => Of(always.Operand),
            Ltl.Eventually eventually => Of(eventually.Operand),
            Ltl.And and => All(and.Operands, Of),
            Ltl.Or or => All(or.Operands, Of),
            Ltl.Implies implies => Combine(Of(implies.Left), Of(implies.Right)),
            Ltl.Iff iff => Combine(Of(iff.Left), Of(iff.Right)),
            Ltl.Until until => Combine(Of(until.Left), Of(until.Right)),
            Ltl.Unless unless => Combine(Of(unless.Left), Of(unless.Right)),
            Ltl.Release release => Combine(Of(release.Left), Of(release.Right)),
            _ => throw new ArgumentOutOfRangeException(nameof(formula)),
        };
    }
}

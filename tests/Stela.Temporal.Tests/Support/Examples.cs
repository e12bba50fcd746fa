using Stela.Games;
using Stela.Logic;
using static Stela.Logic.Expr;

namespace Stela.Temporal.Tests;

/// <summary>Specifications of a chosen size.</summary>
internal static class Examples
{
    public static Ltl Is(Expr condition) => new Ltl.Condition(condition);

    public static Ltl Recurs(Expr condition) => new Ltl.Always(new Ltl.Eventually(Is(condition)));

    public static Ltl Response(Expr request, Expr answer) =>
        new Ltl.Always(new Ltl.Implies(Is(request), new Ltl.Eventually(Is(answer))));

    /// <summary>Each guarantee stands on the line of its index.</summary>
    public static Specification Guaranteeing(Game game, params IEnumerable<Ltl> guarantees) =>
        new(game, [new([], [.. guarantees.Select((formula, line) => new Requirement(formula, line))])]);

    public static Game Loop(Variable[] inputs, Variable[] variables, Dictionary<Variable, Expr> update) =>
        new(
            inputs,
            variables,
            [new("run", True, [new(True, [new(0, update)])], true)],
            0,
            True,
            new(ObjectiveKind.Safety, [1]));

    /// <summary>A game in which the environment spells any word.</summary>
    public static Game Words => Loop(RandomFormulas.Letters, [], []);

    /// <summary>Every request is granted in the end, and nothing is granted unasked.</summary>
    public static Specification Arbiter(int clients)
    {
        Variable[] requests = [.. Enumerable.Range(0, clients).Select(i => new Variable($"request[{i}]", Sort.Bool))];
        Variable[] pending = [.. Enumerable.Range(0, clients).Select(i => new Variable($"pending[{i}]", Sort.Bool))];
        var grant = new Variable("grant", Sort.Int);
        Expr Granted(int i) => Equal(Of(grant), Number(i));
        Expr Waiting(int i) => Or(Of(pending[i]), Of(requests[i]));
        var all = Enumerable.Range(0, clients).ToList();
        var game =
            Loop(requests, pending, all.ToDictionary(i => pending[i], i => And(Waiting(i), Not(Granted(i))))) with
            {
                Controls = [grant],
                ControlDomain = And(GreaterOrEqual(Of(grant), Number(-1)), Less(Of(grant), Number(clients))),
            };
        return Guaranteeing(
            game,
            new Ltl.And([.. all.Select(i => Response(Of(requests[i]), Granted(i)))]),
            new Ltl.And([.. all.Select(i => new Ltl.Always(Is(Implies(Granted(i), Waiting(i)))))]));
    }

    /// <summary>A walker on a line, with a guarantee about each of some positions.</summary>
    public static Specification Walker(int positions, Func<Expr, Ltl> guarantee)
    {
        var position = new Variable("position", Sort.Int);
        var step = new Variable("step", Sort.Int);
        var game = Loop([], [position], new() { [position] = Add(Of(position), Of(step)) }) with
        {
            Controls = [step],
            ControlDomain = LessOrEqual(Abs(Of(step)), Number(1)),
        };
        return Guaranteeing(
            game,
            Enumerable.Range(1, positions).Select(k => guarantee(Equal(Of(position), Number(k)))));
    }
}

using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// The checks of games whose transitions are relations. They may overlap, and need not cover every input.
/// </summary>
internal sealed class RelationalChecks(CheckContext context, CheckScope scope)
{
    private readonly Analysis _analysis = context.Analysis;
    private readonly CaseSplitter _splitter = new(new(context.Analysis.Model.Variables), context.Cancellation);
    private readonly Dictionary<Variable, Expr> _primed = context.Analysis.Model.Variables
        .ToDictionary(variable => variable, variable => Expr.Of(Specification.Primed(variable)));

    private bool _hasDeadEnd;

    public void Run()
    {
        var games = _analysis.File.Games;
        foreach (var game in games)
        {
            foreach (var location in game.Locations)
            {
                context.Decide(
                    location.Symbol.NameSpan,
                    "the transitions of this location",
                    () => CheckAlone(game, location));
            }
        }

        if (games.Count > 1 && !_hasDeadEnd && _analysis.Game is { } product)
        {
            CheckTogether(product);
        }

        if (scope == CheckScope.All)
        {
            RelationalReachability.Report(context);
        }
    }

    // Looks for a state in which no inputs and no next values make the condition true.
    private Witness? FindStuckState(Expr invariant, Expr canMove)
    {
        var stuck = new Fault(Expr.Not(canMove), [.. canMove.Variables().Except(_primed.Keys)]);
        return context.Find(invariant, stuck) is { } state ? Witness.Of(context, invariant, stuck, state) : null;
    }

    private void CheckAlone(RelationalGame game, RelationalLocation location)
    {
        Expr[] moves = [.. location.Edges.Select(edge => CanTake(edge, game.Locations[edge.Target]))];
        if (FindStuckState(location.Invariant, Expr.Or(moves)) is { } witness)
        {
            ReportDeadEnd(location.Symbol, witness, moves.Length == 0
                ? "No transition leaves this location, so a play could not go on. Add one, which may stay here."
                : $"No transition can be taken for any input, {witness.When}. Add one for this case.");
        }

        if (scope != CheckScope.All || !context.IsSatisfiable(location.Invariant))
        {
            return;
        }

        foreach (var (edge, move) in location.Edges.Zip(moves))
        {
            if (!context.IsSatisfiable(Expr.And(location.Invariant, move)))
            {
                string cause = context.IsSatisfiable(edge.Term)
                    ? "Its term contradicts the terms of its locations"
                    : "No values satisfy its term";
                string message = $"This transition is never taken. {cause}. Remove it, or correct the term.";
                context.Diagnostics.Add(new(DiagnosticCodes.DeadGuard, edge.HeadSpan, message)
                {
                    Fixes = [new("Remove the transition", [Edits.Remove(_analysis.Tree, edge.Node.Span)])],
                });
            }
        }
    }

    // The condition keeps only the next values that no equation gives.
    private Expr CanTake(RelationalEdge edge, RelationalLocation target)
    {
        var cases = _splitter.Split(Expr.And(edge.Term, target.Invariant.Substitute(_primed)));
        return Expr.Or(cases.Select(one => one.Guard).Distinct());
    }

    private void CheckTogether(Game product)
    {
        HashSet<int> reached = [product.Start];
        Queue<int> pending = new(reached);
        while (pending.TryDequeue(out int index))
        {
            var location = product.Locations[index];
            var bound = _analysis.Model.Locations[index];
            context.Decide(bound, "whether the games can move together", () =>
            {
                var moves = location.Rules.SelectMany(rule => rule.Choices.Select(choice => (
                    choice.Target,
                    Available: Expr.And(
                        rule.Guard,
                        product.Locations[choice.Target].Invariant.Substitute(choice.Update))))).ToList();
                foreach (var (target, available) in moves.Where(move => !reached.Contains(move.Target)))
                {
                    if (context.IsSatisfiable(Expr.And(location.Invariant, available)))
                    {
                        reached.Add(target);
                        pending.Enqueue(target);
                    }
                }

                if (FindStuckState(location.Invariant, Expr.Or(moves.Select(move => move.Available))) is { } witness)
                {
                    string message = $"At {Wording.Quote(location.Name)} the games have no move in common "
                        + "for any input, "
                        + $"{witness.When}. Add a transition for this case, or let their terms agree.";
                    ReportDeadEnd(bound.Symbol, witness, message);
                }
            });
        }
    }

    private void ReportDeadEnd(Symbol location, Witness witness, string message)
    {
        _hasDeadEnd = true;
        context.Diagnostics.Add(new(DiagnosticCodes.DeadEnd, location.NameSpan, message) { Witness = witness.Values });
    }
}

using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>
/// Plays a system that must lose, as well as it can: it takes the move that is furthest from the loss in the
/// environment's proof. Such a play shows why the game is lost, which a random one that blunders at once does not.
/// </summary>
internal sealed class Resistance(PlayedGame played, Position position)
{
    private const int MostBounds = 32;

    private static readonly Comparer<Rational[]> ByDistance =
        Comparer<Rational[]>.Create((first, second) => first.AsSpan().SequenceCompareTo(second));

    /// <summary>Returns a move of the played game. Of moves that are equally good, it is the first.</summary>
    /// <param name="starts">Values of the controls to begin the search with. The first leaves a choice.</param>
    /// <param name="legal">The condition under which controls leave a choice. Its constants are tried too.</param>
    public ConcreteMove Best(IEnumerable<Valuation> starts, Expr legal)
    {
        var best = BestOf(starts);
        foreach (var control in played.Game.Controls)
        {
            var controls = best.Controls;
            best = BestOf(Values(control, legal).Select(value => controls.With(control, value)).Prepend(controls));
        }

        return best;
    }

    /// <summary>The bounds that the condition puts on a control, and the values next to them.</summary>
    private static IEnumerable<Rational> Values(Variable control, Expr legal)
    {
        if (control.Sort == Sort.Bool)
        {
            return [0, 1];
        }

        List<Rational> bounds = [];
        var atom = Expr.Of(control);
        legal.Fold<Expr>((node, _) =>
        {
            if (node is { Sort: Sort.Bool, Operands: [{ Sort: not Sort.Bool } left, var right] })
            {
                var sum = LinearSum.Of(left) - LinearSum.Of(right);
                bounds.AddRange(sum[atom].IsZero ? [] : [-sum.Constant / sum[atom]]);
            }

            return node;
        });
        var step = control.Sort == Sort.Int ? 1 : new Rational(1, 16);
        return bounds.Select(bound => control.Sort == Sort.Int ? bound.Floor() : bound)
            .Distinct()
            .Take(MostBounds)
            .SelectMany(bound => (Rational[])[bound, bound - step, bound + step]);
    }

    /// <summary>By how much a condition holds. It is negative if the condition fails.</summary>
    private static Rational Margin(Expr condition, Valuation values)
    {
        var evaluator = new Evaluator(values);
        Rational Excess(Expr node) => evaluator.Value(node.Operands[0]) - evaluator.Value(node.Operands[1]);
        return condition.Fold<Rational>((node, margins) => node.Op switch
        {
            Op.Not => -margins[0],
            Op.And => margins.Min(),
            Op.Or => margins.Max(),
            Op.Less or Op.LessOrEqual => -Excess(node),
            Op.Greater or Op.GreaterOrEqual => Excess(node),
            _ => evaluator.Value(node).IsZero ? long.MinValue : long.MaxValue,
        });
    }

    private ConcreteMove BestOf(IEnumerable<Valuation> candidates) => candidates
        .SelectMany(controls => played.Game.Moves(position.State, position.Inputs, controls))
        .MaxBy(move => Distance(move.Next), ByDistance)!;

    /// <summary>
    /// The state's stage in each plan from the outermost, each followed by the rank if it is a loop. Last comes how
    /// near the state is to the edge of its stage.
    /// </summary>
    private Rational[] Distance(GameState state)
    {
        if (played.HasBrokenGuarantee(state.Location) || position.Solver.Decide(state, null) is not { } intent)
        {
            return [];
        }

        List<Rational> distance = [];
        foreach (var plan in intent.Plan.Stack.Reverse().Skip(1))
        {
            distance.Add(plan.StageInParent);
            distance.AddRange(plan.Owner is Certificates.LoopLayer loop ? [intent.Ghosts[loop.Ghost]] : []);
        }

        var values = state.Values.With(intent.Ghosts.Values);
        var states = intent.Plan.Parts[state.Location].First(part => part.Stage == intent.Stage).States;
        return [.. distance, intent.Stage, -Margin(states, values)];
    }
}

using Stela.Logic;

namespace Stela.Language;

/// <summary>Finds a state in which no inputs and no next values make a move possible.</summary>
internal sealed class StuckStates(CheckContext context) : IDisposable
{
    private const int MostVariables = 16;
    private const uint ShrinkingLimit = 200_000;

    private static readonly int[] SmallValues = [0, 1, -1, 2, -2];

    private readonly IReadOnlyList<Variable> _state = context.Analysis.Model.Variables;
    private SmtSession? _session;

    /// <summary>Call it only inside <see cref="CheckContext.Decide"/>.</summary>
    /// <param name="canMove">Every variable in it but the state variables is there to be picked.</param>
    public Witness? Find(Expr invariant, Expr canMove)
    {
        var stuck = Expr.Not(canMove);
        Variable[] picked = [.. canMove.Variables().Except(_state)];
        if (picked.Length == 0)
        {
            var state = context.Satisfy(Expr.And(invariant, stuck));
            return state is null ? null : Witness.Of(context, invariant, stuck, state);
        }

        _session ??= new(context.Cancellation);
        var answer = _session.CheckForAll(invariant, picked, stuck);
        if (answer.Model is not { } found)
        {
            return answer.Status == Satisfiability.Unknown ? throw new UndecidedCheckException() : null;
        }

        // The variables get small values one by one, as far as the state stays stuck.
        Variable[] read = [.. _state.Intersect(Expr.And(invariant, stuck).Variables())];
        var settled = invariant;
        foreach (var variable in read.Take(MostVariables))
        {
            foreach (int value in SmallValues.Take(variable.Sort == Sort.Bool ? 2 : SmallValues.Length))
            {
                var tried = Expr.And(settled, Expr.Equal(Expr.Of(variable), Expr.Constant(variable.Sort, value)));
                if (_session.CheckForAll(tried, picked, stuck, ShrinkingLimit).Model is { } smaller)
                {
                    settled = tried;
                    found = smaller;
                    break;
                }
            }
        }

        return new(read, found);
    }

    public void Dispose() => _session?.Dispose();
}

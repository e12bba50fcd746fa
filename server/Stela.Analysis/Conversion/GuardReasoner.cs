using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>Answers a writer's questions. Z3 is loaded at the first one that needs it.</summary>
internal sealed class GuardReasoner(CancellationToken cancellation) : IGuardReasoner, IDisposable
{
    private readonly GuardShortener _shortener = new();
    private SmtSession? _session;

    public bool IsImpossible(Expr condition)
    {
        if (condition.IsConstant)
        {
            return condition.IsFalse;
        }

        _session ??= new(cancellation);
        return _session.Check(condition).Status == Satisfiability.Unsatisfiable;
    }

    public Expr? Exists(IReadOnlyList<Variable> variables, Expr condition)
    {
        const long MostQueries = 20_000;
        if (!condition.Variables().Intersect(variables).Any())
        {
            return condition;
        }

        using var reasoner = new Reasoner();
        reasoner.Table.Cancellation = cancellation;
        using var limit = reasoner.Budget.Limit(MostQueries);
        try
        {
            var formula = new Lowering(reasoner.Table).ToFormula(condition);
            return new Raising()
                .ToExpr(reasoner.Projector.Exists([.. variables.Select(reasoner.Table.VarOf)], formula));
        }
        catch (UndecidedException)
        {
            return null;
        }
    }

    public Expr Shorten(Expr guard) => _shortener.Shorten(guard);

    public void Dispose() => _session?.Dispose();
}

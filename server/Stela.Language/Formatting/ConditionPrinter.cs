using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting;

internal sealed record NamedExpr(string Name, Expr Value);

/// <summary>Words the regions of one game.</summary>
internal sealed class ConditionPrinter(Game game, IReadOnlyList<NamedExpr> definitions, CancellationToken cancellation = default) : IDisposable
{
    public string Print(Expr formula, Expr given) =>
        definitions.FirstOrDefault(d => d.Value.Equals(formula)) is { } named ? ExprPrinter.Name(named.Name) : ExprPrinter.Print(Simplify(formula, given));

    public Expr Simplify(Expr formula, Expr given) => formula.Equals(given) && game.Locations.Count > 0 ? Expr.True : formula;

    public Hint Describe(int location, Expr system, Expr environment, bool isComplete)
    {
        var invariant = game.Locations[location].Invariant;
        if (isComplete && (system.IsFalse || environment.IsFalse))
        {
            return environment.IsFalse ? new("system wins", "true") : new("system loses", "false");
        }

        string wins = Print(system, invariant);
        return new(isComplete ? "system wins iff " + wins
            : !system.IsFalse ? "system wins if " + wins
            : !environment.IsFalse ? "system loses if " + Print(environment, invariant)
            : "undecided", wins);
    }

    public void Dispose() => _ = cancellation;
}

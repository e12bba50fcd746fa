using Stela.Logic;

namespace Stela.Diagnosis;

internal static class StartStates
{
    /// <summary>Whether some state meets the condition, or null if that could not be decided.</summary>
    public static bool? Exist(Expr condition, CancellationToken cancellation)
    {
        using var prover = new Prover();
        prover.Table.Cancellation = cancellation;
        try
        {
            return prover.IsSatisfiable(new Lowering(prover.Table).ToFormula(condition));
        }
        catch (Exception error) when (error is UndecidedException or OperationCanceledException)
        {
            return null;
        }
    }
}

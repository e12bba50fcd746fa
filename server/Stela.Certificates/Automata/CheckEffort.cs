using System.Runtime.CompilerServices;

namespace Stela.Certificates;

/// <summary>Counts the steps of the checks on automata, so that they end on any input.</summary>
internal sealed class CheckEffort(CancellationToken cancellation)
{
    private const long MaxSteps = 50_000_000;

    private long _steps;

    public void Spend(int steps)
    {
        cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        _steps += steps;
        if (_steps > MaxSteps)
        {
            throw new CertificateException(
                new(VerificationStatus.Undecided, "The automata are too large to check.", AutomataChecker.Meaning));
        }
    }
}

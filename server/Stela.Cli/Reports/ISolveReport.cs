using Stela.Solver;

namespace Stela.Cli;

/// <summary>A form of the output of <c>solve</c>.</summary>
internal interface ISolveReport
{
    /// <summary>There is a verdict, and the solver may be going on.</summary>
    void Announce(Verdict verdict)
    {
    }

    /// <param name="solution">Null if the file did not get as far as the solver.</param>
    void Write(CheckedFile source, Solution? solution, Supervisor supervisor);
}

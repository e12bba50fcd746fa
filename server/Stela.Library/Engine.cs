using System.Runtime.InteropServices;
using Stela.Language;
using Stela.Logic;

namespace Stela.Library;

/// <summary>The way from a caller's thread into the internal projects.</summary>
internal static class Engine
{
    // A .NET string holds about a billion characters, and the printer needs several copies.
    private const long LongestFormula = 64_000_000;

    /// <summary>
    /// Runs the work on a large stack and waits. A missing Z3 becomes an exception that callers can name.
    /// </summary>
    public static T Run<T>(Func<T> work)
    {
        try
        {
            Z3Library.RequireX64(RuntimeInformation.ProcessArchitecture);
            return LargeStack.Run(work);
        }
        catch (Z3MissingException missing)
        {
            throw new DllNotFoundException(missing.Message);
        }
    }

    /// <summary>
    /// For frequent work that changes nothing before it ends. It gets a thread only if the caller's stack is too small.
    /// </summary>
    public static T Evaluate<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InsufficientExecutionStackException)
        {
            return Run(work);
        }
    }

    /// <exception cref="InvalidOperationException">The text would exhaust the memory.</exception>
    public static string PrintSmtLib(Expr formula) => Evaluate(() => WrittenSize.Of(formula) <= LongestFormula
        ? SmtLib.Print(formula)
        : throw new InvalidOperationException(
            $"Written out, the formula would have over {Wording.Number((int)LongestFormula)} characters."
            + " SystemWins and ToCertificate do not need to write it out."));
}

using Stela.Logic;

namespace Stela.Strategies;

/// <summary>How a C controller holds real numbers.</summary>
internal enum CReals
{
    /// <summary>As fractions of two <c>int64_t</c>, which are never rounded but can overflow.</summary>
    Exact,

    /// <summary>As <c>double</c>, which is rounded.</summary>
    Double,
}

/// <param name="Name">Any text. It becomes the prefix of the C names.</param>
/// <param name="Print">Prints an expression as the user would write it, for comments and warnings.</param>
internal sealed record COptions(string Name, Func<Expr, string> Print)
{
    public CReals Reals { get; init; }

    /// <summary>Prints a region, and may reword it. Without it, <see cref="Print"/> serves.</summary>
    public Func<Expr, string>? PrintCondition { get; init; }
}

/// <summary>A C file, and what its user should know before deploying it, as whole sentences.</summary>
internal sealed record CExport(string Text, IReadOnlyList<string> Warnings);

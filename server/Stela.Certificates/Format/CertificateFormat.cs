using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>The words and limits of the JSON format, which docs/certificates.md describes. Stored certificates depend on them.</summary>
internal static class CertificateFormat
{
    public const string Signature = "stela-certificate";
    public const int Version = 1;
    public const int MaxLength = 256 << 20;
    public const int MaxJsonDepth = 1000;
    public const int MaxTermDepth = 2000;

    /// <summary>Tools that keep numbers as doubles leave integers up to this intact.</summary>
    public const long MaxPlainNumber = (1L << 53) - 1;

    public static string VerdictWord(Player? winner) => winner is null ? "unknown" : winner == Player.System ? "realizable" : "unrealizable";

    public static string Word(LayerOrigin origin) => origin switch
    {
        LayerOrigin.Cache => "cache",
        LayerOrigin.Pruning => "pruning",
        LayerOrigin.Invariant => "invariant",
        _ => "search",
    };
}

/// <summary>Ghosts have names of their own, apart from the game's.</summary>
internal static class Ghosts
{
    private static readonly string Prefix = Variable.Fresh("", Sort.Int).Name;

    public static string? NameOf(Variable variable) => variable.Name.StartsWith(Prefix, StringComparison.Ordinal) ? variable.Name[Prefix.Length..] : null;
}

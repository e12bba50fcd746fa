using Stela.Games;

namespace Stela.Certificates;

/// <summary>
/// The words and limits of the JSON format, which docs/certificates.md describes. Stored certificates depend on them.
/// </summary>
internal static class CertificateFormat
{
    public const string Signature = "stela-certificate";
    public const int FirstVersion = 1;
    public const int Version = 2;
    public const int MaxLength = 256 << 20;
    public const int MaxJsonDepth = 1000;
    public const int MaxTermDepth = 2000;

    /// <summary>Tools that keep numbers as doubles leave integers up to this intact.</summary>
    public const long MaxPlainNumber = (1L << 53) - 1;

    public static string VerdictWord(Player? winner) =>
        winner is null ? "unknown"
        : winner == Player.System ? "realizable"
        : "unrealizable";

    public static string Word(LayerOrigin origin) => origin switch
    {
        LayerOrigin.Cache => "cache",
        LayerOrigin.Pruning => "pruning",
        LayerOrigin.Invariant => "invariant",
        LayerOrigin.Forward => "forward",
        _ => "search",
    };
}

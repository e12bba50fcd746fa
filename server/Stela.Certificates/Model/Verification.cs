using Stela.Games;

namespace Stela.Certificates;

internal enum VerificationStatus
{
    Valid,

    /// <summary>An obligation is false.</summary>
    Refused,

    /// <summary>Z3 could not decide an obligation, or the check was stopped. This is not a pass.</summary>
    Undecided,

    /// <summary>The text is not a certificate of a known version, or uses names that the game lacks.</summary>
    Malformed,
}

/// <summary>The checker's answer.</summary>
/// <param name="Obligation">The kind of obligation that did not pass, as listed in docs/certificates.md.</param>
/// <param name="State">Values of the variables, inputs and ghosts for which it is false.</param>
internal sealed record Verification(
    VerificationStatus Status,
    string Message,
    string? Obligation = null,
    string? Location = null,
    IReadOnlyDictionary<string, string>? State = null)
{
    public bool IsValid => Status == VerificationStatus.Valid;

    /// <summary>How many obligations were proved.</summary>
    public int Obligations { get; init; }

    /// <summary>The verdict that a valid certificate proves, if it claims one.</summary>
    public Player? Winner { get; init; }

    public bool IsComplete { get; init; }
}

/// <summary>Ends reading or checking at the first fault.</summary>
internal sealed class CertificateException(Verification result) : Exception(result.Message)
{
    public Verification Result { get; } = result;
}

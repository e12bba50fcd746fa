using Stela.Games;

namespace Stela.Library;

/// <summary>The result of checking a certificate.</summary>
public sealed class Verification
{
    private readonly Certificates.Verification _result;

    internal Verification(Certificates.Verification result) => _result = result;

    /// <summary>Z3 proved every obligation. One that it could not decide makes this false.</summary>
    public bool IsValid => _result.IsValid;

    /// <summary>What was proved, or the obligation, location and state at which the proof fails.</summary>
    public string Message => _result.Message;

    /// <summary>The verdict that the certificate proves. A valid certificate of an unfinished run may prove none.</summary>
    public Verdict Verdict => !IsValid || _result.Winner is null ? Verdict.Unknown : _result.Winner == Player.System ? Verdict.Realizable : Verdict.Unrealizable;
}

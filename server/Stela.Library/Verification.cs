using Stela.Games;

namespace Stela.Library;

/// <summary>The result of checking a certificate.</summary>
public sealed class Verification
{
    private readonly Certificates.Verification _result;

    internal Verification(Certificates.Verification result)
    {
        _result = result;
        Z3Version = Logic.Z3Library.Version;
    }

    /// <summary>Z3 proved every obligation. One that it could not decide makes this false.</summary>
    public bool IsValid => _result.IsValid;

    /// <summary>What was proved, or the obligation, location and state at which the proof fails.</summary>
    public string Message => _result.Message;

    /// <summary>
    /// The verdict that the certificate proves. A valid certificate of an unfinished run may prove none.
    /// </summary>
    public Verdict Verdict => (IsValid, _result.Winner) switch
    {
        (true, Player.System) => Verdict.Realizable,
        (true, Player.Environment) => Verdict.Unrealizable,
        _ => Verdict.Unknown,
    };

    /// <summary>The version of the Z3 that the check trusted, as in <c>4.8.12</c>.</summary>
    public string Z3Version { get; }
}

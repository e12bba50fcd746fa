using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>
/// Checks what a certificate claims against the regions that <see cref="LayerChecker"/> finds proved.
/// </summary>
internal sealed class CertificateChecker
{
    private readonly Game _game;
    private readonly Certificate _certificate;
    private readonly ObligationProver _ofLayers;
    private readonly ObligationProver _ofClaims;

    private CertificateChecker(
        Game game,
        Certificate certificate,
        SmtSession smt,
        uint resourceLimit,
        CancellationToken cancellation)
    {
        _game = game;
        _certificate = certificate;
        _ofLayers = new(certificate.Product?.Game ?? game, smt, resourceLimit, cancellation);
        _ofClaims = new(game, smt, resourceLimit, cancellation);
    }

    public static Verification Verify(
        Specification specification,
        string json,
        CancellationToken cancellation = default) =>
        Verify(
            specification.Game,
            smt => CertificateReader.Read(specification, json, smt, cancellation),
            ObligationProver.DefaultResourceLimit,
            cancellation);

    /// <summary>
    /// Checks a certificate of a plain game. A product in it would be taken on trust, so it may not have one.
    /// </summary>
    public static Verification Verify(
        Game game,
        Certificate certificate,
        uint resourceLimit = ObligationProver.DefaultResourceLimit,
        CancellationToken cancellation = default) => certificate.Product is null
            ? Verify(game, _ => certificate, resourceLimit, cancellation)
            : throw new ArgumentException("A certificate with automata is checked from its text.", nameof(certificate));

    private static Verification Verify(
        Game game,
        Func<SmtSession, Certificate> read,
        uint resourceLimit,
        CancellationToken cancellation)
    {
        try
        {
            using var smt = new SmtSession(cancellation);
            return new CertificateChecker(game, read(smt), smt, resourceLimit, cancellation).Check();
        }
        catch (CertificateException fault)
        {
            return fault.Result;
        }
        catch (OperationCanceledException)
        {
            return new(VerificationStatus.Undecided, "The check was stopped before all obligations were proved.");
        }
        catch (InsufficientExecutionStackException)
        {
            return new(VerificationStatus.Undecided, "The certificate is nested too deeply to check.");
        }
    }

    private Verification Check()
    {
        CheckRegions(Player.System);
        CheckRegions(Player.Environment);
        CheckCompleteness();
        CheckVerdict();
        string verdict = _certificate.Winner switch
        {
            Player.System => "the game is realizable",
            Player.Environment => "the game is unrealizable",
            _ => "it claims no verdict",
        };
        string regions = _certificate.IsComplete ? "its regions cover every state" : "its regions are partial";
        return new(VerificationStatus.Valid, $"The certificate is valid: {verdict}, and {regions}.")
        {
            Obligations = _ofLayers.Proved + _ofClaims.Proved,
            Winner = _certificate.Winner,
            IsComplete = _certificate.IsComplete,
        };
    }

    private void CheckRegions(Player player)
    {
        var layers = new LayerChecker(_certificate.Product?.Game ?? _game, player, _certificate.Witnesses, _ofLayers);
        var proved = layers.ProvedRegion(_certificate.Proof.Of(player));
        for (int location = 0; location < _game.Locations.Count; location++)
        {
            string path = $"the {player.Name()}'s region";
            var claimed = _certificate.RegionOf(player)[location];
            _ofClaims.RequireScope(path, location, claimed, []);
            _ofClaims.Refute(
                new("region", path, location, "the claimed region holds a state that no layer proves"),
                Expr.And(claimed, Expr.Not(ProvedAtEntry(proved, location))));
        }
    }

    /// <summary>
    /// With formulas, a location's region is that of the product's state in which a play from there begins.
    /// </summary>
    private Expr ProvedAtEntry(Expr[] proved, int location) =>
        _certificate.Product is not { } product ? proved[location]
        : product.Entries[location] is not { } entry ? Expr.False
        : product.AtEntry(Expr.And(product.Game.Locations[entry].Invariant, proved[entry]));

    private void CheckCompleteness()
    {
        for (int location = 0; _certificate.IsComplete && location < _game.Locations.Count; location++)
        {
            _ofClaims.Refute(
                new("complete", "the regions", location, "a state is in neither region"),
                Expr.Not(Expr.Or(_certificate.System[location], _certificate.Environment[location])));
        }
    }

    private void CheckVerdict()
    {
        if (_certificate.Winner == Player.System)
        {
            _ofClaims.Refute(
                new("verdict", "the regions", _game.Start, "a start state is outside the system's region"),
                Expr.And(_game.StartCondition, Expr.Not(_certificate.System[_game.Start])));
        }
        else if (_certificate.Winner == Player.Environment)
        {
            _ofClaims.Exhibit(
                new("verdict", "the regions", _game.Start, "no start state is in the environment's region"),
                Expr.And(_game.StartCondition, _certificate.Environment[_game.Start]));
        }
    }
}

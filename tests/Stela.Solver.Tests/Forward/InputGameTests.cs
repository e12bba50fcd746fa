using Stela.Certificates;
using Stela.Games;
using Stela.Logic;
using Stela.Solver.Forward;
using Stela.Testing;

namespace Stela.Solver.Tests.Forward;

public class InputGameTests
{
    [Theory]
    [InlineData("assume always eventually a  assume always eventually !a", true)]
    [InlineData("assume always eventually n == 2", true)]
    [InlineData("assume always eventually (a && u)", false)]
    [InlineData("assume always eventually (a && x == 0)", false)]
    public void A_broken_guarantee_is_settled_only_if_the_inputs_alone_keep_the_assumptions(string assumed, bool isSettled)
    {
        var game = ForwardRun.GameOf($$"""
            input a: bool
            input n: int in 0..3
            control u: bool
            var x: int
            start run where x == 0
            {{assumed}}
            guarantee always x < 5
            guarantee always eventually u
            location run { -> run { x := x + 1 } | run { x := 0 } }
            """);
        Assert.Equal(isSettled, NewlySettled(game) > 0);
    }

    [Fact]
    public void What_it_settles_in_random_games_passes_the_checker() =>
        Assert.NotEqual(0, TestBudget.Seeds(150).Sum(seed => NewlySettled(RandomGames.Finite(seed))));

    private static int NewlySettled(Game game)
    {
        var compiled = new CompiledGame(game, default);
        Expr[] region = [.. compiled.Winners.Select(winner => Expr.Bool(winner == Player.Environment))];
        Expr[] nothing = [.. region.Select(_ => Expr.False)];
        var proof = new Proof([], compiled.ProofOfWinners(Player.Environment));
        var verification = CertificateChecker.Verify(game, new Certificate(null, false, nothing, region, proof));
        Assert.True(verification.IsValid, verification.Message);
        return compiled.Winners.Zip(SettledLocations.Of(game)).Count(pair => pair.First != pair.Second);
    }
}

using Stela.Solver.Forward;

namespace Stela.Solver.Tests.Forward;

public class LinearDynamicsTests
{
    private const string Vehicle = """
        input wind: real in -1..1
        control push: real in -2..2
        var place, speed: real
        start run
        win never crashed
        location run {
          when place > 9 -> crashed
          otherwise -> run { place := place + 0.1 * speed, speed := min(5, 0.8 * speed + push + 0.5 * wind) }
        }
        location crashed { -> crashed }
        """;

    private const string Vessel = """
        input loss: real in 0..0.2
        var wall, core: real
        start run
        win never spoilt
        location run {
          when core > 90 -> spoilt
          otherwise ->
            | run { wall := 0.9 * wall + 0.1 * core + 1, core := 0.95 * core + 0.05 * wall - loss }
            | run { wall := 0.9 * wall + 0.1 * core, core := 0.95 * core + 0.05 * wall - loss }
        }
        location spoilt { -> spoilt }
        """;

    [Fact]
    public void The_mode_of_a_vehicle_with_drag_is_where_it_would_stop() =>
        Assert.Equal([1, 0.5], Assert.Single(DynamicsOf(Vehicle).NormalModes).Weights);

    [Fact]
    public void Two_bodies_that_exchange_heat_have_their_total_and_their_difference() =>
        Assert.Equal([[0.5, 1], [1, -1]], DynamicsOf(Vessel).NormalModes.Select(mode => mode.Weights));

    [Fact]
    public void Feedforward_cancels_the_disturbance()
    {
        var game = new CompiledGame(ForwardRun.GameOf(Vehicle), default);
        var push = new LinearDynamics(game).Feedforward(game.SlotOf(game.Game.Controls[0]));
        var wind = Logic.Expr.Of(game.Game.Inputs[0]);
        Assert.Equal(new Logic.Rational(-1, 2) * Logic.LinearSum.Of(wind), Logic.LinearSum.Of(push!));
    }

    [Fact]
    public void At_rest_the_wall_is_as_much_warmer_as_the_mean_loss_needs()
    {
        double[] state = DynamicsOf(Vessel).Equilibrium([0, 0], slot: 1, value: 80);
        Assert.Equal([82, 80], state.Select(value => Math.Round(value, 9)));
    }

    private static LinearDynamics DynamicsOf(string text) => new(new CompiledGame(ForwardRun.GameOf(text), default));
}

using Stela.Logic;

namespace Stela.Games.Tests;

public sealed class ArenaTests : IDisposable
{
    private static readonly Variable Count = new("n", Sort.Int);
    private static readonly Expr N = Expr.Of(Count);

    private readonly Reasoner _reasoner = new();

    public void Dispose() => _reasoner.Dispose();

    [Fact]
    public void Overlapping_guards_add_their_choices_and_a_gap_leaves_none()
    {
        var game = GameOf(
            [new(Expr.GreaterOrEqual(N, Expr.Number(0)), [Go(1)]), new(Expr.GreaterOrEqual(N, Expr.Number(5)), [Go(2)])],
            [new(Expr.True, [Go(1)])],
            [new(Expr.True, [Go(2)])]);
        var arena = new LoweredGame(game, _reasoner).Arena;
        string Forcing(Player player, int goal) => _reasoner.Joiner
            .Of(arena.EnforceablePredecessor(player, 0, target => _reasoner.Table.Constant(target == goal)), _reasoner.Table.True).Formula.ToString();

        Assert.Equal("(>= n 0)", Forcing(Player.System, 1));
        Assert.Equal("(>= n 5)", Forcing(Player.System, 2));
        Assert.Equal("(<= n 4)", Forcing(Player.Environment, 1));
    }

    [Theory]
    [InlineData(2, 7, true)]
    [InlineData(2, 8, false)]
    [InlineData(1, -1, true)]
    [InlineData(1, 1000000, false)]
    public void A_location_is_unreachable_only_if_an_invariant_says_so(int step, int door, bool isUnreachable)
    {
        var atDoor = Expr.Equal(N, Expr.Number(door));
        var game = GameOf([new(atDoor, [Go(1)]), new(Expr.Not(atDoor), [Go(0, step)])], [new(Expr.True, [Go(1)])]);

        Assert.Equal(isUnreachable, Reachability.ProvenUnreachable(game, default).Contains(1));
    }

    [Fact]
    public void Components_come_after_those_that_they_lead_to()
    {
        var game = GameOf([new(Expr.True, [Go(1), Go(3)])], [new(Expr.True, [Go(2)])], [new(Expr.True, [Go(1), Go(3)])], [new(Expr.True, [Go(3)])]);

        Assert.Equal([[3], [1, 2], [0]], Components.BottomUp(new LoweredGame(game, _reasoner).Arena, [0, 1, 2, 3]));
    }

    private static Choice Go(int target, int step = 0) => new(target, new Dictionary<Variable, Expr> { [Count] = Expr.Add(N, Expr.Number(step)) });

    private static Game GameOf(params Rule[][] locations) => new(
        [],
        [Count],
        [.. locations.Select((rules, i) => new Location($"l{i}", Expr.True, rules))],
        0,
        Expr.Equal(N, Expr.Number(0)),
        new(ObjectiveKind.Safety, [.. locations.Select(_ => 1)]));
}

using Stela.Games;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Strategies;
using Stela.Testing;

namespace Stela.Solver.Tests.Strategies;

/// <summary>A game with its solution and proof.</summary>
internal sealed record Solved(Game Game, Solution Solution)
{
    public static Solved Of(string text) => Of(TestGames.Parse(text));

    public static Solved Of(Game game)
    {
        using var solver = new GameSolver();
        return new(game, solver.Solve(game, new() { WantProof = true, QueryLimit = 200_000 }));
    }

    public Strategy Strategy(Player player) => new(Game, Solution.Proof!, player);

    public PlaySession Session() => new(Game, Solution, term => ExprPrinter.Print(term));

    public string Controller(string name = "game") => CController.Write(Game, Solution, name, term => ExprPrinter.Print(term));

    /// <summary>Values for the variables, in their order.</summary>
    public Valuation Values(params Rational[] values) => new(Game.Variables.Zip(values, KeyValuePair.Create));

    public Valuation Inputs(params Rational[] values) => new(Game.Inputs.Zip(values, KeyValuePair.Create));
}

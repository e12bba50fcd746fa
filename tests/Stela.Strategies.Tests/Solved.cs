using Stela.Games;
using Stela.Language.Formatting;
using Stela.Logic;
using Stela.Solver;
using Stela.Testing;

namespace Stela.Strategies.Tests;

/// <summary>A specification with its solution and proof.</summary>
internal sealed record Solved(Specification Specification, Solution Solution)
{
    public Game Game => Specification.Game;

    public static Solved Of(string text) => Of(TestGames.Analyse(text).Specification!);

    public static Solved Of(Specification specification, bool verdictOnly = false)
    {
        using var solver = new SpecificationSolver();
        var options = new SolveOptions { WantProof = true, QueryLimit = 200_000, Jobs = 1, VerdictOnly = verdictOnly };
        return new(specification, solver.Solve(specification, options));
    }

    public Strategy Strategy(Player player) => new PlayedGame(Specification, Solution).StrategyOf(player, default);

    public PlaySession Session() => new(Specification, Solution, term => ExprPrinter.Print(term));

    public CExport Export(string name = "game", CReals reals = CReals.Exact) =>
        CController.Export(Specification, Solution, new(name, term => ExprPrinter.Print(term)) { Reals = reals });

    public string Controller(string name = "game") => Export(name).Text;

    /// <summary>Values for the variables, in their order.</summary>
    public Valuation Values(params Rational[] values) => new(Game.Variables.Zip(values, KeyValuePair.Create));

    public Valuation Inputs(params Rational[] values) => new(Game.Inputs.Zip(values, KeyValuePair.Create));
}

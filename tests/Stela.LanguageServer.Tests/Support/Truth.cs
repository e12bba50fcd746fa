using Stela.Games;
using Stela.Language;
using Stela.Logic;
using Stela.Solver;

namespace Stela.LanguageServer.Tests;

/// <summary>What a fresh solver says of a text, to hold the server's claims against.</summary>
internal sealed class Truth
{
    private readonly Dictionary<string, (Game Game, Solution Solution)?> _solved = [];

    public int HintsChecked { get; private set; }

    public int VerdictsChecked { get; private set; }

    public void CheckVerdict(string text, string verdict)
    {
        Assert.Equal((text, Solve(text)?.Solution.Verdict.InCamelCase()), (text, verdict));
        VerdictsChecked++;
    }

    /// <summary>A hint that is exact and not marked as outdated must be the region of this very text.</summary>
    public void CheckHint(string text, string location, string hint)
    {
        string? condition = hint switch
        {
            "system wins" => "true",
            "system loses" => "false",
            _ => hint.Split("system wins iff ") is ["", var exact] ? exact : null,
        };
        if (condition is null)
        {
            return;
        }

        var solved = Solve(text);
        Assert.True(solved?.Solution.IsComplete, $"'{hint}' is shown for:\n{text}");
        var (game, solution) = solved!.Value;
        int index = game.Locations.ToList().FindIndex(candidate => candidate.Name == location);
        Assert.True(
            Testing.Formulas.Equivalent(
                Parse(condition, game),
                solution.Locations[index].System,
                game.Locations[index].Invariant),
            $"'{hint}' at {location} is wrong for:\n{text}");
        HintsChecked++;
    }

    private static Expr Parse(string condition, Game game)
    {
        string variables = string.Concat(
            game.Variables.Select(variable => $"var {Names.Quote(variable.Name)}: {variable.Sort.InCamelCase()} "));
        return Analysis.Of(
            $"{variables} start l where {condition} win always l location l {{ -> l }}",
            GameFormat.Stela).Game!.StartCondition;
    }

    private (Game Game, Solution Solution)? Solve(string text)
    {
        if (!_solved.TryGetValue(text, out var known))
        {
            var analysis = Analysis.Of(text, FormatDetection.Detect(null, text));
            using var solver = new GameSolver();
            bool isValid = !GameChecker.Diagnose(analysis, CheckScope.Errors).Any(diagnostic => diagnostic.IsError);
            _solved[text] = known = isValid ? (analysis.Game!, solver.Solve(analysis.Game!, new())) : null;
        }

        return known;
    }
}

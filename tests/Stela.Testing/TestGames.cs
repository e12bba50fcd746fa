using Stela.Games;
using Stela.Language;
using Stela.Logic;

namespace Stela.Testing;

/// <summary>Reads games that must have no errors, the ones that only Z3 finds included.</summary>
internal static class TestGames
{
    public static Game Parse(string text) => Analyse(text).Game!;

    public static Game Load(string path) => Analyse(File.ReadAllText(path), path).Game!;

    /// <summary>Reads a condition in SMT-LIB, as the guard of an <c>.rpg</c> game.</summary>
    public static Expr Term(string term, IEnumerable<Variable> variables) =>
        Parse($"type Reach {string.Join(' ', variables.Select(v => $"output {v.Name} {v.Sort}"))} loc a 0 loc b 1 init a trans a if {term} then b else a trans b b")
            .Locations[0].Rules[0].Guard;

    public static Analysis Analyse(string text, string? path = null)
    {
        var analysis = Analysis.Of(text, FormatDetection.Detect(path, text));
        return GameChecker.Diagnose(analysis, CheckScope.Errors).FirstOrDefault(diagnostic => diagnostic.IsError) is { } error
            ? throw new InvalidDataException($"Line {analysis.Source.PositionAt(error.Span.Start).Line + 1}: {error.Message}\n{path ?? text}")
            : analysis;
    }
}

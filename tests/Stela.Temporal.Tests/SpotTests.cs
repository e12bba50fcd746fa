using System.Diagnostics;
using System.Text;
using CsCheck;
using Stela.Games;
using Stela.Logic;
using Stela.Solver;
using Stela.Testing;

namespace Stela.Temporal.Tests;

/// <summary>
/// Compares the parity automata of whole specifications with Spot's translation. See compare-with-spot.sh.
/// </summary>
public class SpotTests
{
    private static string? Programs => Environment.GetEnvironmentVariable("STELA_SPOT");

    [SpotFact]
    public void Random_formulas_have_the_language_that_Spot_gives_them() =>
        RandomFormulas.UpTo(RandomFormulas.Letter, 8).ForAll(200, RandomFormulas.Print, formula =>
            Assert.True(Agree(Examples.Guaranteeing(Examples.Words, formula), formula)));

    [SpotFact]
    public void Random_contracts_have_the_language_that_Spot_gives_them() =>
        RandomFormulas.Contracts(RandomFormulas.Letter).ForAll(
        100,
        contracts => RandomFormulas.Print(RandomFormulas.Whole(contracts)),
        contracts => Assert.True(Agree(new(Examples.Words, contracts), RandomFormulas.Whole(contracts))));

    [SpotFact]
    public void The_comparison_tells_until_from_unless()
    {
        Ltl[] letters = [.. RandomFormulas.Letters.Select(letter => Examples.Is(Expr.Of(letter)))];
        var strong = new Ltl.Until(letters[0], letters[1]);
        var weak = new Ltl.Unless(letters[0], letters[1]);

        Assert.False(Agree(Examples.Guaranteeing(Examples.Words, strong), weak));
        Assert.False(Agree(Examples.Guaranteeing(Examples.Words, weak), strong));
    }

    private static bool Agree(Specification specification, Ltl formula)
    {
        using var folder = new TemporaryFolder();
        string ours = Path.Combine(folder.Path, "ours.hoa");
        File.WriteAllText(
            ours,
            Hoa(ProductConstruction.Build(specification, isStartOnly: true, default, StatePlacement.Locations).Game));
        string Count(Ltl language, string relation)
        {
            string theirs = Run("ltl2tgba", "", "--low", "-f", RandomFormulas.Print(language));
            return Run("autfilt", theirs, "--count", $"--{relation}={ours}").Trim();
        }

        return Count(formula, "included-in") == "1" && Count(new Ltl.Not(formula), "intersect") == "0";
    }

    /// <summary>The product with the game that spells any word, in the Hanoi Omega-Automata format.</summary>
    private static string Hoa(Game product)
    {
        int Colour(int location) =>
            product.Objective.DecidedFor(location) is null ? product.Objective.Colour(location) : 1;
        int colours = Enumerable.Range(0, product.Locations.Count).Max(Colour) + 1;
        string acceptance = Enumerable.Range(0, colours).Aggregate("f", (lower, colour) =>
            colour % 2 == 0 ? $"Inf({colour}) | ({lower})" : $"Fin({colour}) & ({lower})");
        var text = new StringBuilder(
            $"HOA: v1 Start: 0 AP: 3 \"a\" \"b\" \"c\" Acceptance: {colours} {acceptance} --BODY--\n");
        foreach (var (index, location) in product.Locations.Index())
        {
            var edges = location.Rules.Select(rule => $"[{Label(rule.Guard)}] {rule.Choices.Single().Target}");
            text.AppendJoin('\n', [$"State: {index} {{{Colour(index)}}}", .. edges, ""]);
        }

        return text.Append("--END--\n").ToString();
    }

    private static string Label(Expr guard) => guard.Fold<string>((node, operands) => node.Op switch
    {
        Op.Constant => node.IsTrue ? "t" : "f",
        Op.Variable => $"{Array.IndexOf(RandomFormulas.Letters, node.Variable)}",
        Op.Not => $"!{operands[0]}",
        _ => $"({string.Join(node.Op == Op.And ? " & " : " | ", operands)})",
    });

    private static string Run(string program, string input, params string[] arguments)
    {
        var start = new ProcessStartInfo(Path.Combine(Programs!, program), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        using var process = Process.Start(start)!;
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();

        // The status 1 only says that nothing matched.
        Assert.InRange(process.ExitCode, 0, 1);
        return output;
    }

    private sealed class SpotFactAttribute : FactAttribute
    {
        public SpotFactAttribute() =>
            Skip = Programs is null ? "STELA_SPOT does not name the folder of Spot's programs." : null;
    }
}

using Stela.Games;
using Stela.Language;
using Stela.Language.Formatting;
using Stela.Logic;

namespace Stela.Testing;

/// <summary>Writes a generated game as <c>.stela</c>, to feed it to the reader or to show it when a test fails.</summary>
internal static class GameText
{
    public static string Print(Game game)
    {
        string Name(int location) => Names.Quote(game.Locations[location].Name);
        string Choice(Choice choice) => Name(choice.Target) + (choice.Update.Count == 0 ? ""
            : $" {{ {string.Join(", ", choice.Update.Select(pair => $"{Names.Quote(pair.Key.Name)} := {ExprPrinter.Print(pair.Value)}"))} }}");

        List<string> lines =
        [
            .. Declare("input", game.Inputs, game.InputDomain),
            .. Declare("control", game.Controls, game.ControlDomain),
            .. Declare("var", game.Variables, Expr.True),
        ];
        if (game.InputsNeedMove)
        {
            lines.Add("// The environment may pick only inputs that leave the system a choice.");
        }

        lines.Add($"start {Name(game.Start)}{Where(game.StartCondition)}");
        lines.Add($"win {Objective(game.Objective, Name)}");
        foreach (var (index, location) in game.Locations.Index())
        {
            lines.Add($"location {Name(index)}{Where(location.Invariant)} {{");
            lines.AddRange(location.Rules.Select(rule => $"  when {ExprPrinter.Print(rule.Guard)} -> {string.Join(" | ", rule.Choices.Select(Choice))}"));
            lines.Add("}");
        }

        return string.Join('\n', lines) + "\n";
    }

    /// <summary>The last declaration states the domain of all. With none, a Boolean is declared to hold it.</summary>
    private static IEnumerable<string> Declare(string keyword, IReadOnlyList<Variable> variables, Expr domain)
    {
        var all = variables.Count == 0 && !domain.IsTrue ? [new Variable($"no {keyword}", Sort.Bool)] : variables;
        return all.Select((variable, index) =>
            $"{keyword} {Names.Quote(variable.Name)}: {variable.Sort.Name()}{(index == all.Count - 1 ? Where(domain) : "")}");
    }

    private static string Where(Expr condition) => condition.IsTrue ? "" : " where " + ExprPrinter.Print(condition);

    private static string Objective(Objective objective, Func<int, string> name)
    {
        string marked = string.Join(", ", objective.Marks.Index().Where(mark => mark.Item > 0).Select(mark => name(mark.Index)));
        return objective.Kind switch
        {
            ObjectiveKind.Reachability => "eventually " + marked,
            ObjectiveKind.Safety => "always " + marked,
            ObjectiveKind.Buechi => "always eventually " + marked,
            ObjectiveKind.CoBuechi => "eventually always " + marked,
            _ => $"parity max even {{ {string.Join(", ", objective.Marks.Select((colour, index) => $"{name(index)}: {colour}"))} }}",
        };
    }
}

using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Finds the transitions that seem to forget a variable. That is likely if the same game sets the variable elsewhere,
/// no formula or <c>havoc</c> speaks of its next value, and its value matters where the transition leads.
/// </summary>
internal static class FreeNextValues
{
    public static void Report(
        IssyFile file,
        IssyLowering lowering,
        IReadOnlySet<Variable> havocked,
        DiagnosticBag diagnostics)
    {
        var live = lowering.Live;
        var inFormulas = LtlWalk.Variables(LtlWalk.Of(file.Blocks));
        var edges = lowering.Product.Tuples.SelectMany(tuple => tuple.Edges).ToList();
        var openEdges = edges.Where(edge => !IsSink(edge.Target)).ToList();
        OrderedDictionary<RelationalEdge, List<Variable>> forgotten = [];
        foreach (var variable in file.Variables.Where(variable => !havocked.Contains(variable)))
        {
            var primed = Specification.Primed(variable);
            int owner = inFormulas.Contains(primed) ? -1 : file.Games.ToList().FindIndex(game => Sets(game, primed));
            foreach (var edge in owner < 0 ? [] : openEdges.Where(edge => live.Matters(variable, edge.Target)))
            {
                if (edge.Cases.Any(one => !one.Solved.ContainsKey(primed) && !live.ReadBy(one).Contains(primed)))
                {
                    forgotten.TryAdd(edge.Parts[owner], []);
                    forgotten[edge.Parts[owner]].Add(variable);
                }
            }
        }

        foreach (var (edge, variables) in forgotten)
        {
            diagnostics.Add(Describe(edge, [.. variables.Distinct()]));
        }

        bool Sets(RelationalGame game, Variable primed) =>
            game.Locations.SelectMany(location => location.Edges).Any(edge => live.In(edge.Term).Contains(primed));
    }

    // Authors leave the values free on the way to a location that only loops, as the outcome is settled there.
    private static bool IsSink(LocationTuple tuple) =>
        tuple.Edges is [] || (tuple.Edges is [{ Cases.Count: 1 } loop] && loop.Target == tuple);

    private static Diagnostic Describe(RelationalEdge edge, List<Variable> variables)
    {
        const int MostNamed = 8;
        var mentioned = edge.Term.Variables();
        string[] absent =
            [.. variables.Where(one => !mentioned.Contains(Specification.Primed(one))).Select(one => one.Name)];
        string names = string.Join(", ", variables.Take(MostNamed).Select(variable => Wording.Quote(variable.Name)));
        string subject = absent.Length == variables.Count ? "This transition" : "In some case this transition";
        string more = variables.Count > MostNamed ? ", …" : "";
        string message = $"{subject} says nothing of the next value of {names}{more}, "
            + "so the system may pick any. If it should stay as it is, say so with 'keep'.";
        return new(DiagnosticCodes.FreeNextValue, edge.HeadSpan, message)
        {
            Fixes = absent.Length == 0 ? [] : [IssyFixes.Keep(edge, absent)],
        };
    }
}

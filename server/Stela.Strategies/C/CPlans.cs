using Stela.Certificates;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>
/// Writes the plans of a strategy as C: a function for each, which sorts a state into stages, and a table of all.
/// </summary>
internal sealed class CPlans(
    IReadOnlyList<Plan> plans,
    CNames names,
    CStorage storage,
    CExpressions code,
    Func<Expr, string> comment)
{
    private readonly Dictionary<Plan, int> _numbers = plans.Index().ToDictionary(pair => pair.Item, pair => pair.Index);

    private string WritableParameters => $"{names.Own("round")} *r, {names.Prefix}_state *s";

    public IEnumerable<string> Sections()
    {
        foreach (var plan in plans)
        {
            if (plan.Owner is LoopLayer loop)
            {
                yield return BeginLap(plan, loop);
            }

            yield return StageOf(plan);
        }

        yield return Table();
    }

    private string StageOf(Plan plan)
    {
        string Line(StagePart part)
        {
            string test = part.States.IsTrue ? "" : $"if ({code.Print(part.States)}) ";
            string stage = part.Stage == Plan.Goal ? names.OwnConstant("GOAL") : $"{part.Stage}";
            return $"{test}return {stage};"
                + (plan.SubPlans.TryGetValue(part.Stage, out var inner) ? $" /* by plan {_numbers[inner]} */" : "");
        }

        var cases = plan.Parts.Select(pair => (storage.PlaceLabel(pair.Key), pair.Value.Select(Line)));
        return CText.Function(
            $"Plan {_numbers[plan]}: {Purpose(plan)}.",
            $"int {names.Own($"plan{_numbers[plan]}")}({code.Parameters})",
            ["(void)r;", .. CText.Switch(storage.Place, cases), $"return {names.OwnConstant("NOWHERE")};"]);
    }

    private string Purpose(Plan plan)
    {
        if (plan.Owner is not LoopLayer loop)
        {
            return plan.Owner is null
                ? "the whole winning region"
                : "come back to the locations of its goal, again and again";
        }

        var ranks = loop.Heads.Select(head => comment(head.Rank)).Distinct();
        return $"one lap of a loop, in which {string.Join(" or ", ranks)} falls by at least {loop.Decrease}";
    }

    private string BeginLap(Plan plan, LoopLayer loop)
    {
        var cases = loop.Heads.Select(head =>
            CText.Case(storage.PlaceLabel(head.Location), code.Assignment(loop.Ghost, head.Rank)));
        return CText.Function(
            null,
            $"void {names.Own($"begin{_numbers[plan]}")}({WritableParameters})",
            ["(void)r;", .. CText.Switch(storage.Place, cases)]);
    }

    private string Table()
    {
        string Row(Plan plan)
        {
            int parent = plan.Parent is null ? -1 : _numbers[plan.Parent];
            string begin = plan.Owner is LoopLayer ? names.Own($"begin{_numbers[plan]}") : "0";
            return $"{{{parent}, {plan.StageInParent}, {names.Own($"plan{_numbers[plan]}")}, {begin}}},";
        }

        string head = $$"""
            static const struct {
                int parent, stage; /* The plan and the stage that this one serves. */
                int (*stage_of)({{code.Parameters}});
                void (*begin_lap)({{WritableParameters}});
            } {{names.Own("plans")}}[{{names.OwnConstant("PLANS")}}] = {
            """;
        return CText.Block(head, plans.Select(Row), "};");
    }
}

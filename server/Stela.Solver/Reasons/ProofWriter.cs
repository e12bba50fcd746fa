using Stela.Certificates;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Writes reasons out as layers. Borrowed reasons become plain layers, so the checker needs no rule for them.
/// </summary>
internal sealed class ProofWriter(FormulaTable table, Raising raising)
{
    public List<Layer> Write(IReadOnlyList<Reason> reasons) =>
        Write(reasons, new(LayerOrigin.Search, [], l => l, null, _ => table.True));

    private List<Layer> Write(IReadOnlyList<Reason> reasons, BorrowedReason frame)
    {
        Expr States(int location, Formula states) =>
            raising.ToExpr(
                table.And(frame.Renaming?.Apply(states) ?? states, frame.Condition(frame.Location(location))));

        List<Layer> layers = [];
        foreach (var reason in reasons)
        {
            switch (reason)
            {
                case StepReason step:
                    layers.Add(
                        new StepLayer(frame.Location(step.Location), States(step.Location, step.States), frame.Origin));
                    break;
                case LoopReason loop:
                    var rank = loop.Rank.ToExpr(frame.Renaming);
                    LoopHead[] heads =
                    [
                        .. loop.Heads.Select((head, i) =>
                            new LoopHead(frame.Location(head), States(head, loop.States[i]), rank)),
                    ];
                    layers.Add(
                        new LoopLayer(
                            heads,
                            loop.Ghost.Variable,
                            loop.Decrease,
                            Write(loop.Body, frame),
                            frame.Origin));
                    break;
                case StayReason stay:
                    var states = stay.Locations
                        .Index()
                        .ToDictionary(at => frame.Location(at.Item), at => States(at.Item, stay.States[at.Index]));
                    layers.Add(new StayLayer(stay.Colour, states, Write(stay.Body, frame), frame.Origin));
                    break;
                case BorrowedReason inner:
                    // Only a cache entry renames, and none lies inside another, so the outer frame adds just its
                    // condition.
                    layers.AddRange(
                        Write(
                            inner.Reasons,
                            inner with { Condition = l => table.And(inner.Condition(l), frame.Condition(l)) }));
                    break;
            }
        }

        return layers;
    }
}

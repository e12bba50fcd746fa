using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Finds states and inputs after which the invariants leave the system no choice, whatever controls it picks.
/// </summary>
/// <param name="given">The location's invariant and the domains.</param>
internal sealed class DeadEndCheck(CheckContext context, BoundLocation location, Expr given)
{
    private const int FewVariables = 8;

    private HashSet<Expr>? _known;

    public void Run(List<GuardGroup> groups)
    {
        var available = groups.ConvertAll(Available);
        Expr? anyMove = null;
        foreach (var (group, hasChoice) in groups.Zip(available))
        {
            var stuck = Expr.And(group.Guard, Expr.Not(hasChoice));
            if (context.Satisfy(Expr.And(given, stuck)) is not { } found
                || !context.Diagnostics.Accepts(DiagnosticCodes.DeadEnd))
            {
                continue;
            }

            if (!context.ReadsControl(stuck))
            {
                string subject = group.Choices.Count() == 1 ? "The only choice" : "Every choice";
                var plain = Witness.Of(context, given, Narrowed(group, hasChoice, found) ?? stuck, found);
                string message = $"{subject} breaks the invariant of its target {plain.When}. "
                    + "Add a choice that keeps it, or narrow the guard.";
                Report(group, plain, message);
                continue;
            }

            // Other controls may lead to another rule, so all the rules count.
            anyMove ??= Expr.And(
                context.ControlDomain!,
                Expr.Or(groups.Zip(available, (other, choice) => Expr.And(other.Guard, choice))));
            var noMove = new Fault(Expr.Not(anyMove), context.Controls);
            if (context.Find(Expr.And(given, group.Guard), noMove) is { } state)
            {
                var witness = Witness.Of(
                    context,
                    Expr.And(location.Invariant!, context.InputDomain!),
                    noMove,
                    state,
                    alongWith: Expr.And(context.ControlDomain!, group.Guard));
                string message = "Whatever the controls, every choice breaks the invariant of its target "
                    + $"{witness.When}. Add a choice that keeps it, or widen a domain.";
                Report(group, witness, message);
                return;
            }
        }
    }

    // An update of an array can break its domain at any element, and a witness needs to show only one.
    private static Expr? Narrowed(GuardGroup group, Expr hasChoice, Valuation found)
    {
        if (hasChoice.Variables().Count <= FewVariables)
        {
            return null;
        }

        var values = new Evaluator(found);
        var broken = hasChoice.Flatten(Op.Or)
            .Select(choice => choice.Flatten(Op.And).First(part => !values.Holds(part)));
        return Expr.And(group.Guard, Expr.Not(Expr.Or(broken)));
    }

    // True also where an error hides a target or its invariant.
    private Expr Available(GuardGroup group)
    {
        List<Expr> available = [];
        foreach (var bound in group.Choices)
        {
            if (bound.Choice is not { } choice
                || context.Analysis.Model.Locations[choice.Target].Invariant is not { IsTrue: false } invariant)
            {
                return Expr.True;
            }

            // What holds here and is left alone holds there too.
            _known ??= [.. location.Invariant!.Flatten(Op.And)];
            available.Add(
                Expr.And(invariant.Substitute(choice.Update).Flatten(Op.And).Where(part => !_known.Contains(part))));
        }

        return Expr.Or(available);
    }

    private void Report(GuardGroup group, Witness witness, string message) =>
        context.Diagnostics.Add(
            new(DiagnosticCodes.DeadEnd, group.First.GuardSpan, message) { Witness = witness.Values });
}

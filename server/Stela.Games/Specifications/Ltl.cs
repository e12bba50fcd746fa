using Stela.Logic;

namespace Stela.Games;

/// <summary>A formula of linear temporal logic about the rounds of a play, as the user wrote it.</summary>
internal abstract record Ltl
{
    /// <summary>States an objective as a formula about locations.</summary>
    public static Ltl Of(Objective objective)
    {
        var marked = Locations(objective, mark => mark > 0);
        return objective.Kind switch
        {
            ObjectiveKind.Reachability => new Eventually(marked),
            ObjectiveKind.Safety => new Always(marked),
            ObjectiveKind.Buechi => new Always(new Eventually(marked)),
            ObjectiveKind.CoBuechi => new Eventually(new Always(marked)),
            _ => Parity(objective),
        };
    }

    // Nested from the highest colour inwards, which keeps the Zielonka tree a single path.
    private static Ltl Parity(Objective objective)
    {
        Ltl formula = new Condition(Expr.Bool(int.IsEvenInteger(objective.Marks.Min())));
        foreach (int colour in objective.Marks.Distinct().Order().Skip(1))
        {
            var recurs = new Always(new Eventually(Locations(objective, mark => mark == colour)));
            formula = int.IsEvenInteger(colour) ? new Or([recurs, formula]) : new And([new Not(recurs), formula]);
        }

        return formula;
    }

    private static At Locations(Objective objective, Func<int, bool> hasMark) =>
        new([.. Enumerable.Range(0, objective.Marks.Count).Where(location => hasMark(objective.Marks[location]))]);

    /// <summary>A condition on one round: its variables, inputs, controls and primed variables.</summary>
    internal sealed record Condition(Expr Value) : Ltl;

    /// <summary>The round starts at one of these locations.</summary>
    internal sealed record At(IReadOnlyList<int> Indices) : Ltl;

    internal sealed record Not(Ltl Operand) : Ltl;

    internal sealed record And(IReadOnlyList<Ltl> Operands) : Ltl;

    internal sealed record Or(IReadOnlyList<Ltl> Operands) : Ltl;

    internal sealed record Implies(Ltl Left, Ltl Right) : Ltl;

    internal sealed record Iff(Ltl Left, Ltl Right) : Ltl;

    internal sealed record Next(Ltl Operand) : Ltl;

    internal sealed record Always(Ltl Operand) : Ltl;

    internal sealed record Eventually(Ltl Operand) : Ltl;

    internal sealed record Until(Ltl Left, Ltl Right) : Ltl;

    /// <summary>Weak until: the left side may also hold for ever.</summary>
    internal sealed record Unless(Ltl Left, Ltl Right) : Ltl;

    /// <summary>The right side holds up to and including the first round in which the left side does.</summary>
    internal sealed record Release(Ltl Left, Ltl Right) : Ltl;
}

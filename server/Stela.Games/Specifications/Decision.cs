using Stela.Logic;

namespace Stela.Games;

/// <summary>The edges of one automaton state, as a decision tree. So every round takes exactly one of them.</summary>
internal abstract record Decision
{
    public static Decision Branch(int atom, Decision ifTrue, Decision ifFalse) =>
        ifTrue == ifFalse ? ifTrue : new Test(atom, ifTrue, ifFalse);

    public List<Edge> Edges()
    {
        List<Edge> edges = [];
        Stack<Decision> rest = new([this]);
        while (rest.TryPop(out var next))
        {
            if (next is Test test)
            {
                rest.Push(test.IfFalse);
                rest.Push(test.IfTrue);
            }
            else
            {
                edges.Add((Edge)next);
            }
        }

        return edges;
    }

    public Decision Select(Func<Edge, Edge> change) => this is Test test
        ? Branch(test.Atom, test.IfTrue.Select(change), test.IfFalse.Select(change))
        : change((Edge)this);

    /// <summary>The condition under which one of the chosen edges is taken.</summary>
    public Expr Label(Func<Edge, bool> isChosen, Func<int, Expr> atom) => this is Test test
        ? Cases(atom(test.Atom), test.IfTrue.Label(isChosen, atom), test.IfFalse.Label(isChosen, atom))
        : Expr.Bool(isChosen((Edge)this));

    /// <summary>An if-then-else over conditions, in and, or and not.</summary>
    public static Expr Cases(Expr condition, Expr then, Expr otherwise)
    {
        if (then.Equals(otherwise))
        {
            return then;
        }

        if (then.IsTrue || otherwise.IsTrue)
        {
            return then.IsTrue ? Expr.Or(condition, otherwise) : Expr.Or(Expr.Not(condition), then);
        }

        return Expr.Or(Expr.And(condition, then), Expr.And(Expr.Not(condition), otherwise));
    }

    internal sealed record Test(int Atom, Decision IfTrue, Decision IfFalse) : Decision;

    /// <param name="Marks">Bit <c>i</c> is set if the edge has mark <c>i</c>.</param>
    internal sealed record Edge(int Target, uint Marks = 0) : Decision
    {
        public bool Has(int mark) => ((Marks >> mark) & 1) != 0;
    }
}

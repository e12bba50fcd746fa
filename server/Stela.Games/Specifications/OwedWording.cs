using Stela.Logic;

namespace Stela.Games;

/// <summary>Puts what is still owed into the user's words.</summary>
/// <param name="print">Prints a condition. It gets a primed variable under the name <c>x'</c>.</param>
internal sealed class OwedWording(Game game, Func<Expr, string> print)
{
    // Formulas share their parts, so written out they can be far longer than anyone reads.
    private const int MaxOperators = 60;

    private readonly Dictionary<Variable, Expr> _primes = game.Variables.ToDictionary(
        Specification.Primed,
        variable => Expr.Of(variable with { Name = variable.Name + "'" }));

    private int _operators;

    public string Sentence(Ltl owed)
    {
        _operators = 0;
        return owed switch
        {
            Ltl.Eventually eventually => $"waiting for {Text(eventually.Operand)}",
            Ltl.Until until => $"waiting for {Text(until.Right)}, with {Text(until.Left)} until then",
            Ltl.Condition or Ltl.At => $"due in this round: {Text(owed)}",
            _ => $"due: {Text(owed)}",
        };
    }

    private string Text(Ltl formula) => ++_operators > MaxOperators ? "..." : formula switch
    {
        Ltl.Condition condition => print(condition.Value.Substitute(_primes)),
        Ltl.At { Indices.Count: 0 } => "false",
        Ltl.At at => string.Join(" || ", at.Indices.Select(location => $"at {game.Locations[location].Name}")),
        Ltl.Not not => $"!{Operand(not.Operand)}",
        Ltl.And and => string.Join(" && ", and.Operands.Select(Operand)),
        Ltl.Or or => string.Join(" || ", or.Operands.Select(Operand)),
        Ltl.Next next => $"next {Operand(next.Operand)}",
        Ltl.Always always => $"always {Operand(always.Operand)}",
        Ltl.Eventually eventually => $"eventually {Operand(eventually.Operand)}",
        Ltl.Until until => $"{Operand(until.Left)} until {Operand(until.Right)}",
        Ltl.Unless unless => $"{Operand(unless.Left)} unless {Operand(unless.Right)}",
        _ => throw new ArgumentOutOfRangeException(nameof(formula)),
    };

    private string Operand(Ltl formula) =>
        formula is Ltl.Condition { Value.Op: Op.Variable } ? Text(formula) : $"({Text(formula)})";
}

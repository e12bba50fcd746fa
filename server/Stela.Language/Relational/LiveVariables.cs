using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// The variables whose values at a tuple can matter to a guard, an invariant or a formula, now or later.
/// </summary>
internal sealed class LiveVariables
{
    private readonly Dictionary<LocationTuple, HashSet<Variable>> _live = [];
    private readonly Dictionary<Expr, IReadOnlyList<Variable>> _variables = [];

    /// <param name="observed">The variables that formulas speak of, which matter everywhere.</param>
    public LiveVariables(
        IReadOnlyList<LocationTuple> tuples,
        IReadOnlyList<Variable> variables,
        IReadOnlySet<Variable> observed)
    {
        var primed = variables.ToDictionary(variable => variable, Specification.Primed);
        var entering = tuples.SelectMany(source => source.Edges.Select(edge => (Source: source, Edge: edge)))
            .ToLookup(pair => pair.Edge.Target);
        Stack<(LocationTuple, Variable)> pending = [];

        void Mark(LocationTuple tuple, IEnumerable<Variable> read)
        {
            _live.TryAdd(tuple, []);
            foreach (var variable in read.Where(primed.ContainsKey).Where(_live[tuple].Add))
            {
                pending.Push((tuple, variable));
            }
        }

        foreach (var tuple in tuples)
        {
            var guards = tuple.Edges.SelectMany(edge => edge.Cases).Select(one => one.Guard);
            Mark(tuple, guards.Append(tuple.Invariant).SelectMany(In).Concat(observed));
        }

        while (pending.TryPop(out var found))
        {
            var (tuple, variable) = found;
            foreach (var (source, edge) in entering[tuple])
            {
                var values = edge.Cases.Select(one => one.Solved.GetValueOrDefault(primed[variable])).OfType<Expr>();
                Mark(source, values.SelectMany(In));
            }
        }
    }

    public bool Matters(Variable variable, LocationTuple tuple) => _live[tuple].Contains(variable);

    /// <summary>The variables of an expression, remembered.</summary>
    public IReadOnlyList<Variable> In(Expr expression)
    {
        if (!_variables.TryGetValue(expression, out var variables))
        {
            variables = expression.Variables();
            _variables[expression] = variables;
        }

        return variables;
    }

    /// <summary>The variables, primed or not, that the guard or a value of the case reads.</summary>
    public HashSet<Variable> ReadBy(TransitionCase one) => [.. one.Solved.Values.Append(one.Guard).SelectMany(In)];
}

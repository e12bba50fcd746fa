namespace Stela.Logic;

/// <summary>
/// A prover with the operations that remember its answers: all that one owner needs to compute with formulas.
/// </summary>
internal sealed class Reasoner : IDisposable
{
    private readonly HashSet<Substitution> _updates = new(new SameUpdate());

    public Reasoner()
    {
        Joiner = new(Prover);
        Projector = new(Prover, Joiner);
    }

    public Prover Prover { get; } = new();

    public Joiner Joiner { get; }

    public Projector Projector { get; }

    public FormulaTable Table => Prover.Table;

    public Budget Budget => Prover.Budget;

    /// <summary>
    /// One object for equal updates, so that they share their results. Assignments that change nothing are left out.
    /// </summary>
    public Substitution Update(Dictionary<Var, Piece[]> numbers, Dictionary<Var, Formula> booleans)
    {
        foreach (var (variable, value) in numbers)
        {
            if (value is [var only] && only.Value.Equals(Affine.Of(variable)))
            {
                numbers.Remove(variable);
            }
        }

        foreach (var (variable, value) in booleans)
        {
            if (value == Table.Holds(variable))
            {
                booleans.Remove(variable);
            }
        }

        var update = new Substitution(Table, numbers, booleans);
        return _updates.Add(update) || !_updates.TryGetValue(update, out var known) ? update : known;
    }

    /// <summary>The update with values put in for what it reads.</summary>
    public Substitution Substitute(Substitution update, Substitution values) => Update(
        update.Numbers.ToDictionary(pair => pair.Key, pair => values.Apply(pair.Value)),
        update.Booleans.ToDictionary(pair => pair.Key, pair => values.Apply(pair.Value)));

    public void Dispose() => Prover.Dispose();

    private sealed class SameUpdate : IEqualityComparer<Substitution>
    {
        public bool Equals(Substitution? x, Substitution? y) =>
            x!.Changed.Length == y!.Changed.Length && Array.TrueForAll(x.Changed, variable =>
            variable.Sort == Sort.Bool
                ? x.Booleans[variable] == y.Booleans.GetValueOrDefault(variable)
                : y.Numbers.TryGetValue(variable, out var other) && x.Numbers[variable].SequenceEqual(other));

        public int GetHashCode(Substitution obj)
        {
            int hash = 0;
            foreach (var variable in obj.Changed)
            {
                hash += (variable.Id + 7919) * (
                    variable.Sort == Sort.Bool
                        ? obj.Booleans[variable].Id
                        : obj.Numbers[variable][0].Value.GetHashCode());
            }

            return hash;
        }
    }
}

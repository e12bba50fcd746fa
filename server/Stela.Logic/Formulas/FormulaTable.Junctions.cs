namespace Stela.Logic;

// Conjunctions and disjunctions: flat, sorted, and with at most one bound in each direction on a term.
internal sealed partial class FormulaTable
{
    public Formula And(Formula a, Formula b) =>
        a == b || b.IsTrue ? a : a.IsTrue ? b : Junction(FormulaKind.And, [a, b]);

    public Formula Or(Formula a, Formula b) =>
        a == b || b.IsFalse ? a : a.IsFalse ? b : Junction(FormulaKind.Or, [a, b]);

    public Formula And(params IEnumerable<Formula> operands) => Junction(FormulaKind.And, operands);

    public Formula Or(params IEnumerable<Formula> operands) => Junction(FormulaKind.Or, operands);

    public Formula Implies(Formula a, Formula b) => Or(Not(a), b);

    public Formula Without(Formula a, Formula b) => And(a, Not(b));

    public Formula Ite(Formula condition, Formula then, Formula otherwise) =>
        Or(And(condition, then), And(Not(condition), otherwise));

    /// <summary>
    /// A formula that equals this one where the context holds: what the context's own literals decide is put in.
    /// </summary>
    public Formula Given(Formula context, Formula formula)
    {
        var facts = Array.FindAll(context.Conjuncts, conjunct => conjunct.IsLiteral);
        Dictionary<Formula, Formula> results = [];
        Formula Visit(Formula part)
        {
            if (part.IsLiteral)
            {
                return Array.Exists(facts, part.Excludes) ? False
                    : Array.Exists(facts, fact => fact.Entails(part)) ? True
                    : part;
            }

            if (!results.TryGetValue(part, out var result))
            {
                var children = Array.ConvertAll(part.Children, Visit);
                results[part] = result = children.SequenceEqual(part.Children) ? part : Junction(part.Kind, children);
            }

            return result;
        }

        return facts.Length == 0 ? formula : Visit(formula);
    }

    // Literals first, with those on one term side by side.
    private static int Order(Formula a, Formula b) =>
        a.IsLiteral != b.IsLiteral ? (a.IsLiteral ? -1 : 1)
        : !a.IsLiteral ? a.Id - b.Id
        : a.Term != b.Term ? a.Term.Id - b.Term.Id
        : a.Kind != b.Kind ? a.Kind - b.Kind
        : a.Id - b.Id;

    private Formula Junction(FormulaKind kind, IEnumerable<Formula> operands)
    {
        bool isAnd = kind == FormulaKind.And;
        var absorbing = isAnd ? False : True;
        List<Formula> parts = [];
        foreach (var operand in operands)
        {
            if (operand == absorbing)
            {
                return absorbing;
            }

            if (operand.Kind == kind)
            {
                parts.AddRange(operand.Children);
            }
            else
            {
                parts.Add(operand);
            }
        }

        parts.Sort(Order);
        int count = 0;
        for (int i = 0; i < parts.Count; i++)
        {
            var next = parts[i];
            var last = count > 0 ? parts[count - 1] : null;
            if (last is not null && last.IsBound && last.Kind == next.Kind && last.Term == next.Term)
            {
                parts[count - 1] = last.Entails(next) == isAnd ? last : next;
            }
            else if (last != next)
            {
                parts[count++] = next;
            }
        }

        parts.RemoveRange(count, parts.Count - count);
        for (int i = 1; i < count && parts[i].IsLiteral; i++)
        {
            if (parts[i].Term == parts[i - 1].Term && Clash(isAnd, parts[i - 1], parts[i]))
            {
                return absorbing;
            }
        }

        return count == 1 ? parts[0] : Intern(new(kind, [.. parts]));
    }

    private bool Clash(bool isAnd, Formula a, Formula b)
    {
        if (isAnd && a.Kind == FormulaKind.Congruent && b.Kind == a.Kind && a.Modulus == b.Modulus)
        {
            return true;
        }

        return Not(a) == b || (isAnd ? a.Excludes(b) : Not(a).Excludes(Not(b)));
    }
}

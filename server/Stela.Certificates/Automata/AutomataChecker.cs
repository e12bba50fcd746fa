using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>
/// Proves that a certificate's automata mean the specification's formulas, and builds the product from them.
/// </summary>
internal sealed class AutomataChecker : IProductOracle
{
    /// <summary>The kind of obligation that an automaton accepts what its formula says.</summary>
    public const string Meaning = "automaton";

    private readonly Decomposition _formulas;
    private readonly SmtSession _smt;
    private readonly LanguageCheck _languages;
    private readonly Dictionary<BooleanFormula, ParityAutomaton> _parities = [];
    private readonly HashSet<int> _impossible = [];

    private AutomataChecker(Decomposition formulas, SmtSession smt, CancellationToken cancellation)
    {
        _formulas = formulas;
        _smt = smt;
        _languages = new(new(cancellation));
    }

    /// <summary>
    /// The variables that the product adds to the game's. Other terms of the certificate may name them.
    /// </summary>
    public static IEnumerable<Variable> Variables(JsonPart automata) => automata["parts"].Items
        .SelectMany((part, index) => AutomataReader.ReadPart(part, int.MaxValue).Variables(index));

    /// <param name="readCondition">Reads a term of the certificate.</param>
    /// <exception cref="CertificateException">The automata cannot be read, or are not proved right.</exception>
    public static Product Rebuild(
        Specification specification,
        JsonPart automata,
        Func<JsonPart, Expr> readCondition,
        SmtSession smt,
        CancellationToken cancellation = default)
    {
        try
        {
            var formulas = new Decomposition(specification);
            var checker = new AutomataChecker(formulas, smt, cancellation);
            var parts = checker.ReadAndCheck(automata);
            bool isStartOnly = AutomataReader.Either(automata["entries"], "start", "all");
            var product = new ProductBuilder(formulas, parts, checker, cancellation).Build(isStartOnly);
            var invariants = Array.ConvertAll(automata["invariants"].Items, item => readCondition(item));
            return invariants.Length == 0 ? product : checker.Within(product, invariants);
        }
        catch (FormulaLimitException limit)
        {
            throw Undecided(limit.Message);
        }
    }

    public ParityAutomaton ParityFor(BooleanFormula condition)
    {
        var parity = _parities.GetValueOrDefault(condition)
            ?? throw Refusal("it has no parity automaton for the way in which these formulas are combined");
        return ReadsOnly(parity.States.Select(state => state.Transitions), [.. condition.Propositions])
            && _languages.MeansItsCondition(parity)
            ? parity
            : throw Refusal("the colours of a parity automaton do not say what its condition says");
    }

    public bool IsImpossible(int question, Expr condition)
    {
        if (_impossible.Contains(question))
        {
            Refute(condition, "a round takes a rule that the product leaves out");
        }

        return _impossible.Contains(question);
    }

    private static CertificateException Refusal(string cause) =>
        new(new(VerificationStatus.Refused, $"The certificate is refused: {cause}.", Meaning));

    private static CertificateException Undecided(string message) =>
        new(new(VerificationStatus.Undecided, message, Meaning));

    private static bool ReadsOnly(IEnumerable<Decision> trees, HashSet<int> atoms) => trees.All(tree =>
        tree is not Decision.Test test || (atoms.Contains(test.Atom) && ReadsOnly([test.IfTrue, test.IfFalse], atoms)));

    private Automaton[] ReadAndCheck(JsonPart automata)
    {
        var parts = automata["parts"].Items;
        if (parts.Length != _formulas.Parts.Count)
        {
            throw Refusal($"it has {parts.Length} automata, but the formulas have {_formulas.Parts.Count} parts");
        }

        var read =
            Array.ConvertAll(parts, part => AutomataReader.ReadPart(part, _formulas.Table.Atoms.Count));
        foreach (var (part, automaton) in _formulas.Parts.Zip(read))
        {
            string subject = $"the automaton for the formula on line {part.Line + 1}";
            CheckLanguage(part.Formula, automaton, subject);
        }

        foreach (var parity in automata["parity"].Items.Select(item => AutomataReader.ReadParity(item, parts.Length)))
        {
            _parities[parity.Condition] = parity;
        }

        _impossible.UnionWith(automata["impossible"].Items.Select(item => AutomataReader.Below(item, int.MaxValue)));
        return read;
    }

    private void CheckLanguage(Nnf formula, Automaton automaton, string subject)
    {
        if (!LanguageCheck.HasSettledAcceptance(automaton))
        {
            throw Refusal($"{subject} has states that must share an acceptance condition and do not");
        }

        // The product tells choices apart only by the atoms of the formulas.
        var atoms = formula.Subformulas().Where(part => part.Kind == NnfKind.Literal).Select(part => part.Atom);
        if (!ReadsOnly(automaton.States.Select(state => state.Transitions), [.. atoms]))
        {
            throw Refusal($"{subject} reads a condition that the formula does not have");
        }

        var table = _formulas.Table;
        if (_languages.HasWord(table, formula, automaton, isAccepted: false)
            || _languages.HasWord(table, table.Not(formula), automaton, isAccepted: true))
        {
            throw Refusal($"{subject} and the formula disagree on some play");
        }
    }

    /// <summary>Proves that the invariants hold in every state that a play from an entry reaches.</summary>
    private Product Within(Product product, Expr[] invariants)
    {
        var game = product.Game;
        if (invariants.Length != game.Locations.Count || Expr.And(invariants).Variables().Except(game.Variables).Any())
        {
            throw Refusal("the product needs one invariant for each location, about its variables only");
        }

        foreach (int entry in product.Entries.OfType<int>())
        {
            var fails = Expr.Not(product.AtEntry(invariants[entry]));
            Refute(Expr.And(game.Locations[entry].Invariant, fails), "an invariant is false where a play begins");
        }

        foreach (var (location, invariant) in game.Locations.Zip(invariants))
        {
            var breaking = location.Rules.SelectMany(rule => rule.Choices, (rule, choice) => Expr.And(
                product.Taking(location, rule, choice),
                Expr.Not(invariants[choice.Target].Substitute(choice.Update))));
            Refute(Expr.And(invariant, Expr.Or(breaking)), $"a round from {location.Name} breaks an invariant");
        }

        return product.Within(invariants);
    }

    private void Refute(Expr condition, string cause)
    {
        var status = _smt.Check(condition).Status;
        if (status != Satisfiability.Unsatisfiable)
        {
            throw status == Satisfiability.Satisfiable
                ? Refusal(cause)
                : Undecided($"Z3 could not decide whether {cause}.");
        }
    }
}

using Stela.Games;
using Stela.Logic;
using Stela.Temporal;

namespace Stela.Solver;

/// <summary>Translates a specification's formulas and builds the product, without the rules that no round can take.</summary>
internal sealed class ProductConstruction : IProductOracle
{
    private const long AllowancePerQuestion = 200;

    private readonly Translation _translation;
    private readonly Reasoner _reasoner;
    private readonly Lowering _lowering;

    private ProductConstruction(Translation translation, Reasoner reasoner)
    {
        _translation = translation;
        _reasoner = reasoner;
        _lowering = new(reasoner.Table);
    }

    /// <param name="combinations">The most combinations of automaton states to hold in locations.</param>
    /// <exception cref="FormulaLimitException">An automaton or the product is too large.</exception>
    public static Product Build(
        Specification specification,
        bool isStartOnly,
        CancellationToken cancellation,
        int? combinations = null)
    {
        var translation = new Translation(specification, cancellation, combinations);
        using var reasoner = new Reasoner();
        reasoner.Table.Cancellation = cancellation;
        var oracle = new ProductConstruction(translation, reasoner);
        var inference = new InvariantInference(translation.Formulas, reasoner, oracle._lowering);
        Automaton[] automata = [.. translation.Automata.Select(automaton =>
            automaton.IsInVariables ? inference.Annotate(automaton) : automaton)];
        return new ProductBuilder(translation.Formulas, automata, oracle, cancellation).Build(isStartOnly);
    }

    public ParityAutomaton ParityFor(BooleanFormula condition) => _translation.ParityFor(condition);

    public bool IsImpossible(int question, Expr condition) =>
        _reasoner.Budget.Try(AllowancePerQuestion, () => !_reasoner.Prover.IsSatisfiable(_lowering.ToFormula(condition)));
}

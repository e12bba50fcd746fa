using Stela.Games;
using Stela.Logic;
using Stela.Temporal;

namespace Stela.Solver;

/// <summary>Where the product holds the states of the automata.</summary>
internal enum StatePlacement
{
    /// <summary>In locations, which suit the solver best, unless that takes several times as many of them.</summary>
    Fitting,

    Locations,

    /// <summary>In variables, for each automaton that allows it.</summary>
    Variables,
}

/// <summary>
/// Translates a specification's formulas and builds the product, without the rules that no round can take.
/// </summary>
internal sealed class ProductConstruction : IProductOracle
{
    private const long AllowancePerQuestion = 200;
    private const int MostGrowth = 4;
    private const int MostAutomataInLocations = 10;

    private readonly Translation _translation;
    private readonly Reasoner _reasoner;
    private readonly Lowering _lowering;
    private readonly bool _isStartOnly;

    private ProductConstruction(Translation translation, Reasoner reasoner, bool isStartOnly)
    {
        _translation = translation;
        _reasoner = reasoner;
        _lowering = new(reasoner.Table);
        _isStartOnly = isStartOnly;
    }

    /// <exception cref="FormulaLimitException">An automaton or the product is too large.</exception>
    public static Product Build(
        Specification specification,
        bool isStartOnly,
        CancellationToken cancellation,
        StatePlacement placement = StatePlacement.Fitting)
    {
        using var reasoner = new Reasoner();
        reasoner.Table.Cancellation = cancellation;
        return new ProductConstruction(new(specification, cancellation), reasoner, isStartOnly).Build(placement);
    }

    public ParityAutomaton ParityFor(BooleanFormula condition) => _translation.ParityFor(condition);

    public bool IsImpossible(int question, Expr condition) => _reasoner.Budget.Try(
        AllowancePerQuestion,
        () => !_reasoner.Prover.IsSatisfiable(_lowering.ToFormula(condition)));

    private Product Build(StatePlacement placement)
    {
        var plain = _translation.Automata;
        var encoded = StateEncoding.InVariables(_translation.Formulas.Goal, plain);
        int count = encoded.Count(automaton => automaton.IsInVariables);
        if (placement == StatePlacement.Locations || (placement == StatePlacement.Fitting && count < 2))
        {
            return Build(plain, ProductBuilder.DefaultMaxLocations);
        }

        var compact = Build(encoded, ProductBuilder.DefaultMaxLocations);
        bool mayExpand = placement == StatePlacement.Fitting && count <= MostAutomataInLocations;
        return (mayExpand ? InLocations(MostGrowth * compact.Locations.Count) : null)
            ?? new InvariantInference(compact, _reasoner, _lowering).Restrict();
    }

    private Product? InLocations(int maxLocations)
    {
        try
        {
            return Build(_translation.Automata, Math.Min(maxLocations, ProductBuilder.DefaultMaxLocations));
        }
        catch (FormulaLimitException)
        {
            return null;
        }
    }

    private Product Build(IReadOnlyList<Automaton> automata, int maxLocations) =>
        new ProductBuilder(_translation.Formulas, automata, this, _reasoner.Table.Cancellation)
        {
            MaxLocations = maxLocations,
        }.Build(_isStartOnly);
}

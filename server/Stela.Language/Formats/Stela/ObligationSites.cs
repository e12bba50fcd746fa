using Stela.Games;
using Stela.Logic;

namespace Stela.Language;

/// <summary>
/// Pairs each obligation of a file with what is known where it arises. Where an error hides some of that, it is taken
/// as false, so that the error has no echo.
/// </summary>
internal sealed class ObligationSites
{
    private readonly List<ObligationSite> _sites = [];
    private readonly List<ObligationSite> _formulas = [];

    public void Add(TextSpan span, Expr given, Obligation? obligation)
    {
        if (obligation is not null)
        {
            _sites.Add(new(span, given, obligation));
        }
    }

    public void AddFormula(TextSpan span, Obligation? obligation)
    {
        if (obligation is not null)
        {
            _formulas.Add(new(span, Expr.True, obligation));
        }
    }

    /// <summary>Adds those of the model's own parts, and returns all in the order of the text.</summary>
    public List<ObligationSite> Of(BoundModel model, DomainBinder domains)
    {
        var inputs = model.DomainOf(SymbolKind.Input) ?? Expr.False;
        var picks = Expr.And(inputs, model.DomainOf(SymbolKind.Control) ?? Expr.False);
        var anyState = model.AnyState ?? Expr.False;
        _sites.AddRange(domains.Obligations(SymbolKind.Variable, Expr.True));
        _sites.AddRange(domains.Obligations(SymbolKind.Input, anyState));
        _sites.AddRange(domains.Obligations(SymbolKind.Control, Expr.And(anyState, inputs)));
        if (model.Start is { Location: { } index } start)
        {
            Add(start.Span, model.Locations[index].Invariant ?? Expr.False, start.Obligation);
        }

        foreach (var location in model.Locations)
        {
            AddRules(location, Expr.And(location.Invariant ?? Expr.False, picks));
        }

        if (_formulas.Count > 0)
        {
            var primed = model.Variables.ToDictionary(
                variable => variable,
                variable => Expr.Of(Specification.Primed(variable)));
            var anyRound = Expr.And(anyState, picks, anyState.Substitute(primed));
            _sites.AddRange(_formulas.Select(site => site with { Given = anyRound }));
        }

        return [.. _sites.OrderBy(site => site.Span.Start)];
    }

    private void AddRules(BoundLocation location, Expr given)
    {
        foreach (var rule in location.Rules)
        {
            Add(rule.GuardSpan, given, rule.Guard is null ? null : rule.Obligation);
            foreach (var choice in rule.Choices)
            {
                if (choice.Obligation is not null && rule.Guard is not null)
                {
                    Add(choice.Span, Expr.And(given, rule.Guard), choice.Obligation);
                }
            }
        }
    }
}

using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>Turns what the user typed into values and states.</summary>
internal static class PlaySetup
{
    /// <param name="kind">What the user calls one of the declared names.</param>
    public static Valuation Parse(IReadOnlyDictionary<string, string>? typed, IReadOnlyList<Variable> declared, string kind)
    {
        Dictionary<Variable, Rational> values = [];
        foreach (var (name, text) in typed ?? new Dictionary<string, string>())
        {
            var variable = declared.FirstOrDefault(candidate => candidate.Name == name) ?? throw new PlayException(
                $"There is no {kind} '{name}'. " + (declared.Count == 0 ? "The game has none." : $"The {kind}s are {string.Join(", ", declared.Select(known => known.Name))}."));
            if (string.IsNullOrWhiteSpace(text))
            {
                continue;
            }

            string expected = variable.Sort switch { Sort.Bool => "true or false", Sort.Int => "an integer", _ => "a number such as -3, 2.5 or 1/3" };
            values[variable] = ValueText.TryParse(text, variable.Sort, out var value) ? value : throw new PlayException($"{name} must be {expected}, not '{text}'.");
        }

        return new(values);
    }

    /// <summary>A state that fits the request and that one of the strategies wins. The first is preferred, and so is a start state.</summary>
    public static (GameState State, Strategy Winner) FindStart(Game game, PlayRequest request, Strategy[] strategies, SmtSession smt)
    {
        int location = request.Location is null ? game.Start : game.Locations.ToList().FindIndex(candidate => candidate.Name == request.Location);
        if (location < 0)
        {
            throw new PlayException($"There is no location '{request.Location}'.");
        }

        var given = Parse(request.Values, game.Variables, "variable");
        var fitting = Expr.And([game.Locations[location].Invariant, .. given.Values.Select(pair => Is(pair.Key, pair.Value))]);
        foreach (var preferred in (Expr[])[location == game.Start ? game.StartCondition : Expr.False, Expr.True])
        {
            foreach (var strategy in strategies)
            {
                foreach (var region in FarthestFirst(strategy.Stages(location)))
                {
                    if (Plainest(Expr.And(fitting, preferred, region), game.Variables, smt) is { } values)
                    {
                        return (new(location, values), strategy);
                    }
                }
            }
        }

        string name = game.Locations[location].Name;
        throw new PlayException(smt.Check(fitting).Status == Satisfiability.Unsatisfiable
            ? $"There is no such state: the invariant of {name} does not hold for these values."
            : $"The solver has not proved who wins this state of {name}, so it has no strategy to play.");
    }

    /// <summary>The region without most of its early stages, then with more and more: a play that is over at once shows nothing.</summary>
    private static IEnumerable<Expr> FarthestFirst(IReadOnlyList<Expr> stages)
    {
        var region = Expr.Or(stages);
        for (int early = stages.Count - 1; early > 0; early /= 2)
        {
            yield return Expr.And(region, Expr.Not(Expr.Or(stages.Take(early))));
        }

        yield return region;
    }

    /// <summary>A model with as many zeros as a greedy pass finds.</summary>
    private static Valuation? Plainest(Expr states, IReadOnlyList<Variable> variables, SmtSession smt)
    {
        var model = smt.Check(states).Model;
        foreach (var variable in model is null ? [] : variables)
        {
            var zero = Expr.And(states, Is(variable, 0));
            if ((model![variable].IsZero ? model : smt.Check(zero).Model) is { } plainer)
            {
                (states, model) = (zero, plainer);
            }
        }

        return model;
    }

    private static Expr Is(Variable variable, Rational value) => Expr.Equal(Expr.Of(variable), Expr.Constant(variable.Sort, value));
}

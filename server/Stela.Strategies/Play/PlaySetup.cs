using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>Turns what the user typed into values and states.</summary>
internal static class PlaySetup
{
    private const int MostNames = 12;

    /// <summary>Reads the values that are not blank.</summary>
    /// <param name="kind">What the user calls one of the declared names.</param>
    public static Valuation Parse(
        Game game,
        IReadOnlyDictionary<string, string>? typed,
        IReadOnlyList<Variable> declared,
        string kind)
    {
        Dictionary<Variable, Rational> values = [];
        foreach (var (name, text) in typed ?? new Dictionary<string, string>())
        {
            if (declared.FirstOrDefault(candidate => game.NameOf(candidate) == name) is not { } variable)
            {
                string names = string.Join(", ", declared.Select(game.NameOf));
                string others = declared.Count == 0 ? "The game has none." : $"The {kind}s are {names}.";
                throw new PlayException($"There is no {kind} '{name}'. {others}");
            }

            if (!string.IsNullOrWhiteSpace(text))
            {
                values[variable] = game.TryParse(variable, text, out var value)
                    ? value
                    : throw new PlayException($"{name} must be {Expected(game, variable)}, not '{text}'.");
            }
        }

        return new(values);
    }

    /// <summary>
    /// A state of the played game that fits the request and that one of the players wins. The first player is
    /// preferred, and so is a start state.
    /// </summary>
    public static (GameState State, Player Winner) FindStart(
        PlayedGame played,
        PlayRequest request,
        Player first,
        SmtSession smt)
    {
        var game = played.Source;
        int location = request.Location is null
            ? game.Start
            : game.Locations.ToList().FindIndex(candidate => candidate.Name == request.Location);
        if (location < 0)
        {
            string names = string.Join(", ", game.Locations.Take(MostNames).Select(known => $"'{known.Name}'"));
            string rest = game.Locations.Count > MostNames ? ", …" : ".";
            throw new PlayException($"There is no location '{request.Location}'. The locations are {names}{rest}");
        }

        var given = Parse(game, request.Values, game.Variables, "variable");
        var asGiven = Expr.And(given.Values.Select(pair => Is(pair.Key, pair.Value)));
        var fitting = Expr.And(game.Locations[location].Invariant, asGiven);
        foreach (var preferred in (Expr[])[location == game.Start ? game.StartCondition : Expr.False, Expr.True])
        {
            foreach (var player in (Player[])[first, first.Opponent()])
            {
                foreach (var region in FarthestFirst(played.StagesAtEntry(player, location)))
                {
                    var states = Expr.And(fitting, preferred, region);
                    if (Nearest(states, game.Variables, Valuation.Empty, smt) is { } values)
                    {
                        return (played.Enter(new(location, values))!, player);
                    }
                }
            }
        }

        string name = game.Locations[location].Name;
        throw new PlayException(smt.Check(fitting).Status == Satisfiability.Unsatisfiable
            ? $"There is no such state: the invariant of {name} does not hold for these values."
            : $"The solver has not proved who wins this state of {name}, so it has no strategy to play.");
    }

    /// <summary>
    /// Values that meet a condition, with as many of the wanted ones as a greedy pass finds. Null if there are none.
    /// </summary>
    public static Valuation? Nearest(
        Expr condition,
        IReadOnlyList<Variable> variables,
        Valuation wanted,
        SmtSession smt)
    {
        if (wanted.Satisfies(condition))
        {
            return Valuation.Empty.With(variables, wanted);
        }

        if (smt.Check(condition).Model is not { } model)
        {
            return null;
        }

        foreach (var variable in variables)
        {
            var narrowed = Expr.And(condition, Is(variable, wanted[variable]));
            if ((model[variable] == wanted[variable] ? model : smt.Check(narrowed).Model) is { } nearer)
            {
                condition = narrowed;
                model = nearer;
            }
        }

        return Valuation.Empty.With(variables, model);
    }

    private static string Expected(Game game, Variable variable) => variable.Sort switch
    {
        _ when game.Enums.TryGetValue(variable, out var type) => "one of " + string.Join(", ", type.Values),
        Sort.Bool => "true or false",
        Sort.Int => "an integer",
        _ => "a number such as -3, 2.5 or 1/3",
    };

    /// <summary>
    /// The region without most of its early stages, then with more and more of them. A play that is over at once shows
    /// nothing.
    /// </summary>
    private static IEnumerable<Expr> FarthestFirst(IReadOnlyList<Expr> stages)
    {
        var region = Expr.Or(stages);
        for (int early = stages.Count - 1; early > 0; early /= 2)
        {
            yield return Expr.And(region, Expr.Not(Expr.Or(stages.Take(early))));
        }

        yield return region;
    }

    private static Expr Is(Variable variable, Rational value) =>
        Expr.Equal(Expr.Of(variable), Expr.Constant(variable.Sort, value));
}

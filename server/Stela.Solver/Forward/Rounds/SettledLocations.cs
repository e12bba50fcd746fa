using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>
/// The locations whose winner the graph alone shows: targets, unsafe locations, and traps of one player's colours.
/// </summary>
internal static class SettledLocations
{
    public static Player?[] Of(Game game)
    {
        var objective = game.Objective;
        var winners = new Player?[game.Locations.Count];
        for (int location = 0; location < winners.Length; location++)
        {
            winners[location] = objective.DecidedFor(location) ?? Objective.Owner(objective.Colour(location));
        }

        for (bool changed = true; changed;)
        {
            changed = false;
            for (int location = winners.Length - 1; location >= 0; location--)
            {
                if (winners[location] is not null && objective.DecidedFor(location) is null
                    && !Stays(game, location, winners))
                {
                    winners[location] = null;
                    changed = true;
                }
            }
        }

        return winners;
    }

    /// <summary>
    /// The proof that the player wins its settled locations: a stay for each colour, the highest outermost.
    /// </summary>
    public static List<Layer> Prove(Game game, Player?[] winners, Player player)
    {
        var byColour = Enumerable.Range(0, winners.Length)
            .Where(location => winners[location] == player && game.Objective.DecidedFor(location) is null)
            .GroupBy(game.Objective.Colour)
            .OrderBy(group => group.Key);
        List<Layer> layers = [];
        List<int> locations = [];
        foreach (var group in byColour)
        {
            locations.AddRange(group);
            var states = locations.ToDictionary(location => location, _ => Expr.True);
            layers = [new StayLayer(group.Key, states, layers, LayerOrigin.Forward)];
        }

        return layers;
    }

    private static bool Stays(Game game, int index, Player?[] winners)
    {
        var location = game.Locations[index];
        bool IsInside(Choice choice) => winners[choice.Target] == winners[index];
        bool IsAvailable(Choice choice) => game.Locations[choice.Target].Invariant is var invariant
            && (invariant.IsTrue || (choice.Update.Count == 0 && invariant.Equals(location.Invariant)));
        bool CanStay(Rule rule) => rule.Choices.Any(choice => IsInside(choice) && IsAvailable(choice));
        if (winners[index] == Player.Environment)
        {
            return !game.InputsNeedMove && location.Rules.All(rule => rule.Choices.All(IsInside));
        }

        // The guards are taken to cover every case. If they do not, the checker refuses the proof.
        return location.Rules.Any(rule => rule.Guard.IsTrue && CanStay(rule))
            || (location.Rules.Count > 0 && location.Rules.All(CanStay));
    }
}

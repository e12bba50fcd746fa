using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>The part of a controller that its caller reads: the guarantee, the types and the two functions.</summary>
internal static class CInterface
{
    public static string Write(Game game, CNames names, string title)
    {
        string name = names.Prefix;
        string upper = name.ToUpperInvariant();
        string Members(IEnumerable<Variable> variables) => string.Concat(variables.Select(variable =>
            $"    {names.Type(variable.Sort)} {names.Member(variable)};{(names.Member(variable) == variable.Name ? "" : $" /* {CNames.Comment(variable.Name)} */")}\n"));
        string locations = string.Join(",\n", game.Locations.Select((location, index) =>
            "    " + names.Location(index) + (names.Location(index) == $"{upper}_AT_{location.Name}" ? "" : $" /* {CNames.Comment(location.Name)} */")));
        return $$"""
            /*
             * The winning strategy of the game {{CNames.Comment(title)}}, written by Stela. C11; no allocation, no global state.
             *
             * Set the variables of a state and call init. Then call step once a round, with that round's inputs.
             * As long as each call succeeds, whatever the inputs, {{Guarantee(game.Objective.Kind)}}.
             *
             * Integers are int64_t. Reals are exact fractions of two int64_t and are never rounded, so the guarantee
             * holds for the values as given. The game's numbers are unbounded and these are not: a step that needs a
             * larger integer, numerator or denominator returns {{upper}}_OVERFLOW. Repeated scaling, as in
             * x := 0.9 * x, soon gets there.
             *
             * To use this file as a header, define {{upper}}_DECLARATIONS_ONLY before including it.
             */
            #include <stdbool.h>
            #include <stdint.h>

            /* The number num / den, with den > 0. */
            typedef struct {
                int64_t num, den;
            } {{name}}_real;

            typedef enum {
            {{locations}}
            } {{name}}_location;

            typedef struct {
            {{(game.Inputs.Count == 0 ? "    char none; /* The game has no inputs. */\n" : Members(game.Inputs))}}} {{name}}_inputs;

            /* The controller's own: the plan that it follows, and the rank at which each running loop began its lap. */
            typedef struct {
                int plan;
            {{string.Concat(names.Ghosts.Select(ghost => $"    {names.Type(ghost.Key.Sort)} {ghost.Value};\n"))}}} {{name}}_memory;

            typedef struct {
                {{name}}_location location;
            {{Members(game.Variables)}}    {{name}}_memory memory;
            } {{name}}_state;

            /* After any but the first two, a step has left the state as it was. */
            typedef enum {
                {{upper}}_OK,
                {{upper}}_TARGET_REACHED, /* A reachability objective is met. Further steps change nothing. */
                {{upper}}_NOT_WINNING,    /* The state is outside the region that the strategy is proved to win. */
                {{upper}}_OVERFLOW,       /* A number does not fit in int64_t. */
                {{upper}}_BAD_ARGUMENT    /* A null pointer, an unknown location or plan, or a denominator that is not positive. */
            } {{name}}_status;

            /* Begins a play at the start location, with the values that the variables have. */
            {{name}}_status {{name}}_init({{name}}_state *state);

            /* Plays one round: picks a choice for these inputs, and updates the variables and the location. */
            {{name}}_status {{name}}_step({{name}}_state *state, const {{name}}_inputs *inputs);
            """;
    }

    private static string Guarantee(ObjectiveKind kind) => kind switch
    {
        ObjectiveKind.Reachability => "the play reaches a target",
        ObjectiveKind.Safety => "the play stays in the safe locations",
        ObjectiveKind.Buechi => "the play visits an accepting location again and again",
        ObjectiveKind.CoBuechi => "the play ends up staying in the accepting locations",
        _ => "the play meets the parity objective",
    };
}

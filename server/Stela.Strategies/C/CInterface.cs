using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>The declarations of a controller: its types and the functions that its user calls.</summary>
internal sealed class CInterface(PlayedGame played, CNames names, CStorage storage, CReals reals)
{
    private readonly Game _game = played.Source;
    private readonly string _name = names.Prefix;
    private readonly string _upper = names.Upper;

    /// <summary>Call it last, when the ghosts are known.</summary>
    public IEnumerable<string> Sections()
    {
        List<string> sections = [.. names.InCpp.Select(CppSpelling)];
        sections.Add(reals == CReals.Double
            ? $"typedef double {_name}_real;"
            : "/* The number num / den, with den > 0. */\n" + Struct("real", ["int64_t num, den;"]));
        var locations = _game.Locations.Select((location, index) => (names.Location(index), location.Name));
        sections.Add(Enum($"{_name}_location", locations));
        sections.AddRange(names.Enums.Select(type => Enum(type.Type, type.Constants.Zip(type.Source.Values))));
        sections.Add(Struct("inputs", Members(_game.Inputs).DefaultIfEmpty("char none; /* There are no inputs. */")));
        if (_game.Controls.Count > 0)
        {
            sections.Add(Struct("controls", Members(_game.Controls)));
        }

        string[] state = [$"{_name}_location location;", .. Members(_game.Variables), $"{_name}_memory memory;"];
        string choice = "/* A choice of the game. Rules and choices count from 0, as they are written. */\n"
            + Struct("choice", [$"{_name}_location from;", "int rule, choice;"]);
        return [.. sections, Memory(), Struct("state", state), choice, Status(), Functions()];
    }

    private static string Original(string spelling, string name) =>
        spelling == name || spelling.EndsWith("_" + name, StringComparison.Ordinal)
            ? ""
            : $" /* {CText.Comment(name)} */";

    private static string Enum(string type, IEnumerable<(string Constant, string Name)> values)
    {
        var lines = values.Select(value => $"    {value.Constant}{Original(value.Constant, value.Name)}");
        return $"typedef enum {{\n{string.Join(",\n", lines)}\n}} {type};";
    }

    private string CppSpelling(KeyValuePair<string, string> member) => $"""
        #ifdef __cplusplus
        #define {names.OwnConstant(member.Key)} {member.Value}
        #else
        #define {names.OwnConstant(member.Key)} {member.Key}
        #endif
        """;

    private string Struct(string name, IEnumerable<string> members) =>
        CText.Block("typedef struct {", members, $"}} {_name}_{name};");

    private IEnumerable<string> Members(IEnumerable<Variable> variables) => names.Members(variables).Select(member =>
        $"{names.Type(member.Elements[0])} {names.Spell(member)}{(member.IsArray ? $"[{member.Elements.Count}]" : "")};"
        + (names.Spell(member) == member.Name ? "" : $" /* {CText.Comment(member.Name)} */"));

    private string Memory()
    {
        List<string> members = ["int plan;"];
        members.AddRange(storage.Memory.Select(member => $"{names.Type(member.Key.Sort)} {member.Value};"));
        if (played.HasFormulas)
        {
            members.Add("int place; /* With the flags, how far the formulas are. */");
        }

        return "/* The controller's own: its plan, the rank at which each loop began its lap, and its last choice. */\n"
            + Struct("memory", [.. members, $"{_name}_location from;", "int rule, choice;"]);
    }

    private string Status()
    {
        string notNumber = reals == CReals.Double ? "a real that is not finite" : "a denominator that is not positive";
        string common = $$"""
            /* After any but the first two, a call has changed nothing. */
            typedef enum {
                {{_upper}}_OK,
                {{_upper}}_TARGET_REACHED, /* A reachability objective is met. Further steps change nothing. */
                {{_upper}}_NOT_WINNING,    /* The state is outside the region that the strategy is proved to win. */
                {{_upper}}_OVERFLOW,       /* A number does not fit in its type. */
                {{_upper}}_BAD_ARGUMENT,   /* A null pointer, an unknown location or plan, or {{notNumber}}. */
            """;

        // A switch over all statuses of a game without domains must not get a warning about one that cannot occur.
        bool isPlain = _game is { InputDomain.IsTrue: true, InputsNeedMove: false, Controls.Count: 0 };
        return isPlain && !played.HasFormulas
            ? $$"""
                {{common}}
                } {{_name}}_status;

                /* This game allows all inputs, so no step returns this. */
                #define {{_upper}}_BAD_INPUT (({{_name}}_status)5)
                """
            : $$"""
                {{common}}
                    {{_upper}}_BAD_INPUT       /* The environment may not pick these inputs in this state. */
                } {{_name}}_status;
                """;
    }

    private string Functions()
    {
        string picked = _game.Controls.Count > 0 ? "the controls and a choice" : "a choice";
        string controls = _game.Controls.Count > 0 ? $", {_name}_controls *controls" : "";
        return $$"""
            #ifdef __cplusplus
            extern "C" {
            #endif

            /* Begins a play at the start location, with the values that the variables have. */
            {{_name}}_status {{_name}}_init({{_name}}_state *state);

            /* Plays one round: picks {{picked}} for these inputs, and updates the variables and the location. */
            {{_name}}_status {{_name}}_step({{_name}}_state *state, const {{_name}}_inputs *inputs{{controls}});

            /* The choice that the last step took. Before the first step its rule and choice are -1. */
            {{_name}}_choice {{_name}}_last_choice(const {{_name}}_state *state);

            #ifdef __cplusplus
            }
            #endif
            """;
    }
}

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
    public IEnumerable<string> Sections() =>
    [
        .. names.InCpp.Select(CppSpelling),
        reals == CReals.Double
            ? $"typedef double {_name}_real;"
            : "/* The number num / den, with den > 0. */\n" + Struct("real", ["int64_t num, den;"]),
        Enum($"{_name}_location", _game.Locations.Select((location, index) => (names.Location(index), location.Name))),
        .. names.Enums.Select(type => Enum(type.Type, type.Constants.Zip(type.Source.Values))),
        Struct("inputs", _game.Inputs.Count == 0 ? ["char none; /* The game has no inputs. */"] : Members(_game.Inputs)),
        .. _game.Controls.Count == 0 ? [] : (string[])[Struct("controls", Members(_game.Controls))],
        Memory(),
        Struct("state", [$"{_name}_location location;", .. Members(_game.Variables), $"{_name}_memory memory;"]),
        "/* A choice of the game. The rules of a location and the choices of a rule count from 0, as they are written. */\n"
            + Struct("choice", [$"{_name}_location from;", "int rule, choice;"]),
        Status(),
        Functions(),
    ];

    private static string Original(string spelling, string name) =>
        spelling == name || spelling.EndsWith("_" + name, StringComparison.Ordinal) ? "" : $" /* {CText.Comment(name)} */";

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

    private string Struct(string name, IEnumerable<string> members) => CText.Block("typedef struct {", members, $"}} {_name}_{name};");

    private IEnumerable<string> Members(IEnumerable<Variable> variables) => names.Members(variables).Select(member =>
        $"{names.Type(member.Elements[0])} {names.Spell(member)}{(member.IsArray ? $"[{member.Elements.Count}]" : "")};"
        + (names.Spell(member) == member.Name ? "" : $" /* {CText.Comment(member.Name)} */"));

    private string Memory() => "/* The controller's own: its plan, the rank at which each running loop began its lap, and its last choice. */\n"
        + Struct("memory",
        [
            "int plan;",
            .. storage.Memory.Select(member => $"{names.Type(member.Key.Sort)} {member.Value};"),
            .. played.HasFormulas ? ["int place; /* With the flags, how far the formulas are. */"] : (string[])[],
            $"{_name}_location from;",
            "int rule, choice;",
        ]);

    private string Status()
    {
        // A switch over all statuses of a game without domains must not get a warning about a status that cannot occur.
        bool isPlain = _game is { InputDomain.IsTrue: true, InputsNeedMove: false, Controls.Count: 0 } && !played.HasFormulas;
        string notNumber = reals == CReals.Double ? "a real that is not finite" : "a denominator that is not positive";
        string[] statuses =
        [
            $"{_upper}_OK,",
            $"{_upper}_TARGET_REACHED, /* A reachability objective is met. Further steps change nothing. */",
            $"{_upper}_NOT_WINNING,    /* The state is outside the region that the strategy is proved to win. */",
            $"{_upper}_OVERFLOW,       /* A number does not fit in its type. */",
            $"{_upper}_BAD_ARGUMENT{(isPlain ? " " : ",")}   /* A null pointer, an unknown location or plan, or {notNumber}. */",
            .. isPlain ? [] : (string[])[$"{_upper}_BAD_INPUT       /* The environment may not pick these inputs in this state. */"],
        ];
        string unused = $"\n\n/* This game allows all inputs, so no step returns this. */\n#define {_upper}_BAD_INPUT (({_name}_status)5)";
        return "/* After any but the first two, a call has changed nothing. */\n"
            + CText.Block("typedef enum {", statuses, $"}} {_name}_status;")
            + (isPlain ? unused : "");
    }

    private string Functions()
    {
        bool hasControls = _game.Controls.Count > 0;
        return $$"""
            #ifdef __cplusplus
            extern "C" {
            #endif

            /* Begins a play at the start location, with the values that the variables have. */
            {{_name}}_status {{_name}}_init({{_name}}_state *state);

            /* Plays one round: picks {{(hasControls ? "the controls and " : "")}}a choice for these inputs, and updates the variables and the location. */
            {{_name}}_status {{_name}}_step({{_name}}_state *state, const {{_name}}_inputs *inputs{{(hasControls ? $", {_name}_controls *controls" : "")}});

            /* The choice that the last step took. Before the first step its rule and choice are -1. */
            {{_name}}_choice {{_name}}_last_choice(const {{_name}}_state *state);

            #ifdef __cplusplus
            }
            #endif
            """;
    }
}

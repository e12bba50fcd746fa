using Stela.Games;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Strategies;

/// <summary>Writes the system's strategy as one C11 file. docs/controllers.md describes its use.</summary>
internal sealed class CController
{
    private const int LongestComment = 160;
    private const int LongestConstant = 40;

    private readonly PlayedGame _played;
    private readonly Solution _solution;
    private readonly COptions _options;
    private readonly Strategy _strategy;
    private readonly CNames _names;
    private readonly CStorage _storage;
    private readonly CExpressions _code;
    private readonly CRuntime _runtime;

    private CController(PlayedGame played, Solution solution, COptions options, CancellationToken cancellation)
    {
        _played = played;
        _solution = solution;
        _options = options;
        _strategy = played.StrategyOf(Player.System, cancellation);
        _names = new(played.Source, options.Name);
        _storage = new(played, _names);
        _code = new(_names, _storage, options.Reals, cancellation);
        _runtime = new(_names, options.Reals, played.Source);
    }

    /// <exception cref="NoControllerException">Unless the game is realizable.</exception>
    public static CExport Export(
        Specification specification,
        Solution solution,
        COptions options,
        CancellationToken cancellation = default)
    {
        var game = specification.Game;
        if (solution.Verdict == Verdict.Unrealizable)
        {
            string values = game.Describe(game.Variables, solution.LosingStart ?? Valuation.Empty);
            string state = game.Locations[game.Start].Name + (values.Length > 0 ? " with " + values : "");
            throw new NoControllerException(
                $"There is no controller: the game is unrealizable. The environment wins from {state}.");
        }

        // Without a real to store, rounding would give up the guarantee and gain nothing.
        if (!Reals([.. game.Variables, .. game.Inputs, .. game.Controls]).Any())
        {
            options = options with { Reals = CReals.Exact };
        }

        return solution.Verdict == Verdict.Realizable
            ? new CController(new(specification, solution), solution, options, cancellation).Export()
            : throw new NoControllerException(
                "There is no controller: the solver has not found out whether the game is realizable.");
    }

    private CExport Export()
    {
        // The definitions come first, because they decide which ghosts there are and which constants do not fit.
        string definitions = Join(Definitions());
        string declarations = Join(new CInterface(_played, _names, _storage, _options.Reals).Sections());
        string[] numberWarnings = [.. NumberWarnings()];

        // The guards differ between controllers, so two with the same prefix give an error, not one of them twice.
        string digest = CText.Digest(declarations + definitions);
        string declared = _names.OwnConstant("DECLARED_" + digest);
        string defined = _names.OwnConstant("DEFINED_" + digest);
        string text = Join(
        [
            new CHeader(_played, _solution, _names, _options).Write(numberWarnings),
            $"#ifndef {declared}\n#define {declared}",
            "#include <stdbool.h>\n#include <stdint.h>",
            declarations,
            "#endif",
            $"#if !defined({_names.Upper}_DECLARATIONS_ONLY) && !defined({defined})\n#define {defined}",
            definitions,
            "#endif\n",
        ]);
        string partial =
            "Solving stopped before every state was decided, so the controller covers only part of the winning region. "
            + "It wins from every start state; the comment at the top of the file lists the states that it covers.";
        return new(text, _solution.IsComplete ? numberWarnings : [partial, .. numberWarnings]);
    }

    private static string Join(IEnumerable<string> sections) => string.Join("\n\n", sections).ReplaceLineEndings("\n");

    private IEnumerable<string> Definitions()
    {
        var plans = _strategy.Root.Tree();
        var playing = plans.SelectMany(plan => plan.Parts.Keys).Distinct().Order();

        // These come first, because they decide which helpers and parts there are.
        List<string> functions = [.. new CPlans(plans, _names, _storage, _code, Comment).Sections()];
        functions.AddRange(new CRules(_played, _names, _storage, _code, Comment).Sections(playing));
        functions.AddRange(new CControls(_played.Game, _strategy, _names, _storage, _code, _runtime).Sections(plans));
        functions.Add(Forget());
        functions.Add(WellFormed());
        functions.AddRange(_played.Source.NextValues.Count > 0 ? [CopyNextValues()] : []);
        return
        [
            .. Constants(plans.Count),
            _runtime.Round,
            .. _runtime.Arithmetic(_code.Helpers),
            .. _code.Parts,
            .. functions,
            _runtime.Planner,
        ];
    }

    private IEnumerable<string> Constants(int plans)
    {
        string Own(string name) => _names.OwnConstant(name);

        if (_options.Reals == CReals.Double)
        {
            string tolerance = _names.Upper + "_TOLERANCE";
            yield return $"#include <float.h>\n\n#ifndef {tolerance}\n#define {tolerance} 1e-9\n#endif";
        }

        string noMove = _played.Source.InputsNeedMove ? "BAD_INPUT" : "NOT_WINNING";
        yield return $$"""
            /*
             * The strategy is a tree of plans. A plan sorts states into stages, and from each stage the system can
             * force the play into an earlier one, down to the plan's goal. A stage that takes several rounds has a plan
             * of its own. Throughout, s is the state and r the round. Names that end in _ are the controller's own.
             */
            enum { {{Own("GOAL")}} = 0, {{Own("NOWHERE")}} = INT32_MAX, {{Own("PLANS")}} = {{plans}} };
            #define {{Own("START")}} {{_names.Location(_played.Source.Start)}}
            #define {{Own("NO_MOVE")}} {{_names.Upper}}_{{noMove}}
            #ifdef __cplusplus
            #define {{Own("ZERO")}} {}
            #else
            #define {{Own("ZERO")}} {0}
            #endif
            """;
    }

    private string Forget() => CText.Function(
        null,
        $"void {_names.Own("forget")}({_names.Prefix}_state *s)",
        [
            $"{_names.Prefix}_memory next = {_names.OwnConstant("ZERO")};",
            "s->memory = next;",
            .. Reals(_storage.Memory.Keys).Select(ghost => _code.Assignment(ghost, Expr.Number(0))),
        ]);

    private string CopyNextValues() => CText.Function(
        "Where an equation gave a next value, the control that stands for it was not read.",
        $"void {_names.Own("copy_next_values")}(const {_names.Prefix}_state *s, {_names.Prefix}_controls *out)",
        [
            .. _played.Source.NextValues.Select(next =>
                $"out->{_names.Member(next.Key)} = {_storage.Access(next.Value)};"),
        ]);

    private string WellFormed()
    {
        var game = _played.Source;
        string[] tests =
        [
            $"(unsigned)s->location < {game.Locations.Count}u",
            $"(unsigned)s->memory.plan < (unsigned){_names.OwnConstant("PLANS")}",
            .. Reals([.. game.Variables, .. _storage.Memory.Keys])
                .Select(variable => _code.Use("is_number", _storage.Access(variable))),
            .. Reals(game.Inputs).Select(input => $"(!in || {_code.Use("is_number", "in->" + _names.Member(input))})"),
        ];
        return CText.Function(
            null,
            $"bool {_names.Own("well_formed")}(const {_names.Prefix}_state *s, const {_names.Prefix}_inputs *in)",
            "(void)in;",
            $"return {string.Join("\n        && ", tests)};");
    }

    private static IEnumerable<Variable> Reals(IEnumerable<Variable> variables) =>
        variables.Where(variable => variable.Sort == Sort.Real);

    private IEnumerable<string> NumberWarnings()
    {
        if (_code.TooLarge.Count > 0)
        {
            string constant = CText.Cut(_code.TooLarge.First().ToString(), LongestConstant);
            yield return $"The constant {constant} does not fit in int64_t. "
                + $"A step that needs it returns {_names.Upper}_OVERFLOW.";
        }

        if (_options.Reals == CReals.Exact && GrowingDenominators.Find(_played.Game, _strategy) is { } scaled)
        {
            yield return $"{_options.Print(Expr.Of(scaled))} can be scaled by a fraction round after round, so its "
                + "exact value may overflow int64_t within a few dozen steps, which then return "
                + $"{_names.Upper}_OVERFLOW. Overwrite it with a measurement each round, or export with "
                + "'--reals double'.";
        }
    }

    private string Comment(Expr expression)
    {
        var named = _storage.Memory.ToDictionary(
            member => member.Key,
            member => Expr.Of(new(member.Value, member.Key.Sort)));
        return CText.Comment(CText.Cut(_options.Print(expression.Substitute(named)), LongestComment));
    }
}

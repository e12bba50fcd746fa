using System.Text;
using Stela.Certificates;
using Stela.Games;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Strategies;

/// <summary>Writes the system's strategy as one C11 file. docs/controllers.md describes its use.</summary>
internal sealed class CController
{
    private const int LongestComment = 160;

    private readonly Game _game;
    private readonly Func<Expr, string> _print;
    private readonly CNames _names;
    private readonly CExpressions _code;
    private readonly List<Plan> _plans = [];
    private readonly StringBuilder _text = new();

    private CController(Game game, Proof proof, string name, Func<Expr, string> print)
    {
        (_game, _print, _names) = (game, print, new(game, name));
        _code = new(_names);
        _plans.Add(Plan.Of(game, proof, Player.System));
        for (int index = 0; index < _plans.Count; index++)
        {
            _plans.AddRange(_plans[index].SubPlans.Values);
        }
    }

    private string State => _names.Prefix + "_state";

    private string Inputs => _names.Prefix + "_inputs";

    public static CExport Export(Specification specification, Solution solution, COptions options, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        return options.Reals == CReals.Exact
            ? new(Write(specification.PlainGame(), solution, options.Name, options.Print), [])
            : throw new NoControllerException("Reals cannot be written as doubles.");
    }

    /// <param name="name">Any text. It becomes the prefix of the C names.</param>
    /// <param name="print">Prints an expression as the user would write it, for comments.</param>
    /// <exception cref="NoControllerException">Unless the game is realizable.</exception>
    public static string Write(Game game, Solution solution, string name, Func<Expr, string> print)
    {
        string values = ValueText.Describe(game.Variables, solution.LosingStart ?? Valuation.Empty);
        return solution.Verdict switch
        {
            Verdict.Realizable => new CController(game, solution.RequireProof(), name, print).File(name),
            Verdict.Unrealizable => throw new NoControllerException(
                $"There is no controller: the game is unrealizable. The environment wins from {game.Locations[game.Start].Name}{(values.Length > 0 ? " with " + values : "")}."),
            _ => throw new NoControllerException("There is no controller: the solver has not found out whether the game is realizable."),
        };
    }

    private string File(string title)
    {
        // These come first, because they decide which helpers, parts and ghosts there are.
        WriteStateTests();
        foreach (var (number, plan) in _plans.Index())
        {
            WritePlan(plan, number);
        }

        WritePlanTable();
        WriteChoose();
        string memory = string.Concat(_names.Ghosts.Select(ghost => ghost.Key.Sort == Sort.Real ? ", {0, 1}" : ", 0"));
        string[] sections =
        [
            CInterface.Write(_game, _names, title),
            $"#ifndef {_names.Prefix.ToUpperInvariant()}_DECLARATIONS_ONLY",
            $$"""
            /*
             * The strategy is a tree of plans. A plan sorts states into stages, and from each stage the system can force the play into
             * an earlier one, down to the plan's goal. A stage that takes several rounds has a plan of its own.
             * Throughout, s is the state, in the inputs, and *o is set on overflow.
             */
            enum { GOAL = 0, NOWHERE = INT32_MAX, PLANS = {{_plans.Count}} };
            static const {{_names.Prefix}}_location START = {{_names.Location(_game.Start)}};
            static const {{_names.Prefix}}_memory blank = {0{{memory}}};
            """,
            .. CRuntime.Arithmetic(_code.Helpers, _names),
            .. _code.Parts,
            _text + WellFormed(),
            CRuntime.Planner(_names),
            "#endif\n",
        ];
        return string.Join("\n\n", sections).ReplaceLineEndings("\n");
    }

    private void WriteStateTests()
    {
        var locations = Enumerable.Range(0, _game.Locations.Count);
        WriteSwitch(
            "Whether the state meets its location's invariant.",
            $"bool exists(bool *o, const {State} *s)",
            locations.Where(location => !_game.Locations[location].Invariant.IsTrue)
                .Select(location => (location, (IEnumerable<string>)[$"return {_code.Print(_game.Locations[location].Invariant)};"])),
            "true");
        var targets = locations.Where(location => _game.Objective.DecidedFor(location) == Player.System).Select(location => $"s->location == {_names.Location(location)}");
        _text.Append($"static bool is_target(const {State} *s)\n{{\n    " + (targets.Any() ? $"return {string.Join("\n        || ", targets)};" : "(void)s;\n    return false;") + "\n}\n\n");
    }

    private void WritePlan(Plan plan, int number)
    {
        string Line(StagePart part) =>
            (part.States.IsTrue ? "" : $"if ({_code.Print(part.States)}) ") + $"return {(part.Stage == Plan.Goal ? "GOAL" : part.Stage)};"
            + (plan.SubPlans.TryGetValue(part.Stage, out var inner) ? $" /* by plan {_plans.IndexOf(inner)} */" : "");

        string purpose = plan.Owner switch
        {
            LoopLayer loop => $"one lap of a loop, in which {string.Join(" or ", loop.Heads.Select(head => Comment(WithGhostNames(head.Rank))).Distinct())} falls by at least {loop.Decrease}",
            StayLayer => "come back to the locations of its goal, again and again",
            _ => "the whole winning region",
        };
        WriteSwitch($"Plan {number}: {purpose}.", $"int plan{number}(bool *o, const {State} *s)", plan.Parts.Select(pair => (pair.Key, pair.Value.Select(Line))), "NOWHERE");
        if (plan.Owner is LoopLayer { Ghost: var ghost, Heads: var heads })
        {
            WriteSwitch(
                null,
                $"void begin{number}(bool *o, {State} *s)",
                heads.Select(head => (head.Location, (IEnumerable<string>)[$"{_names.Access(ghost)} = {_code.Print(head.Rank, ghost.Sort)};"])),
                null);
        }
    }

    private void WritePlanTable()
    {
        _text.Append("static const struct {\n    int parent, stage; /* The plan and the stage that this one serves. */\n")
            .Append($"    int (*stage_of)(bool *o, const {State} *s);\n    void (*begin_lap)(bool *o, {State} *s);\n" + "} plans[PLANS] = {\n");
        foreach (var (number, plan) in _plans.Index())
        {
            _text.Append($"    {{{_plans.IndexOf(plan.Parent!)}, {plan.StageInParent}, plan{number}, " + (plan.Owner is LoopLayer ? $"begin{number}" : "0") + "},\n");
        }

        _text.Append("};\n\n");
    }

    private void WriteChoose()
    {
        _text.Append($"static bool acceptable(bool *o, const {State} *next, int stage);" + "\n\n");
        var playing = _plans.SelectMany(plan => plan.Parts.Keys).Distinct().Order().Where(location => _game.Objective.DecidedFor(location) is null);
        WriteSwitch(
            "The game's rules. Takes the first available choice that leads to a state before the stage.",
            $"bool choose(bool *o, const {State} *s, const {Inputs} *in, int stage, {State} *next)",
            playing.Select(location => (location, _game.Locations[location].Rules.SelectMany(RuleLines))),
            "false",
            "(void)o, (void)in, (void)stage, (void)acceptable;\n    *next = *s;");
    }

    private IEnumerable<string> RuleLines(Rule rule)
    {
        // A guard without calls reads as it does in the game.
        string guard = _code.Print(rule.Guard);
        yield return $"if ({guard}) {{" + (guard.Contains(',') ? $" /* when {Comment(rule.Guard)} */" : "");
        foreach (var choice in rule.Choices)
        {
            yield return "    *next = *s;";
            yield return $"    next->location = {_names.Location(choice.Target)};";
            foreach (var variable in _game.Variables.Where(choice.Update.ContainsKey))
            {
                yield return $"    next->{_names.Member(variable)} = {_code.Print(choice.Update[variable], variable.Sort)};";
            }

            yield return "    if (acceptable(o, next, stage)) return true;";
        }

        yield return "}";
    }

    private string WellFormed()
    {
        var reals = _game.Variables.Concat(_names.Ghosts.Select(ghost => ghost.Key)).Where(variable => variable.Sort == Sort.Real);
        string inputs = string.Join(" && ", _game.Inputs.Where(input => input.Sort == Sort.Real).Select(input => _names.Access(input) + ".den > 0"));
        string[] tests =
        [
            $"(unsigned)s->location < {_game.Locations.Count}u && (unsigned)s->memory.plan < PLANS",
            .. reals.Select(variable => _names.Access(variable) + ".den > 0"),
            .. inputs.Length > 0 ? [$"(!in || ({inputs}))"] : Array.Empty<string>(),
        ];
        return $"static bool well_formed(const {State} *s, const {Inputs} *in)\n{{\n    (void)in;\n    return {string.Join("\n        && ", tests)};\n}}";
    }

    /// <summary>A function that goes by the state's location.</summary>
    private void WriteSwitch(string? comment, string signature, IEnumerable<(int Location, IEnumerable<string> Lines)> cases, string? otherwise, string? preamble = null)
    {
        StringBuilder body = new();
        foreach (var (location, lines) in cases)
        {
            string[] all = [.. lines];
            body.Append("    case ").Append(_names.Location(location)).Append(":\n").AppendJoin("", all.Select(line => $"        {line}\n"));
            body.Append(all is [.., var last] && last.StartsWith("return ", StringComparison.Ordinal) ? "" : "        break;\n");
        }

        // Long parts take the inputs, which a condition on states never reads.
        string code = preamble is null ? body.Replace("(o, s, in)", "(o, s, 0)").ToString() : body.ToString();
        _text.Append(comment is null ? "" : $"/* {comment} */\n").Append("static ").Append(signature).Append("\n{\n    ").Append(preamble ?? "(void)o;")
            .Append("\n    switch (s->location) {\n").Append(code).Append("    default:\n        break;\n    }\n")
            .Append(otherwise is null ? "" : $"    return {otherwise};\n").Append("}\n\n");
    }

    private Expr WithGhostNames(Expr rank) => rank.Substitute(_names.Ghosts.ToDictionary(ghost => ghost.Key, ghost => Expr.Of(new(ghost.Value, ghost.Key.Sort))));

    private string Comment(Expr expression)
    {
        string text = _print(expression);
        return CNames.Comment(text.Length <= LongestComment ? text : text[..LongestComment] + "...");
    }
}

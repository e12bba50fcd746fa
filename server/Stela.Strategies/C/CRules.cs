using Stela.Games;
using Stela.Logic;

namespace Stela.Strategies;

/// <summary>Writes the game as C: its invariants, domains, targets and rules.</summary>
internal sealed class CRules(
    PlayedGame played,
    CNames names,
    CStorage storage,
    CExpressions code,
    Func<Expr, string> comment)
{
    private readonly Game _game = played.Game;
    private readonly string _state = names.Prefix + "_state";

    private IEnumerable<int> Locations => Enumerable.Range(0, _game.Locations.Count);

    /// <param name="playing">The locations at which the strategy has a state.</param>
    public IEnumerable<string> Sections(IEnumerable<int> playing) =>
    [
        Exists(),
        CText.Function(
            null,
            $"bool {names.Own("in_domain")}({code.Parameters})",
            "(void)r, (void)s;",
            $"return {code.Print(_game.InputDomain)};"),
        IsTarget(),
        Enter(),
        InStep(),
        $"static bool {names.Own("acceptable")}({names.Own("round")} *r, const {_state} *next);",
        Choose(playing.Where(location => _game.Objective.DecidedFor(location) is null)),
    ];

    private string Exists()
    {
        var cases = Locations
            .Where(location => !_game.Locations[location].Invariant.IsTrue)
            .Select(location => CText.Case(
                storage.PlaceLabel(location),
                $"return {code.Print(_game.Locations[location].Invariant)};"));
        return CText.Function(
            "Whether the state meets its location's invariant.",
            $"bool {names.Own("exists")}({code.Parameters})",
            ["(void)r;", .. CText.Switch(storage.Place, cases), "return true;"]);
    }

    private string IsTarget()
    {
        var tests = Locations.Where(location => _game.Objective.DecidedFor(location) == Player.System)
            .Select(location => $"{storage.Place} == {storage.PlaceLabel(location)}")
            .DefaultIfEmpty("false");
        return CText.Function(
            null,
            $"bool {names.Own("is_target")}(const {_state} *s)",
            "(void)s;",
            $"return {string.Join("\n        || ", tests)};");
    }

    private string Enter()
    {
        string signature = $"bool {names.Own("enter")}({_state} *s)";
        if (!played.HasFormulas)
        {
            return CText.Function(null, signature, "(void)s;", "return true;");
        }

        var cases = Enumerable.Range(0, played.Source.Locations.Count)
            .Select(location => played.Enter(new(location, Valuation.Empty)))
            .OfType<GameState>()
            .Select(entry => CText.Case(
                names.Location(played.SourceOf(entry.Location)),
                $"{storage.Place} = {storage.PlaceLabel(entry.Location)};",
                "return true;"));
        return CText.Function(
            "Reads the formulas afresh from the state's location, if the strategy covers plays that begin there.",
            signature,
            [
                "s->memory.plan = 0;",
                .. played.Memory.Select(flag => code.Assignment(flag, Expr.False)),
                .. CText.Switch("s->location", cases),
                "return false;",
            ]);
    }

    private string InStep()
    {
        string signature = $"bool {names.Own("in_step")}(const {_state} *s)";
        if (!played.HasFormulas)
        {
            return CText.Function(null, signature, "(void)s;", "return true;");
        }

        var rows = Locations.Select(played.SourceOf).Chunk(24).Select(row => $"    {string.Join(", ", row)},");
        return CText.Function(
            "Whether the location is the one that the formulas are at. The caller may have changed it.",
            signature,
            [
                "static const int locations[] = {",
                .. rows,
                "};",
                $"if ({storage.Place} < 1 || {storage.Place} > {_game.Locations.Count}) return false;",
                $"return locations[{storage.Place} - 1] == (int)s->location;",
            ]);
    }

    private string Choose(IEnumerable<int> playing)
    {
        var cases = playing.Select(location => (storage.PlaceLabel(location), RuleLines(location)));
        return CText.Function(
            "The game's rules. Takes the first available choice that gets before the bound without overflow.",
            $"bool {names.Own("choose")}({code.Parameters}, {_state} *next)",
            [
                $"(void)next, (void){names.Own("take")}, (void){names.Own("acceptable")};",
                $"if (!{code.Use("holds", "r", code.Print(_game.ControlDomain))}) return false;",
                .. CText.Switch(storage.Place, cases),
                "return false;",
            ]);
    }

    private IEnumerable<string> RuleLines(int location) =>
        _game.Locations[location].Rules.SelectMany((rule, number) => RuleLines(location, rule, number));

    private IEnumerable<string> RuleLines(int location, Rule rule, int number)
    {
        if (rule.Choices.Count == 0)
        {
            return [];
        }

        var written = played.Source.Locations[played.SourceOf(location)].Rules[played.Origin(location, number, 0).Rule];
        string head = rule.Guard.IsTrue
            ? "{"
            : $"if ({code.Use("holds", "r", code.Print(rule.Guard))}) {{ /* when {comment(written.Guard)} */";
        var choices = rule.Choices.SelectMany((_, index) => ChoiceLines(location, number, index));
        return [head, .. CText.Indented(choices), "}"];
    }

    private IEnumerable<string> ChoiceLines(int location, int rule, int index)
    {
        var choice = _game.Locations[location].Rules[rule].Choices[index];
        var origin = played.Origin(location, rule, index);
        string target = names.Location(played.SourceOf(choice.Target));
        yield return $"{names.Own("take")}(s, {origin.Rule}, {origin.Choice}, {target}, next);";
        if (played.HasFormulas)
        {
            yield return $"next->memory.place = {storage.PlaceLabel(choice.Target)};";
        }

        foreach (var variable in _game.Variables.Where(choice.Update.ContainsKey))
        {
            yield return code.Assignment(variable, choice.Update[variable], "next");
        }

        yield return $"if ({names.Own("acceptable")}(r, next)) return true;";
    }
}

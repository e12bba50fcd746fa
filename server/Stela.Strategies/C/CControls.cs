using Stela.Games;
using Stela.Logic;
using Stela.Logic.Instances;

namespace Stela.Strategies;

/// <summary>
/// Writes how the controller picks its controls: it tries the witnesses of its stage, then centres the values.
/// </summary>
internal sealed class CControls(
    Game game,
    Strategy strategy,
    CNames names,
    CStorage storage,
    CExpressions code,
    CRuntime runtime)
{
    // Stages with the same witnesses share one function. The keys are the bodies.
    private readonly OrderedDictionary<string, string> _functions = [];
    private readonly Variable[] _centred = [.. Centring.Centred(game)];

    private string Next => $"{names.Prefix}_state *next";

    private string Choose => $"{names.Own("choose")}(r, s, next)";

    public IEnumerable<string> Sections(IReadOnlyList<Plan> plans)
    {
        string signature = $"bool {names.Own("move")}({code.Parameters}, int stage, {Next})";
        if (game.Controls.Count == 0)
        {
            return [CText.Function(null, signature, "(void)stage;", $"return {Choose};")];
        }

        string find = CText.Function(
            "Tries the terms for the controls that the proof has for this stage. One of them wins.",
            $"bool {names.Own("find_controls")}({code.Parameters}, int stage, {Next})",
            [
                "(void)r, (void)stage, (void)next;",
                .. CText.Switch("s->memory.plan", plans.Select((plan, number) => ($"{number}", StageLines(plan)))),
                "return false;",
            ]);
        string move = CText.Function(
            null,
            signature,
            [
                $"if (!{names.Own("find_controls")}(r, s, stage, next)) return false;",
                .. _centred.Select(Centre),
                $"return {Choose};",
            ]);
        var functions = _functions.Select(pair =>
            CText.Function(null, $"bool {pair.Value}({code.Parameters}, {Next})", pair.Key));
        return _centred.Length == 0
            ? [.. functions, find, move]
            : [.. functions, find, SetControl(), runtime.Centring, move];
    }

    private IEnumerable<string> StageLines(Plan plan) => plan.ForcingParts().Select(part =>
    {
        string function = Function(strategy.Witnesses(part.Layer, part.Location));
        string isHere = $"{storage.Place} == {storage.PlaceLabel(part.Location)}";
        return $"if (stage == {part.Part.Stage} && {isHere}) return {function}(r, s, next);";
    });

    private string Function(IReadOnlyList<Witness> witnesses)
    {
        List<string> lines = witnesses.Count == 0 ? ["(void)r, (void)s, (void)next;"] : [];
        foreach (var witness in witnesses)
        {
            code.Define(witness.Floors);
            lines.AddRange(game.Controls.Select(control => code.Assignment(control, witness[control])));
            lines.Add($"if ({Choose}) return true;");
        }

        string body = string.Join("\n    ", [.. lines, "return false;"]);
        _functions.TryAdd(body, names.Own($"controls{_functions.Count + 1}"));
        return _functions[body];
    }

    private string Centre(Variable control, int number)
    {
        code.Use("residue");
        bool isReal = control.Sort == Sort.Real;
        string start = isReal
            ? code.Use("qfloor", "r", code.Print(Expr.Scale(Centring.RealGrid, Expr.Of(control)), Sort.Real))
            : storage.Access(control);
        return $"{names.Own("centre")}(r, s, {number}, {start}, {(isReal ? Centring.RealGrid : 1)});";
    }

    private string SetControl()
    {
        string Value(Variable control) =>
            control.Sort == Sort.Real ? code.Use("fraction", "point", $"{Centring.RealGrid}") : "point";
        var cases = _centred.Select((control, number) =>
            CText.Case($"{number}", $"{storage.Access(control)} = {Value(control)};"));
        return CText.Function(
            null,
            $"void {names.Own("set_control")}({names.Own("round")} *r, int control, int64_t point)",
            CText.Switch("control", cases));
    }
}

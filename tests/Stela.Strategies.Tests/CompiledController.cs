using System.Diagnostics;
using System.Globalization;
using Stela.Games;
using Stela.Logic;
using Stela.Testing;

namespace Stela.Strategies.Tests;

/// <summary>In the order of the controller's own status.</summary>
internal enum ControllerStatus
{
    Ok,
    TargetReached,
    NotWinning,
    Overflow,
    BadArgument,
    BadInput,
}

/// <summary>A controller that is compiled and then driven over a pipe.</summary>
internal sealed class CompiledController : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Game _game;
    private readonly Process _process;

    public CompiledController(Solved solved, string name = "game")
    {
        _game = solved.Game;
        string controller = _folder.Write("controller.c", solved.Controller(name));
        string program = CCompiler.Compile(_folder, controller, _folder.Write("driver.c", Driver(new(_game, name))));
        _process = Process.Start(
            new ProcessStartInfo(program) { RedirectStandardInput = true, RedirectStandardOutput = true }
        )!;
    }

    public GameState State { get; private set; } = new(0, Valuation.Empty);

    public Valuation Controls { get; private set; } = Valuation.Empty;

    public (int Rule, int Choice) LastChoice { get; private set; }

    public ControllerStatus Init(Valuation values) => Send("i " + Numbers(_game.Variables, values));

    public ControllerStatus Step(Valuation inputs) => Send("s " + Numbers(_game.Inputs, inputs));

    /// <summary>Changes the state behind the controller's back.</summary>
    public void Overwrite(int location, Valuation values) => Send($"o {Numbers(_game.Variables, values)} {location}");

    public ControllerStatus Send(string command)
    {
        _process.StandardInput.WriteLine(command);
        string reply =
            _process.StandardOutput.ReadLine()
            ?? throw new InvalidOperationException($"The controller crashed on '{command}'.");
        Rational[] numbers = [.. reply.Split(' ').Select(Rational.Parse)];
        State = new((int)numbers[1].Numerator, new(_game.Variables.Zip(numbers[4..], KeyValuePair.Create)));
        Controls = new(_game.Controls.Zip(numbers[(4 + _game.Variables.Count)..], KeyValuePair.Create));
        LastChoice = ((int)numbers[2].Numerator, (int)numbers[3].Numerator);
        return (ControllerStatus)(int)numbers[0].Numerator;
    }

    public void Dispose()
    {
        _process.StandardInput.Close();
        _process.WaitForExit();
        _process.Dispose();
        _folder.Dispose();
    }

    private static string Numbers(IEnumerable<Variable> variables, Valuation values) =>
        string.Join(
            ' ',
            variables.Select(variable =>
                variable.Sort == Sort.Real
                    ? string.Create(
                        CultureInfo.InvariantCulture,
                        $"{values[variable].Numerator} {values[variable].Denominator}")
                    : values[variable].ToString()));

    private string Driver(CNames names)
    {
        string Read(string owner, IEnumerable<Variable> variables) =>
            string.Concat(
                variables.Select(variable =>
                    variable.Sort == Sort.Real
                        ? $"{owner}.{names.Member(variable)}.num = number(); {owner}.{names.Member(variable)}.den = number(); "
                        : $"{owner}.{names.Member(variable)} = ({names.Type(variable)})number(); "));
        string Print(string owner, IEnumerable<Variable> variables) =>
            string.Concat(
                variables.Select(variable =>
                    variable.Sort == Sort.Real
                        ? $"fraction({owner}.{names.Member(variable)}); "
                        : $"printf(\" %lld\", (long long){owner}.{names.Member(variable)}); "));
        string name = names.Prefix;
        bool hasControls = _game.Controls.Count > 0;
        return $$"""
            #include <stdio.h>
            #include <stdlib.h>
            #define {{names.Upper}}_DECLARATIONS_ONLY
            #include "controller.c"
            int64_t number(void) { long long value; if (scanf("%lld", &value) != 1) exit(2); return value; }
            void fraction({{name}}_real q) { printf(" %lld/%lld", (long long)q.num, (long long)(q.den ? q.den : 1)); }
            static {{name}}_state state;
            static {{name}}_inputs inputs;
            {{(hasControls ? $"static {name}_controls controls;" : "")}}
            int main(void) {
                for (char command; scanf(" %c", &command) == 1; fflush(stdout)) {
                    int status = 0;
                    if (command == 's') {
                        {{Read("inputs", _game.Inputs)}}
                        status = (int){{name}}_step(&state, &inputs{{(hasControls ? ", &controls" : "")}});
                    } else { {{Read("state", _game.Variables)}} }
                    if (command == 'i') status = (int){{name}}_init(&state);
                    if (command == 'o') state.location = ({{name}}_location)number();
                    {{name}}_choice taken = {{name}}_last_choice(&state);
                    printf("%d %d %d %d", status, (int)state.location, taken.rule, taken.choice);
                    {{Print("state", _game.Variables)}} {{Print("controls", _game.Controls)}} printf("\n");
                }
            }

            """;
    }
}

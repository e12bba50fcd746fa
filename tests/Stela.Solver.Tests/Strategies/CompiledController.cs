using System.Diagnostics;
using System.Globalization;
using Stela.Games;
using Stela.Logic;
using Stela.Strategies;
using Stela.Testing;

namespace Stela.Solver.Tests.Strategies;

/// <summary>In the order of the controller's own status.</summary>
internal enum ControllerStatus
{
    Ok,
    TargetReached,
    NotWinning,
    Overflow,
    BadArgument,
}

/// <summary>A controller compiled by <c>$CC</c> or <c>cc</c>, and driven over a pipe. Undefined behaviour in it stops the process.</summary>
internal sealed class CompiledController : IDisposable
{
    private static readonly string[] Flags =
        ["-std=c11", "-pedantic", "-Wall", "-Wextra", "-Wshadow", "-Wconversion", "-Werror", "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"];

    private readonly TemporaryFolder _folder = new();
    private readonly Game _game;
    private readonly Process _process;

    public CompiledController(Solved solved, string name = "game")
    {
        _game = solved.Game;
        string program = Path.Combine(_folder.Path, "driver");
        string[] sources = [_folder.Write("controller.c", solved.Controller(name)), _folder.Write("driver.c", Driver(new(_game, name)))];
        using var compiler = Process.Start(new ProcessStartInfo(Environment.GetEnvironmentVariable("CC") ?? "cc", [.. Flags, .. sources, "-o", program]) { RedirectStandardError = true })!;
        string complaints = compiler.StandardError.ReadToEnd();
        compiler.WaitForExit();
        Assert.True(compiler.ExitCode == 0, complaints);
        _process = Process.Start(new ProcessStartInfo(program) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
    }

    public GameState State { get; private set; } = new(0, Valuation.Empty);

    public ControllerStatus Init(Valuation values) => Send("i " + Numbers(_game.Variables, values));

    public ControllerStatus Step(Valuation inputs) => Send("s " + Numbers(_game.Inputs, inputs));

    /// <summary>Changes the state behind the controller's back.</summary>
    public void Overwrite(int location, Valuation values) => Send($"o {Numbers(_game.Variables, values)} {location}");

    public ControllerStatus Send(string command)
    {
        _process.StandardInput.WriteLine(command);
        string reply = _process.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"The controller crashed on '{command}'.");
        Rational[] numbers = [.. reply.Split(' ').Select(Rational.Parse)];
        State = new((int)numbers[1].Numerator, new(_game.Variables.Zip(numbers[2..], KeyValuePair.Create)));
        return (ControllerStatus)(int)numbers[0].Numerator;
    }

    public void Dispose()
    {
        _process.StandardInput.Close();
        _process.WaitForExit();
        _process.Dispose();
        _folder.Dispose();
    }

    private static string Numbers(IEnumerable<Variable> variables, Valuation values) => string.Join(' ', variables.Select(variable =>
        variable.Sort == Sort.Real ? string.Create(CultureInfo.InvariantCulture, $"{values[variable].Numerator} {values[variable].Denominator}") : values[variable].ToString()));

    private string Driver(CNames names)
    {
        string Read(string owner, IEnumerable<Variable> variables) => string.Concat(variables.Select(variable => variable.Sort == Sort.Real
            ? $"{owner}.{names.Member(variable)}.num = number(); {owner}.{names.Member(variable)}.den = number(); "
            : $"{owner}.{names.Member(variable)} = number(); "));
        string print = string.Concat(_game.Variables.Select(variable => variable.Sort == Sort.Real
            ? $"printf(\" %lld/%lld\", (long long)state.{names.Member(variable)}.num, (long long)state.{names.Member(variable)}.den); "
            : $"printf(\" %lld\", (long long)state.{names.Member(variable)}); "));
        return $$"""
            #include <stdio.h>
            #include <stdlib.h>
            #define {{names.Prefix.ToUpperInvariant()}}_DECLARATIONS_ONLY
            #include "controller.c"
            static int64_t number(void) { long long value; if (scanf("%lld", &value) != 1) exit(2); return value; }
            static {{names.Prefix}}_state state;
            static {{names.Prefix}}_inputs inputs;
            int main(void) {
                for (char command; scanf(" %c", &command) == 1; fflush(stdout)) {
                    int status = 0;
                    if (command == 's') { {{Read("inputs", _game.Inputs)}} status = (int){{names.Prefix}}_step(&state, &inputs); }
                    else { {{Read("state", _game.Variables)}} }
                    if (command == 'i') status = (int){{names.Prefix}}_init(&state);
                    if (command == 'o') state.location = ({{names.Prefix}}_location)number();
                    printf("%d %d", status, (int)state.location); {{print}} printf("\n");
                }
            }

            """;
    }
}

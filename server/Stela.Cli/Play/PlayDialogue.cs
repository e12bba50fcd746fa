using Stela.Strategies;

namespace Stela.Cli;

/// <summary>Shows a play as lines of text, and passes on the user's answers.</summary>
internal sealed class PlayDialogue(PlaySession session, TerminalWriter output, CancellationToken cancellation)
{
    private static readonly string[][] Help =
    [
        ["  a=1 b=true", "Give inputs or controls, by name or all in order. The others keep their last values"],
        ["  2", "As the system: take the choice with this number"],
        ["  run [N]", $"Play {PlaySession.DefaultSteps} or N rounds, your side at random"],
        ["  undo", "Take back a round"],
        ["  trace", "Show all rounds so far"],
        ["  start [LOCATION] [x=1 ...]", "Begin again, in any state"],
        ["  quit", "Leave"],
    ];

    private PlayView _view = session.Apply(new("view"), cancellation);

    /// <returns>Why the play cannot start in that state, or null if it has.</returns>
    public string? Begin(string state)
    {
        string? error = Apply("start " + state);
        if (error is null)
        {
            Prompt();
        }

        return error;
    }

    /// <returns>Whether the user goes on.</returns>
    public bool Answer(string line)
    {
        switch (line.Trim())
        {
            case "quit" or "exit" or "q":
                return false;
            case "help" or "?":
                output.WriteTable(Help);
                break;
            case "trace":
                WriteRounds(0);
                break;
            default:
                if (Apply(line) is { } error)
                {
                    output.WriteLine(error, Style.Red);
                }

                break;
        }

        Prompt();
        return true;
    }

    private static string List(string lead, IReadOnlyList<PlayValue> values) =>
        values.Count == 0 ? "" : lead + string.Join(", ", values.Select(value => $"{value.Name} = {value.Display}"));

    private static string Wanted(PlayValue control) =>
        $"{control.Name} ({(control.Options is { } names ? string.Join(" or ", names) : control.Type)})";

    private string? Apply(string line)
    {
        PlayRequest request;
        try
        {
            request = PlayLine.Parse(line, _view);
        }
        catch (PlayException fault)
        {
            return fault.Message;
        }

        int shown = _view.Trace.Count;
        _view = session.Apply(request, cancellation);
        if (_view.Error is null)
        {
            if (request.Action == "start")
            {
                string side = $"You play the {_view.User}, and cannot win from here.";
                output.WriteLine($"{side} Type 'help' for the commands.", Style.Bold);
            }

            WriteRounds(shown);
            WritePosition();
        }

        return _view.Error;
    }

    private void WriteRounds(int skipped)
    {
        foreach (var step in _view.Trace.Skip(skipped))
        {
            string picked = List(" with ", [.. step.Inputs, .. step.Controls]);
            output.Write($"{step.Round,3}. {step.From}{picked} -> {step.Choice}  ");
            output.WriteLine($"({step.Reason})", Style.Cyan);
        }
    }

    private void WritePosition()
    {
        output.WriteLine($"At {_view.Location}{List(": ", _view.Variables)}", Style.Bold);
        if (_view.Outcome is { } outcome)
        {
            output.WriteLine(outcome, Style.Yellow);
            return;
        }

        foreach (string owed in _view.Owed)
        {
            output.WriteLine("  " + owed, Style.Faint);
        }

        if (_view.LoopStart is { } round)
        {
            string loop = $"The play is back where round {round} began. Repeated for ever, this loop loses.";
            output.WriteLine(loop, Style.Yellow);
        }

        if (_view.Turn is "controls" or "choice")
        {
            WriteSystemsTurn();
        }
    }

    private void WriteSystemsTurn()
    {
        output.Write($"The environment{List(" picks ", _view.Inputs)}{(_view.Inputs.Count == 0 ? " " : " and ")}");
        output.WriteLine(_view.Reason!, Style.Cyan);
        if (_view.Controls.Count > 0)
        {
            output.WriteLine(_view.Turn == "controls"
                ? $"Give the controls: {string.Join(", ", _view.Controls.Select(Wanted))}"
                : List("You picked ", _view.Controls));
        }

        foreach (var (index, choice) in _view.Choices.Index())
        {
            output.WriteLine($"  [{index + 1}] {choice.Text}");
        }
    }

    // Only a person needs one, and in a pipe no echoed line end would follow it.
    private void Prompt() => output.Write(!output.IsTerminal ? "" : _view.Turn switch
    {
        "inputs" => _view.Inputs.Count == 0 ? "Enter for the next round> " : $"inputs{List(" [", _view.Inputs)}]> ",
        "controls" => $"controls{List(" [", _view.Controls)}]> ",
        "choice" => "choice> ",
        _ => "undo, start or quit> ",
    });
}

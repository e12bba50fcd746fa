using System.Text.Json;
using Stela.Games;
using Stela.Logic;
using Stela.Solver;

namespace Stela.Strategies.Tests;

public class PlaySessionTests
{
    private const string Fetch = """
        input order: bool
        var pos: int
        var full: bool
        start base where pos == 0
        win always eventually base
        location base { when order -> road { full := false }  otherwise -> base }
        location road {
          when !full && pos == 23 -> mine
          when full && pos == 0 -> base
          otherwise -> road { pos := pos - 1 } | road { pos := pos + 1 }
        }
        location mine { -> road { full := true } }
        """;

    private const string Duel = """
        input shot: int
        var x, shields: int
        start open where 7 <= x <= 9 && shields == 1
        win never hit
        location open {
          when shot == x && shields <= 0 -> hit
          when shot == x && shields > 0 -> open { x := x + 5, shields := shields - 1 } | open { shields := shields - 1 }
          otherwise -> open
        }
        location hit { -> hit }
        """;

    [Fact]
    public void The_system_says_where_it_is_going_and_what_falls()
    {
        var session = Solved.Of(Fetch).Session();
        Assert.Equal(("environment", "inputs", "base"), Brief(session.Apply(new("start"))));
        session.Apply(Inputs("order", "true"));
        var step = session.Apply(new("inputs")).Trace[^1];
        Assert.Equal((2, "road { pos := pos + 1 }", "1"), (step.Round, step.Choice, step.Variables[0].Value));
        Assert.Equal("moves towards mine: 23 - pos falls", step.Reason);
    }

    [Fact]
    public void An_unrealizable_game_starts_from_a_losing_state_and_every_choice_loses()
    {
        var solved = Solved.Of(Duel);
        foreach (int choice in (int[])[0, 1])
        {
            var session = solved.Session();
            var view = session.Apply(new("start"));
            Assert.Equal(("system", "choice", "open"), Brief(view));
            Assert.Equal(solved.Solution.LosingStart![solved.Game.Variables[0]], Rational.Parse(view.Inputs[0].Value));
            Assert.StartsWith("forces the play towards hit", view.Reason);
            Assert.Equal(
                ["open { x := x + 5, shields := shields - 1 }", "open { shields := shields - 1 }"],
                view.Choices.Select(option => option.Text));
            session.Apply(new("choose", Choice: choice));
            view = session.Apply(new("choose", Choice: 0));
            Assert.Equal(("over", "The environment has won: hit is unsafe."), (view.Turn, view.Outcome));
            Assert.StartsWith("The play is over", session.Apply(new("run")).Error);
        }
    }

    [Fact]
    public void A_run_plays_twenty_rounds_and_undo_takes_back_one()
    {
        var session = Solved.Of(Fetch).Session();
        session.Apply(new("start"));
        string before = JsonSerializer.Serialize(session.Apply(new("run")));
        Assert.Equal(21, session.Apply(Inputs("order", "true")).Trace.Count);
        Assert.Equal(before, JsonSerializer.Serialize(session.Apply(new("undo"))));
    }

    [Fact]
    public void The_user_takes_the_side_that_loses_the_chosen_state()
    {
        var session = Solved
            .Of(
                """
                var x: real  start a  win never bad
                location a { -> b { x := 0 } }  location b where x < 10 { when x > 0.5 -> b  otherwise -> bad }  location bad { -> bad }
                """)
            .Session();
        PlayView From(string x) => session.Apply(new("start", "b", new Dictionary<string, string> { ["x"] = x }));
        Assert.Equal(("environment", "inputs", "b"), Brief(From("2/3")));
        Assert.StartsWith("keeps clear of bad", session.Apply(new("inputs")).Trace[0].Reason);
        Assert.Equal(("system", "choice", "b"), Brief(From("0.5")));
        Assert.Contains("the invariant of b does not hold", From("10").Error);
    }

    [Fact]
    public void A_play_does_not_start_at_its_end_if_it_need_not() =>
        Assert.Equal(
            1,
            Rational.Parse(StrategyTests.NeedsMemory().Session().Apply(new("start")).Variables[0].Value).Sign);

    [Fact]
    public void A_system_without_a_choice_has_lost()
    {
        var stuck = new Game([], [], [new("a", Expr.True, [])], 0, Expr.True, new(ObjectiveKind.Safety, [1]));
        Assert.Equal(
            "The environment has won: the system has no available choice at a.",
            Solved.Of(stuck).Session().Apply(new("start")).Outcome);
    }

    [Fact]
    public void A_bad_request_is_explained_and_changes_nothing()
    {
        var session = Solved.Of(Fetch).Session();
        Assert.Equal("Start a play first.", session.Apply(new("run")).Error);
        string before = JsonSerializer.Serialize(session.Apply(new("start")));
        (PlayRequest, string)[] faults =
        [
            (new("undo"), "There is nothing to undo."),
            (new("choose", Choice: 0), "You play the environment: enter the inputs."),
            (new("run", Steps: 0), "A run has 1 to 1000 steps."),
            (new("start", "moon"), "There is no location 'moon'. The locations are 'base', 'road', 'mine'."),
            (
                new("start", Values: new Dictionary<string, string> { ["pos"] = "1.5" }),
                "pos must be an integer, not '1.5'."),
            (Inputs("order", "1"), "order must be true or false, not '1'."),
            (Inputs("pos", "1"), "There is no input 'pos'. The inputs are order."),
            (new("dance"), "There is no action 'dance'."),
        ];
        foreach (var (request, error) in faults)
        {
            var view = session.Apply(request);
            Assert.Equal((error, before), (view.Error, JsonSerializer.Serialize(view with { Error = null })));
        }
    }

    [Fact]
    public void A_state_that_is_not_decided_is_not_played()
    {
        var solved = Solved.Of(Fetch);
        var stopped = solved with
        {
            Solution = solved.Solution with { Verdict = Verdict.Unknown, Proof = new([], []) },
        };
        Assert.StartsWith("The solver has not proved who wins", stopped.Session().Apply(new("start")).Error);
    }

    private static PlayRequest Inputs(string name, string value) =>
        new("inputs", Values: new Dictionary<string, string> { [name] = value });

    private static (string?, string, string?) Brief(PlayView view) => (view.User, view.Turn, view.Location);
}

using Stela.Library;

var game = Game.Parse("""
    input headwind: bool
    var distance, fuel: int
    start flying where distance == 3 && fuel >= 6
    win eventually landed
    location flying where distance >= 0 {
      when fuel < 0 -> ditched
      when fuel >= 0 && distance == 0 -> landed
      otherwise -> flying { distance := distance - 1, fuel := fuel - (if headwind then 2 else 1) }
    }
    location landed { -> landed }
    location ditched { -> ditched }
    """);

var solution = game.Solve(new SolveOptions { Timeout = TimeSpan.FromSeconds(30) });
Console.WriteLine($"{solution.Verdict}; {solution.Regions[0]}");
Console.WriteLine($"The proof holds: {game.Verify(solution.ToCertificate()).IsValid}");

var controller = solution.CreateController(new State("flying", ("distance", 2), ("fuel", 4)));
while (!controller.HasWon)
{
    Console.WriteLine(controller.Step(("headwind", true)));
}

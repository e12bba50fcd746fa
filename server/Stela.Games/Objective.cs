namespace Stela.Games;

internal enum ObjectiveKind
{
    Reachability,
    Safety,
    Buechi,
    CoBuechi,
    Parity,
}

/// <summary>What the system must achieve, with one mark per location.</summary>
/// <param name="Marks">
/// Under parity, a colour of 0 or more: the system wins if the highest one seen infinitely often is even. Otherwise 1
/// for a location that is a target, safe, accepting or one to stay in for ever, and 0 for the rest.
/// </param>
internal sealed record Objective(ObjectiveKind Kind, IReadOnlyList<int> Marks)
{
    public static Player Owner(int colour) => colour % 2 == 0 ? Player.System : Player.Environment;

    /// <summary>The location's colour when the objective is read as max-even parity.</summary>
    public int Colour(int location) => Kind switch
    {
        ObjectiveKind.Reachability => 1,
        ObjectiveKind.Safety => 0,
        ObjectiveKind.Buechi => Marks[location] > 0 ? 2 : 1,
        ObjectiveKind.CoBuechi => Marks[location] > 0 ? 0 : 1,
        _ => Marks[location],
    };

    /// <summary>
    /// Who has won, whatever follows, once the play is here: at a reachability target or an unsafe location.
    /// </summary>
    public Player? DecidedFor(int location) => Kind switch
    {
        ObjectiveKind.Reachability when Marks[location] > 0 => Player.System,
        ObjectiveKind.Safety when Marks[location] == 0 => Player.Environment,
        _ => null,
    };
}

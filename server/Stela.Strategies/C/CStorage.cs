using Stela.Logic;

namespace Stela.Strategies;

/// <summary>
/// Where the controller's code finds each value. It has the state in <c>s</c> and the round in <c>r</c>.
/// </summary>
internal sealed class CStorage
{
    private readonly PlayedGame _played;
    private readonly CNames _names;
    private readonly Dictionary<Variable, string> _owners = [];
    private int _ranks;

    public CStorage(PlayedGame played, CNames names)
    {
        _played = played;
        _names = names;
        foreach (var variable in played.Source.Inputs)
        {
            _owners[variable] = "r->in.";
        }

        foreach (var variable in played.Source.Controls)
        {
            _owners[variable] = "r->out.";
        }

        foreach (var variable in played.Memory)
        {
            Memory[variable] = $"flag{Memory.Count + 1}";
        }
    }

    /// <summary>
    /// The members of the memory: the variables of the automata, and the ghosts that were accessed so far.
    /// </summary>
    public OrderedDictionary<Variable, string> Memory { get; } = [];

    /// <summary>
    /// The location of the played game. With formulas it is in the memory, and counts from 1 so that 0 is none.
    /// </summary>
    public string Place => _played.HasFormulas ? "s->memory.place" : "s->location";

    public string PlaceLabel(int location) => _played.HasFormulas ? $"{location + 1}" : _names.Location(location);

    public string Access(Variable variable, string state = "s")
    {
        if (_owners.TryGetValue(variable, out string? owner))
        {
            return owner + _names.Member(variable);
        }

        if (_names.Has(variable))
        {
            return $"{state}->{_names.Member(variable)}";
        }

        if (!Memory.TryGetValue(variable, out string? member))
        {
            member = Memory[variable] = $"rank{++_ranks}";
        }

        return $"{state}->memory.{member}";
    }
}

using Stela.Language;

namespace Stela.Library;

/// <summary>
/// Builds a game from a program's data, with declarations in any order. Names are given as they are. Guards, invariants and
/// new values are expressions in the syntax of <c>.stela</c>, where a name with unusual characters stands in backticks.
/// </summary>
/// <remarks>A method throws <see cref="ArgumentException"/> for a name that no game can have, such as the empty one.</remarks>
public sealed class GameBuilder
{
    private readonly List<string> _declarations = [];
    private readonly OrderedDictionary<string, (string? Invariant, List<string> Rules)> _locations = [];

    /// <summary>Declares what the environment picks in each round.</summary>
    public GameBuilder Input(string name, VariableType type) => Declare($"input {Quote(name)}: {Keyword(type)}");

    /// <summary>Declares a variable.</summary>
    public GameBuilder Variable(string name, VariableType type) => Declare($"var {Quote(name)}: {Keyword(type)}");

    /// <summary>Sets the start location and, unless it is null, the condition on the values to consider there.</summary>
    public GameBuilder Start(string location, string? condition = null) => Declare($"start {Quote(location)}{Where(condition)}");

    /// <summary>The system wins by reaching one of the locations.</summary>
    public GameBuilder WinEventually(params IEnumerable<string> locations) => Win("eventually", locations);

    /// <summary>The system wins by avoiding the locations.</summary>
    public GameBuilder WinNever(params IEnumerable<string> locations) => Win("never", locations);

    /// <summary>The system wins by visiting the locations again and again (Büchi).</summary>
    public GameBuilder WinAlwaysEventually(params IEnumerable<string> locations) => Win("always eventually", locations);

    /// <summary>The system wins by staying in the locations from some time on (co-Büchi).</summary>
    public GameBuilder WinEventuallyAlways(params IEnumerable<string> locations) => Win("eventually always", locations);

    /// <summary>The system wins if the highest colour seen infinitely often is even. Every location needs a colour.</summary>
    public GameBuilder WinParity(params IEnumerable<(string Location, int Colour)> colours) =>
        Declare($"win parity max even {{ {string.Join(", ", colours.Select(pair => FormattableString.Invariant($"{Quote(pair.Location)}: {pair.Colour}")))} }}");

    /// <summary>Restricts the states of a location. A second call adds to the first.</summary>
    public GameBuilder Invariant(string location, string condition)
    {
        var (earlier, rules) = Location(location);
        _locations[location] = (earlier is null ? condition : $"({earlier}) && ({condition})", rules);
        return this;
    }

    /// <summary>Adds a rule to a location, and declares the location if it is new.</summary>
    /// <param name="location">The location's name.</param>
    /// <param name="guard">When the rule applies, or null for <c>otherwise</c>.</param>
    /// <param name="choices">What the system may then do.</param>
    public GameBuilder Rule(string location, string? guard, params IEnumerable<Choice> choices)
    {
        string rule = $"  {(guard is null ? "otherwise" : "when " + guard)} -> {string.Join(" | ", choices.Select(choice => choice.Text))}\n";
        Location(location).Rules.Add(rule);
        return this;
    }

    /// <summary>Checks the game like a file.</summary>
    /// <exception cref="InvalidGameException">The game has errors. Their positions are in the text of <see cref="ToString"/>.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Game Build(CancellationToken cancellation = default) => Game.Check("built.stela", ToString(), cancellation);

    /// <summary>The game so far, as the text of a <c>.stela</c> file.</summary>
    public override string ToString() => string.Concat(_declarations)
        + string.Concat(_locations.Select(pair => $"\nlocation {Quote(pair.Key)}{Where(pair.Value.Invariant)} {{\n{string.Concat(pair.Value.Rules)}}}\n"));

    internal static string Quote(string name) =>
        Names.IsValid(name, GameFormat.Stela) ? Names.Quote(name) : throw new ArgumentException($"'{name}' cannot be a name in a game.", nameof(name));

    private static string Where(string? condition) => condition is null ? "" : " where " + condition;

    private static string Keyword(VariableType type) => type switch
    {
        VariableType.Boolean => "bool",
        VariableType.WholeNumber => "int",
        VariableType.RealNumber => "real",
        _ => throw new ArgumentOutOfRangeException(nameof(type)),
    };

    private (string? Invariant, List<string> Rules) Location(string name)
    {
        _ = Quote(name);
        _locations.TryAdd(name, (null, []));
        return _locations[name];
    }

    private GameBuilder Win(string kind, IEnumerable<string> locations) => Declare($"win {kind} {string.Join(", ", locations.Select(Quote))}");

    private GameBuilder Declare(string declaration)
    {
        _declarations.Add(declaration + "\n");
        return this;
    }
}

/// <summary>One option of the system in a rule of a <see cref="GameBuilder"/>.</summary>
public sealed class Choice
{
    /// <summary>As in <c>new Choice("run", ("x", "x - 1"))</c>.</summary>
    /// <param name="target">The next location.</param>
    /// <param name="update">New values, all assigned at once. The other variables keep theirs.</param>
    public Choice(string target, params IEnumerable<(string Variable, string Expression)> update)
    {
        string assignments = string.Join(", ", update.Select(pair => $"{GameBuilder.Quote(pair.Variable)} := {pair.Expression}"));
        Text = GameBuilder.Quote(target) + (assignments.Length == 0 ? "" : $" {{ {assignments} }}");
    }

    internal string Text { get; }
}

using System.Globalization;

namespace Stela.Library;

/// <summary>
/// Builds a game from a program's data, with declarations in any order. Names are given as they are. Guards,
/// invariants, new values and formulas are in the syntax of <c>.stela</c>, where a name with unusual characters stands
/// in backticks. Each of them must be whole: none can add to the game, or hide a part of it.
/// </summary>
/// <remarks>
/// A method throws <see cref="ArgumentException"/> for a name that no game can have, such as the empty one.
/// </remarks>
public sealed class GameBuilder
{
    private readonly GameDraft _draft = new();

    /// <summary>Declares what the environment picks in each round.</summary>
    public GameBuilder Input(string name, VariableType type) => Input(name, Domain.Of(type));

    /// <summary>Declares what the environment picks in each round, within a domain.</summary>
    public GameBuilder Input(string name, Domain domain) => Declare("input", name, domain);

    /// <summary>Declares what the system picks in each round, after it has seen the inputs.</summary>
    public GameBuilder Control(string name, VariableType type) => Control(name, Domain.Of(type));

    /// <summary>Declares what the system picks in each round, within a domain.</summary>
    public GameBuilder Control(string name, Domain domain) => Declare("control", name, domain);

    /// <summary>Declares a variable.</summary>
    public GameBuilder Variable(string name, VariableType type) => Variable(name, Domain.Of(type));

    /// <summary>Declares a variable. Its domain joins the invariant of every location.</summary>
    public GameBuilder Variable(string name, Domain domain) => Declare("var", name, domain);

    /// <summary>Declares a type whose values are names, for <see cref="Domain.Enum"/>.</summary>
    public GameBuilder Enum(string name, params IEnumerable<string> values) =>
        Declare($"enum {Fragment.Name(name)} {{ {NameList(values)} }}");

    /// <summary>Declares a constant. <see cref="Game.SolveFor"/> finds the values that would serve.</summary>
    /// <remarks>A whole value makes an integer constant, also if it is a <c>decimal</c>.</remarks>
    public GameBuilder Constant(string name, Value value) =>
        Declare($"const {Fragment.Name(name)} = {Fragment.Constant(value)}");

    /// <summary>Declares a constant for which <see cref="Game.SolveFor"/> tries all real numbers.</summary>
    public GameBuilder RealConstant(string name, Value value) =>
        Declare($"const {Fragment.Name(name)} = 1.0 * {Fragment.Constant(value)}");

    /// <summary>
    /// Sets the start location and, unless it is null, the condition on the values to consider there.
    /// </summary>
    public GameBuilder Start(string location, string? condition = null)
    {
        Fragment[] conditions = condition is null ? [] : [new(condition)];
        return Declare($"start {Fragment.Name(location)}{Fragment.Where(conditions)}", conditions);
    }

    /// <summary>Adds a temporal formula. The system wins every play of which it is false.</summary>
    public GameBuilder Assume(string formula) => Require("assume", formula);

    /// <summary>Adds a temporal formula that the system must make true, if the assumptions hold.</summary>
    public GameBuilder Guarantee(string formula) => Require("guarantee", formula);

    /// <summary>The system wins by reaching one of the locations.</summary>
    public GameBuilder WinEventually(params IEnumerable<string> locations) => Win("eventually", locations);

    /// <summary>The system wins by avoiding the locations.</summary>
    public GameBuilder WinNever(params IEnumerable<string> locations) => Win("never", locations);

    /// <summary>The system wins by visiting the locations again and again (Büchi).</summary>
    public GameBuilder WinAlwaysEventually(params IEnumerable<string> locations) => Win("always eventually", locations);

    /// <summary>The system wins by staying in the locations from some time on (co-Büchi).</summary>
    public GameBuilder WinEventuallyAlways(params IEnumerable<string> locations) => Win("eventually always", locations);

    /// <summary>
    /// The system wins if the highest colour seen infinitely often is even. Every location needs a colour.
    /// </summary>
    public GameBuilder WinParity(params IEnumerable<(string Location, int Colour)> colours)
    {
        var entries = colours.Select(pair =>
            $"{Fragment.Name(pair.Location)}: {pair.Colour.ToString(CultureInfo.InvariantCulture)}");
        return Declare($"win parity max even {{ {string.Join(", ", entries)} }}");
    }

    /// <summary>Restricts the states of a location. A second call adds to the first.</summary>
    public GameBuilder Invariant(string location, string condition)
    {
        var invariant = new Fragment(condition);
        _draft.Location(location).Invariants.Add(invariant);
        return this;
    }

    /// <summary>Adds a rule to a location, and declares the location if it is new.</summary>
    /// <param name="location">The location's name.</param>
    /// <param name="guard">When the rule applies, or null for <c>otherwise</c>.</param>
    /// <param name="choices">What the system may then do.</param>
    public GameBuilder Rule(string location, string? guard, params IEnumerable<Choice> choices)
    {
        var rule = new RuleDraft(guard is null ? null : new(guard), [.. choices]);
        _draft.Location(location).Rules.Add(rule);
        return this;
    }

    /// <summary>Checks the game like a file.</summary>
    /// <exception cref="InvalidGameException">
    /// The game has errors. Their positions are in the text of <see cref="ToString"/>.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public Game Build(CancellationToken cancellation = default)
    {
        var text = _draft.Write();
        var faults = Engine.Run(() => text.FindFaults(cancellation));
        return faults.Count > 0
            ? throw new InvalidGameException(faults)
            : Game.Check(text.ToString(), Fragment.Format, cancellation);
    }

    /// <summary>The game so far, as the text of a <c>.stela</c> file.</summary>
    public override string ToString() => _draft.Write().ToString();

    private static string NameList(IEnumerable<string> names) => string.Join(", ", names.Select(Fragment.Name));

    private GameBuilder Win(string kind, IEnumerable<string> locations) => Declare($"win {kind} {NameList(locations)}");

    private GameBuilder Require(string keyword, string formula)
    {
        var fragment = new Fragment(formula, isFormula: true);
        return Declare($"{keyword} {fragment.Text}", [fragment]);
    }

    private GameBuilder Declare(string keyword, string name, Domain domain)
    {
        ArgumentNullException.ThrowIfNull(domain);
        Declare($"{keyword} {Fragment.Name(name)}: {domain}", domain.Conditions);
        _draft.Domains[name] = domain;
        return this;
    }

    private GameBuilder Declare(string line, IReadOnlyList<Fragment>? fragments = null)
    {
        _draft.Declarations.Add((line, fragments ?? []));
        return this;
    }
}

using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver.Forward;

/// <summary>A node of an expression, with floating-point numbers. Equal expressions share one node.</summary>
/// <param name="Slot">For a variable, input or control: its index in <see cref="CompiledGame.Slots"/>.</param>
/// <param name="Level">1 if it reads an input, 2 if it reads a control, and else 0.</param>
internal sealed record Code(int Id, Op Op, bool IsBool, Code[] Operands, double Value, int Slot, int Level);

/// <param name="Action">The same for choices that do the same, in whichever rule or location they stand.</param>
/// <param name="Update">For each variable, its next value.</param>
internal sealed record CompiledChoice(int Target, int Action, Code[] Update);

internal sealed record CompiledRule(Code Guard, CompiledChoice[] Choices);

/// <summary>A game in the form that <see cref="Interpreter{T}"/> runs.</summary>
internal sealed class CompiledGame
{
    private readonly Dictionary<Expr, Code> _byStructure = [];
    private readonly Dictionary<Expr, Code> _byReference = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Variable, int> _slots;
    private readonly Dictionary<string, int> _actions = [];
    private readonly CancellationToken _cancellation;
    private readonly List<Layer> _systemProof;
    private readonly List<Layer> _environmentProof;

    public CompiledGame(Game game, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        Game = game;
        Size = game.Variables.Count;
        Slots = [.. game.Variables, .. game.Inputs, .. game.Controls];
        _slots = Slots.Index().ToDictionary(slot => slot.Item, slot => slot.Index);
        Identity = [.. game.Variables.Select(variable => Compile(Expr.Of(variable)))];
        Invariants = [.. game.Locations.Select(location => Compile(location.Invariant))];
        Rules = [.. game.Locations.Select(location => location.Rules.Select(Compile).ToArray())];
        InputDomain = Compile(game.InputDomain);
        ControlDomain = Compile(game.ControlDomain);
        Start = Compile(Expr.And(game.StartCondition, game.Locations[game.Start].Invariant));
        Numbers = [.. Enumerable.Range(0, Size).Where(slot => Slots[slot].Sort != Sort.Bool)];
        Winners = SettledLocations.Of(game);
        _systemProof = SettledLocations.Prove(game, Winners, Player.System);
        _environmentProof = SettledLocations.Prove(game, Winners, Player.Environment);
        _environmentProof.AddRange(InputGame.Settle(game, Winners, cancellation));
        Fatal = [.. Shields.Fatal(game, Winners).Select(Compile)];
        Excusing = [.. Shields.Excusing(game).Select(Compile)];
    }

    public Game Game { get; }

    /// <summary>The number of variables.</summary>
    public int Size { get; }

    /// <summary>The variables, then the inputs, then the controls.</summary>
    public Variable[] Slots { get; }

    /// <summary>The slots of the variables that are not Boolean.</summary>
    public int[] Numbers { get; }

    public Code[] Identity { get; }

    public Code[] Invariants { get; }

    public CompiledRule[][] Rules { get; }

    public Code InputDomain { get; }

    public Code ControlDomain { get; }

    public Code Start { get; }

    /// <summary>For each location, the player who wins from all of its states, if the graph alone shows that.</summary>
    public Player?[] Winners { get; }

    /// <summary>For each location, states from which the system seems to lose in one round.</summary>
    public Code[] Fatal { get; }

    /// <summary>For each location, inputs with which the environment seems to give the game away.</summary>
    public Code[] Excusing { get; }

    public int ActionCount => _actions.Count;

    /// <summary>Every node so far, with the expression that it stands for.</summary>
    public IReadOnlyDictionary<Expr, Code> Nodes => _byStructure;

    /// <summary>The proof that the player wins the locations that <see cref="Winners"/> gives it.</summary>
    public IReadOnlyList<Layer> ProofOfWinners(Player player) =>
        player == Player.System ? _systemProof : _environmentProof;

    /// <summary>Whether a term weighs some variable that is not Boolean.</summary>
    public bool IsNumeric(Direction term) => Numbers.Any(slot => term.Weights[slot] != 0);

    public int SlotOf(Variable variable) => _slots[variable];

    /// <summary>The inputs of the environment, or the controls of the system.</summary>
    public IReadOnlyList<Variable> Picks(Player player) => player == Player.System ? Game.Controls : Game.Inputs;

    public int FirstSlot(Player player) => player == Player.System ? Size + Game.Inputs.Count : Size;

    public Code Compile(Expr expression) => expression.Fold(Compile, _byReference);

    private Code Compile(Expr node, Code[] operands)
    {
        if (_byStructure.TryGetValue(node, out var known))
        {
            return known;
        }

        int slot = node.Variable is { } variable ? _slots[variable] : -1;
        int level = slot >= FirstSlot(Player.System) ? 2 : slot >= Size ? 1 : 0;
        foreach (var operand in operands)
        {
            level = Math.Max(level, operand.Level);
        }

        double value = Fractions.ToDouble(node.Value);
        return _byStructure[node] =
            new(_byStructure.Count, node.Op, node.Sort == Sort.Bool, operands, value, slot, level);
    }

    private CompiledRule Compile(Rule rule)
    {
        _cancellation.ThrowIfCancellationRequested();
        List<CompiledChoice> choices = [];
        foreach (var choice in rule.Choices)
        {
            Code[] update = [.. Identity];
            foreach (var (variable, value) in choice.Update)
            {
                update[_slots[variable]] = Compile(value);
            }

            // Choices of one rule that differ only in their targets are told apart by their order.
            string key = string.Join(' ', update.Select(code => code.Id));
            while (_actions.TryGetValue(key, out int taken) && choices.Exists(other => other.Action == taken))
            {
                key += '+';
            }

            _actions.TryAdd(key, _actions.Count);
            choices.Add(new(choice.Target, _actions[key], update));
        }

        return new(Compile(rule.Guard), [.. choices]);
    }
}

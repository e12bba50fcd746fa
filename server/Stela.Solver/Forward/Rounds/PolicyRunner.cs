using Stela.Games;

namespace Stela.Solver.Forward;

/// <summary>Makes a policy's decisions in the state that an interpreter holds.</summary>
internal sealed class PolicyRunner<T>(Interpreter<T> interpreter)
{
    private const int MostVectors = 64;

    private readonly CompiledGame _game = interpreter.Game;
    private readonly int[] _picks = new int[interpreter.Game.Slots.Length];
    private readonly List<int> _preferred = [];
    private bool _looksAhead;
    private T _cost = default!;

    /// <summary>The system's choice, after <see cref="Move"/>.</summary>
    public CompiledChoice? Choice { get; private set; }

    /// <summary>The state after that choice.</summary>
    public T[] Next { get; private set; } = [];

    /// <summary>Sets the inputs. False if each of the policy's values is illegal or breaks an assumption.</summary>
    public bool PickInputs(Policy policy, int location)
    {
        ApplyOverrides(policy, location);
        int tried = 0;
        do
        {
            Assign(policy);
            if (interpreter.Holds(_game.InputDomain) && !interpreter.Holds(_game.Excusing[location]))
            {
                return true;
            }
        }
        while (Advance(policy, ++tried));
        return false;
    }

    /// <summary>
    /// Picks controls and a choice for the inputs that are set. False if all that it tries lose at once.
    /// </summary>
    public bool Move(Policy policy, int location)
    {
        ApplyOverrides(policy, location);
        Choice = null;
        int tried = 0;
        do
        {
            bool hadChoice = Choice is not null;
            Assign(policy);
            Consider(policy, location);
            if (!hadChoice && Choice is not null && _looksAhead && MeetsSetpoint(policy, location))
            {
                return true;
            }
        }
        while ((Choice is null || _looksAhead) && Advance(policy, ++tried));
        return Choice is not null;
    }

    private void ApplyOverrides(Policy policy, int location)
    {
        policy.Defaults.CopyTo(_picks, 0);
        _preferred.Clear();
        _looksAhead = policy.Setpoints.Length > 0;
        foreach (var rule in policy.Overrides)
        {
            if (!Applies(rule, location))
            {
                continue;
            }

            _looksAhead = false;
            if (rule.Pick == Override.Action)
            {
                _preferred.Add(rule.Value);
            }
            else
            {
                _picks[rule.Pick] = rule.Value;
            }
        }
    }

    private bool Applies(Override rule, int location)
    {
        bool applies = rule.Locations?[location] != false;
        for (int i = 0; applies && i < rule.Conditions.Length; i++)
        {
            applies = interpreter.Contains(rule.Conditions[i], interpreter.Slots);
        }

        return applies;
    }

    /// <summary>
    /// Turns the picks on like an odometer that starts at the preferred ones. False after a full turn.
    /// </summary>
    private bool Advance(Policy policy, int tried)
    {
        int rest = tried;
        for (int pick = 0; pick < policy.Candidates.Length && tried < MostVectors; pick++)
        {
            int count = policy.Candidates[pick].Length;
            _picks[pick] = (_picks[pick] + 1) % count;
            if (rest % count != 0)
            {
                return true;
            }

            rest /= count;
        }

        return false;
    }

    private void Assign(Policy policy)
    {
        int first = _game.FirstSlot(policy.Player);
        for (int pick = 0; pick < policy.Candidates.Length; pick++)
        {
            interpreter.Slots[first + pick] = interpreter.Value(policy.Candidates[pick][_picks[pick]]);
        }

        interpreter.Changed(policy.Player);
    }

    /// <summary>Corrects the deadbeat control of the move so far, if there is one and that is legal.</summary>
    private bool MeetsSetpoint(Policy policy, int location)
    {
        if (policy.Deadbeat is not { } deadbeat)
        {
            return false;
        }

        var before = Next;
        var setpoint = policy.Setpoints[0];
        var gap = interpreter.Sum(interpreter.Constant(setpoint.Value), -1, interpreter.Weigh(setpoint.Term, Next));
        int slot = _game.FirstSlot(Player.System) + deadbeat.Pick;
        interpreter.Slots[slot] = interpreter.Sum(interpreter.Slots[slot], 1 / deadbeat.Gain, gap);
        interpreter.Changed(Player.System);
        Consider(policy, location);
        return Next != before;
    }

    private void Consider(Policy policy, int location)
    {
        if (!interpreter.Holds(_game.ControlDomain))
        {
            return;
        }

        foreach (var rule in _game.Rules[location])
        {
            if (interpreter.Holds(rule.Guard))
            {
                foreach (var choice in rule.Choices)
                {
                    Consider(policy, choice);
                }
            }
        }
    }

    private void Consider(Policy policy, CompiledChoice choice)
    {
        bool hasWon = Choice is not null && _game.Winners[Choice.Target] == Player.System;
        var winner = _game.Winners[choice.Target];
        bool isAhead = Choice is null || winner == Player.System || Rank(policy, choice) < Rank(policy, Choice);
        bool looksAhead = _looksAhead && winner is null;
        if (hasWon || winner == Player.Environment || !(isAhead || looksAhead)
            || interpreter.After(choice) is not { } next
            || (policy.IsShielded && winner is null && interpreter.HoldsIn(_game.Fatal[choice.Target], next)))
        {
            return;
        }

        if (looksAhead)
        {
            var cost = Cost(policy, next);
            if (Choice is not null && !interpreter.IsBelow(cost, _cost, isStrict: !isAhead))
            {
                return;
            }

            _cost = cost;
        }

        Choice = choice;
        Next = next;
    }

    private int Rank(Policy policy, CompiledChoice choice) =>
        _preferred.LastIndexOf(choice.Action) is >= 0 and var place
            ? (int.MinValue / 2) - place
            : policy.Priorities[choice.Action];

    private T Cost(Policy policy, T[] state)
    {
        var cost = interpreter.Constant(0);
        foreach (var (term, value, weight) in policy.Setpoints)
        {
            var actual = interpreter.Weigh(term, state);
            var target = interpreter.Constant(value);
            if (double.IsFinite(value) && !policy.IsRelay)
            {
                cost = interpreter.Sum(cost, weight, interpreter.Abs(interpreter.Sum(actual, -1, target)));
                continue;
            }

            bool isLow = double.IsFinite(value)
                ? interpreter.IsBelow(interpreter.Weigh(term, interpreter.Slots), target)
                : value > 0;
            cost = interpreter.Sum(cost, isLow ? -weight : weight, actual);
        }

        return cost;
    }
}

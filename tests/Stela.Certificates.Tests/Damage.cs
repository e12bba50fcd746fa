using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates.Tests;

/// <summary>Makes one random change to a proof, of a kind that could hide a lie.</summary>
internal sealed class Damage(Game game, Random random)
{
    /// <summary>
    /// The damaged proof claims all that its layers would add, so only the checks of the layers can refuse it.
    /// </summary>
    public Certificate Apply(Proof proof)
    {
        proof = random.Next(21) switch
        {
            0 => new(proof.Environment, proof.System),
            <= 10 => proof with { System = Change(proof.System, proof.Environment) },
            _ => proof with { Environment = Change(proof.Environment, proof.System) },
        };
        return new(null, false, Region(proof, Player.System), Region(proof, Player.Environment), proof);
    }

    private static IEnumerable<(int Location, Expr States)> Added(Layer layer) => layer switch
    {
        StepLayer step => [(step.Location, step.States)],
        LoopLayer loop => loop.Heads.Select(head => (head.Location, head.States)),
        _ => ((StayLayer)layer).States.Select(pair => (pair.Key, pair.Value)),
    };

    private static IReadOnlyList<Layer> Body(Layer layer) =>
        (layer as LoopLayer)?.Body ?? (layer as StayLayer)?.Body ?? [];

    private Expr[] Region(Proof proof, Player player) =>
    [
        .. game.Locations.Select(
            (location, index) =>
                Expr.And(
                    location.Invariant,
                    Expr.Or([
                        Expr.Bool(game.Objective.DecidedFor(index) == player),
                        .. proof
                            .Of(player)
                            .SelectMany(Added)
                            .Where(part => part.Location == index)
                            .Select(part => part.States),
                    ]))),
    ];

    private List<Layer> Change(IReadOnlyList<Layer> original, IReadOnlyList<Layer> opponents)
    {
        List<Layer> layers = [.. original];
        int at = random.Next(layers.Count);
        switch (layers.Count == 0 ? random.Next(2) : random.Next(12))
        {
            case 0:
                layers.Insert(random.Next(layers.Count + 1), Invented());
                break;
            case 1:
                layers.AddRange(opponents.Skip(random.Next(opponents.Count)).Take(1));
                break;
            case 2:
                layers.RemoveAt(at);
                break;
            case 3:
                layers.Reverse(at, layers.Count - at);
                break;
            case 4:
                layers.InsertRange(at, Body(layers[at]));
                break;
            default:
                layers[at] = Change(layers[at], opponents);
                break;
        }

        return layers;
    }

    private Layer Change(Layer layer, IReadOnlyList<Layer> opponents) => (layer, random.Next(5)) switch
    {
        (StepLayer step, 0) => step with { Location = AnyLocation() },
        (StepLayer step, _) => step with { States = Widen(step.States) },
        (LoopLayer loop, 0) => loop with
        {
            Decrease = random.Next(-1, 3),
            Heads = [.. loop.Heads.Select(head => head with { States = Widen(head.States) })],
        },
        (LoopLayer loop, 1) => loop with
        {
            Heads =
            [
                .. loop.Heads.Select(head => head with { States = Widen(head.States), Rank = Shift(head.Rank) }),
            ],
        },
        (LoopLayer loop, 2) => loop with
        {
            Heads = [.. loop.Heads.Select(head => head with { States = Widen(head.States) })],
        },
        (LoopLayer loop, _) => loop with { Body = Change(loop.Body, opponents) },
        (StayLayer stay, 0) => stay with { Colour = random.Next(5) },
        (StayLayer stay, 1) => stay with
        {
            States = new Dictionary<int, Expr>(stay.States) { [AnyLocation()] = Expr.True },
        },
        (StayLayer stay, 2) => stay with
        {
            States = stay.States.ToDictionary(pair => pair.Key, pair => Widen(pair.Value)),
        },
        (StayLayer stay, _) => stay with { Body = Change(stay.Body, opponents) },
        _ => layer,
    };

    /// <summary>A layer that is its own reason: staying anywhere, or looping with no progress.</summary>
    private Layer Invented()
    {
        var everywhere = Enumerable
            .Range(0, game.Locations.Count)
            .Where(_ => random.Next(3) > 0)
            .ToDictionary(location => location, _ => Expr.True);
        Layer[] steps = [.. everywhere.Keys.Select(location => new StepLayer(location, Expr.True, LayerOrigin.Cache))];
        return random.Next(3) switch
        {
            0 => new StayLayer(random.Next(5), everywhere, steps, LayerOrigin.Invariant),
            1 => new StayLayer(
                random.Next(5),
                new Dictionary<int, Expr> { [AnyLocation()] = Expr.True },
                [],
                LayerOrigin.Pruning),
            _ => new LoopLayer(
                [.. everywhere.Keys.Select(location => new LoopHead(location, Expr.True, Expr.Number(0)))],
                Variable.Fresh("lie", Sort.Int),
                random.Next(2),
                steps,
                LayerOrigin.Cache),
        };
    }

    private int AnyLocation() => random.Next(game.Locations.Count);

    private Expr Shift(Expr term) =>
        random.Next(2) == 0 ? Expr.Scale(-1, term) : Expr.Add(term, Expr.Number(random.Next(-3, 4)));

    private Expr Widen(Expr states)
    {
        Expr[] operands = [.. states.Operands];
        int at = random.Next(operands.Length);
        switch (states.Op)
        {
            case Op.And or Op.Or:
                operands[at] = Widen(operands[at]);
                return states.With(operands);
            case Op.Less or Op.LessOrEqual or Op.Greater or Op.GreaterOrEqual when random.Next(3) > 0:
                return states.With([
                    operands[0],
                    Expr.Add(operands[1], Expr.Number(states.Op is Op.Less or Op.LessOrEqual ? 1 : -1)),
                ]);
            default:
                return Expr.True;
        }
    }
}

using Stela.Games;
using Stela.Logic;

namespace Stela.Certificates;

/// <summary>
/// The proof rules of <see cref="Proof"/>, for one player. Each keeps this true: from the states known after a list of layers,
/// the player wins or reaches those known before it, and meanwhile visits only locations at which the list's layers stand.
/// </summary>
internal sealed class LayerChecker(Game game, Player player, Obligations obligations)
{
    private readonly Successors _successors = new(game);

    /// <exception cref="CertificateException">At the first obligation that is not proved.</exception>
    public Expr[] ProvedRegion(IReadOnlyList<Layer> layers)
    {
        Expr[] known = [.. game.Locations.Select((_, location) => Expr.Bool(game.Objective.DecidedFor(location) == player))];
        Check(layers, known, new(player.Name(), [], int.MaxValue));
        return known;
    }

    private static void Add(Expr[] known, int location, Expr states) =>
        known[location] = known[location].Op == Op.Or ? Expr.Or([.. known[location].Operands, states]) : Expr.Or(known[location], states);

    private void Check(IReadOnlyList<Layer> layers, Expr[] known, Scope outer)
    {
        for (int index = 0; index < layers.Count; index++)
        {
            var scope = outer with { Path = $"{outer.Path}[{index}]" };
            switch (layers[index])
            {
                case StepLayer step:
                    Admit(step.Location, step.States, scope);
                    Force(scope.Obligation("step", step.Location, $"the {player.Name()} cannot force the next state into the earlier layers"), step.States, known, known);
                    Add(known, step.Location, step.States);
                    break;
                case LoopLayer loop:
                    CheckLoop(loop, known, scope);
                    break;
                case StayLayer stay:
                    CheckStay(stay, known, scope);
                    break;
            }
        }
    }

    // Each return to a head lowers the rank by a fixed amount, and the rank is not negative, so the play cannot return for ever.
    private void CheckLoop(LoopLayer loop, Expr[] known, Scope scope)
    {
        var ghost = Expr.Of(loop.Ghost);
        var body = (Expr[])known.Clone();
        HashSet<int> locations = [];
        foreach (var head in loop.Heads)
        {
            void Require(bool holds, string fault) => obligations.Require(holds, scope.Obligation("loop-form", head.Location, fault));
            Admit(head.Location, head.States, scope);
            obligations.RequireScope(scope.Path, head.Location, head.Rank, scope.Ghosts);
            Require(loop.Decrease > 0, "the decrease is not positive");
            Require(locations.Add(head.Location), "the location has two heads");
            Require(head.Rank.Sort != Sort.Bool && (ghost.Sort == Sort.Real || ghost.Sort == head.Rank.Sort), "the ghost cannot hold every value of the rank");
            Require(!scope.Ghosts.Concat(game.Variables).Concat(game.Inputs).Contains(loop.Ghost), "the ghost is already in use");
            Add(body, head.Location, Expr.And(head.States, Expr.LessOrEqual(Expr.Add(head.Rank, Expr.Number(loop.Decrease)), ghost)));
        }

        Check(loop.Body, body, scope with { Path = scope.Path + ".body", Ghosts = [.. scope.Ghosts, loop.Ghost] });
        foreach (var head in loop.Heads)
        {
            var fresh = Expr.And(head.States, Expr.Not(known[head.Location]));
            obligations.Refute(
                scope.Obligation("loop-bound", head.Location, "the rank is negative"),
                Expr.And(fresh, Expr.Less(head.Rank, Expr.Number(0))));
            obligations.Refute(
                scope.Obligation("loop-progress", head.Location, "the body does not lead to the earlier layers or to a lower rank"),
                Expr.And(fresh, Expr.Equal(ghost, head.Rank), Expr.Not(body[head.Location])));
            Add(known, head.Location, head.States);
        }
    }

    // A play that stays sees the player's colour again and again, and no higher colour of the opponent's.
    private void CheckStay(StayLayer stay, Expr[] known, Scope scope)
    {
        var body = (Expr[])known.Clone();
        var whole = (Expr[])known.Clone();
        foreach (var (location, states) in stay.States)
        {
            Admit(location, states, scope);
            obligations.Require(
                stay.Colour >= 0 && Objective.Owner(stay.Colour) == player,
                scope.Obligation("colour", location, $"colour {stay.Colour} is not the {player.Name()}'s"));
            Add(whole, location, states);
            Add(body, location, game.Objective.Colour(location) == stay.Colour ? states : Expr.False);
        }

        Check(stay.Body, body, scope with { Path = scope.Path + ".body", Ceiling = Math.Min(scope.Ceiling, stay.Colour) });
        foreach (var (location, states) in stay.States)
        {
            if (game.Objective.Colour(location) == stay.Colour)
            {
                Force(scope.Obligation("stay-closed", location, $"the {player.Name()} cannot keep the next state in the set"), states, known, whole);
            }
            else
            {
                obligations.Refute(
                    scope.Obligation("stay-return", location, $"the body does not lead back to colour {stay.Colour}"),
                    Expr.And(states, Expr.Not(body[location])));
            }
        }

        whole.CopyTo(known, 0);
    }

    /// <summary>The side conditions on states that a layer would add.</summary>
    private void Admit(int location, Expr states, Scope scope)
    {
        int colour = game.Objective.Colour(location);
        obligations.RequireScope(scope.Path, location, states, scope.Ghosts);
        obligations.Require(
            states.IsFalse || game.Objective.DecidedFor(location) != player.Opponent(),
            scope.Obligation("decided", location, $"the {player.Name()} has already lost here"));
        obligations.Require(
            states.IsFalse || colour <= scope.Ceiling || Objective.Owner(colour) == player,
            scope.Obligation("colour", location, $"the opponent's colour {colour} is above the colour {scope.Ceiling} of an enclosing stay"));
    }

    /// <summary>From each of the states that is not known, the player forces the next state into the target.</summary>
    private void Force(Obligation obligation, Expr states, Expr[] known, Expr[] target)
    {
        var fresh = Expr.And(states, Expr.Not(known[obligation.Location]));
        if (player == Player.System)
        {
            obligations.Refute(obligation, Expr.And(fresh, Expr.Not(_successors.CanEnter(obligation.Location, next => target[next]))));
        }
        else
        {
            obligations.Refute(obligation, fresh, forAllInputs: _successors.CanEnter(obligation.Location, next => Expr.Not(target[next])));
        }
    }

    /// <param name="Ceiling">The lowest colour of the enclosing stays.</param>
    private sealed record Scope(string Path, IReadOnlyList<Variable> Ghosts, int Ceiling)
    {
        public Obligation Obligation(string kind, int location, string fault) => new(kind, Path, location, fault);
    }
}

using Stela.Games;
using Stela.Logic;
using Stela.Logic.Instances;

namespace Stela.Certificates;

/// <summary>
/// The proof rules of <see cref="Proof"/>, for one player. Each keeps this true: from the states known after a list of
/// layers, the player wins or reaches those known before it, and meanwhile visits only locations of the list's layers.
/// </summary>
internal sealed class LayerChecker(Game game, Player player, WitnessTable witnesses, ObligationProver obligations)
{
    private readonly Successors _successors = new(game);

    /// <exception cref="CertificateException">At the first obligation that is not proved.</exception>
    public Expr[] ProvedRegion(IReadOnlyList<Layer> layers)
    {
        Expr[] known =
        [
            .. game.Locations.Select((_, location) => Expr.Bool(game.Objective.DecidedFor(location) == player)),
        ];
        Check(layers, known, new(player.Name(), [], int.MaxValue));
        return known;
    }

    private static void Add(Expr[] known, int location, Expr states) => known[location] =
        known[location].Op == Op.Or ? Expr.Or([.. known[location].Operands, states]) : Expr.Or(known[location], states);

    private void Check(IReadOnlyList<Layer> layers, Expr[] known, Scope outer)
    {
        for (int index = 0; index < layers.Count; index++)
        {
            var scope = outer with { Path = $"{outer.Path}[{index}]" };
            switch (layers[index])
            {
                case StepLayer step:
                    CheckStep(step, known, scope);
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

    private void CheckStep(StepLayer step, Expr[] known, Scope scope)
    {
        Admit(step.Location, step.States, scope);
        string fault = $"the {player.Name()} cannot force the next state into the earlier layers";
        var added = Expr.And(step.States, Expr.Not(known[step.Location]));
        Force(scope.Obligation("step", step.Location, fault), step, added, known, scope);
        Add(known, step.Location, step.States);
    }

    // Each return to a head lowers the rank by a fixed amount and the rank is not negative, so the returns come to an
    // end.
    private void CheckLoop(LoopLayer loop, Expr[] known, Scope scope)
    {
        var ghost = Expr.Of(loop.Ghost);
        var body = (Expr[])known.Clone();
        HashSet<int> locations = [];
        bool isInUse = scope
            .Ghosts.Concat(game.Variables)
            .Concat(game.Inputs)
            .Concat(game.Controls)
            .Contains(loop.Ghost);
        foreach (var head in loop.Heads)
        {
            void Require(bool holds, string fault) =>
                obligations.Require(holds, scope.Obligation("loop-form", head.Location, fault));

            Admit(head.Location, head.States, scope);
            obligations.RequireScope(scope.Path, head.Location, head.Rank, scope.Ghosts);
            Require(loop.Decrease > 0, "the decrease is not positive");
            Require(locations.Add(head.Location), "the location has two heads");
            Require(
                head.Rank.Sort != Sort.Bool && WitnessCover.CanHold(ghost.Sort, head.Rank.Sort),
                "the ghost cannot hold every value of the rank");
            Require(!isInUse, "the ghost is already in use");
            var isLower = Expr.LessOrEqual(Expr.Add(head.Rank, Expr.Number(loop.Decrease)), ghost);
            Add(body, head.Location, Expr.And(head.States, isLower));
        }

        Check(loop.Body, body, scope with { Path = scope.Path + ".body", Ghosts = [.. scope.Ghosts, loop.Ghost] });
        foreach (var head in loop.Heads)
        {
            var added = Expr.And(head.States, Expr.Not(known[head.Location]));
            obligations.Refute(
                scope.Obligation("loop-bound", head.Location, "the rank is negative"),
                Expr.And(added, Expr.Less(head.Rank, Expr.Number(0))));
            obligations.Refute(
                scope.Obligation(
                    "loop-progress",
                    head.Location,
                    "the body does not lead to the earlier layers or to a lower rank"),
                Expr.And(added, Expr.Equal(ghost, head.Rank), Expr.Not(body[head.Location])));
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

        Check(
            stay.Body,
            body,
            scope with
            {
                Path = scope.Path + ".body",
                Ceiling = Math.Min(scope.Ceiling, stay.Colour),
            });
        foreach (var (location, states) in stay.States)
        {
            if (game.Objective.Colour(location) == stay.Colour)
            {
                var closed = scope.Obligation(
                    "stay-closed",
                    location,
                    $"the {player.Name()} cannot keep the next state in the set");
                Force(closed, stay, Expr.And(states, Expr.Not(known[location])), whole, scope);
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

    /// <summary>Checks the side conditions on states that a layer would add.</summary>
    private void Admit(int location, Expr states, Scope scope)
    {
        int colour = game.Objective.Colour(location);
        obligations.RequireScope(scope.Path, location, states, scope.Ghosts);
        obligations.Require(
            states.IsFalse || game.Objective.DecidedFor(location) != player.Opponent(),
            scope.Obligation("decided", location, $"the {player.Name()} has already lost here"));
        obligations.Require(
            states.IsFalse || colour <= scope.Ceiling || Objective.Owner(colour) == player,
            scope.Obligation(
                "colour",
                location,
                $"the opponent's colour {colour} is above the colour {scope.Ceiling} of an enclosing stay"));
    }

    /// <summary>From each of the states, the player forces the next state into the target.</summary>
    private void Force(ProofObligation obligation, Layer layer, Expr states, Expr[] target, Scope scope)
    {
        var stated = witnesses.Of(layer, obligation.Location);
        foreach (var witness in stated ?? [])
        {
            RequireScope(witness, obligation.Location, scope);
        }

        obligations.Prove(
            obligation,
            _successors.Forcing(player, obligation.Location, states, next => target[next]),
            stated);
    }

    /// <summary>A witness reads only what its player has seen: the system has seen the inputs too.</summary>
    private void RequireScope(Witness witness, int location, Scope scope)
    {
        List<Variable> seen = [.. scope.Ghosts, .. player == Player.System ? game.Inputs : []];
        foreach (var floor in witness.Floors)
        {
            obligations.RequireScope(scope.Path, location, floor.Argument, seen);
            seen.Add(floor.Variable);
        }

        foreach (var term in witness.Terms.Values)
        {
            obligations.RequireScope(scope.Path, location, term, seen);
        }
    }

    /// <param name="Ceiling">The lowest colour of the enclosing stays.</param>
    private sealed record Scope(string Path, IReadOnlyList<Variable> Ghosts, int Ceiling)
    {
        public ProofObligation Obligation(string kind, int location, string fault) => new(kind, Path, location, fault);
    }
}

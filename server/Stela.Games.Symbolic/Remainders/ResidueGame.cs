using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// A game restated without large divisors where that can be done. A clock that is read as <c>t mod 1440</c> would split
/// into 1,440 congruences, in which no bound moves and no rank falls. As a bounded counter of its own it is easy.
/// </summary>
/// <param name="Residues">Only the start condition ties them to their meaning, and every move keeps that tie.</param>
internal sealed record ResidueGame(Game Game, IReadOnlyList<ResidueVariable> Residues)
{
    public static ResidueGame Of(Game game, CancellationToken cancellation)
    {
        bool hasWork = game.StartCondition.HasLargeDivisor
            || game.InputDomain.HasLargeDivisor
            || game.ControlDomain.HasLargeDivisor
            || game.Locations.Any(location =>
                location.Invariant.HasLargeDivisor || location.Rules.Any(HasLargeDivisor));
        try
        {
            var unclamped = ClampedInputs.Replace(game, cancellation);
            if (!hasWork)
            {
                return new(unclamped, []);
            }

            var settled = Settle(unclamped, new(game.Variables), cancellation);
            return settled with { Game = NamedDivisions.Introduce(settled.Game) };
        }
        catch (OperationCanceledException)
        {
            return new(game, []);
        }
    }

    /// <summary>
    /// Leaves out the states in which a residue variable lacks its meaning. That costs a congruence in each query.
    /// </summary>
    public Game Tied()
    {
        var links = Expr.And(Residues.Select(residue => residue.Link));
        Location Tie(Location location) => location with { Invariant = Expr.And(location.Invariant, links) };
        return Game with { Locations = [.. Game.Locations.Select(Tie)] };
    }

    private static ResidueGame Settle(Game game, ResidueVariables residues, CancellationToken cancellation)
    {
        while (true)
        {
            // Keeping one residue variable up to date may call for another, or turn out to be impossible.
            var kept = residues.Used.ToList();
            int barred = residues.Barred.Count;
            var restated = Restate(game, residues, kept, cancellation);
            if (residues.Barred.Count > barred)
            {
                residues.Used.Clear();
            }
            else if (residues.Used.Count == kept.Count)
            {
                return new(restated, kept);
            }
        }
    }

    private static bool HasLargeDivisor(Rule rule) =>
        rule.Guard.HasLargeDivisor
            || rule.Choices.Any(choice => choice.Update.Values.Any(value => value.HasLargeDivisor));

    /// <summary>
    /// The result is right only if it uses no residue variable but the kept ones, and none of those had to be barred.
    /// </summary>
    private static Game Restate(
        Game game,
        ResidueVariables residues,
        List<ResidueVariable> kept,
        CancellationToken cancellation)
    {
        var domains = Expr.And(game.InputDomain, game.ControlDomain);
        Unfolding Under(Expr condition) => new(condition, residues);
        Choice OfChoice(Choice choice, Unfolding unfolding)
        {
            cancellation.ThrowIfCancellationRequested();
            var update = choice.Update.ToDictionary(pair => pair.Key, pair => unfolding.Rewrite(pair.Value));
            foreach (var residue in kept.Where(residue => choice.Update.ContainsKey(residue.Of)))
            {
                if (unfolding.Remainder(choice.Update[residue.Of], residue.Modulus) is { } remainder)
                {
                    update[residue.Variable] = remainder;
                }
                else
                {
                    residues.Barred.Add(residue);
                }
            }

            return choice with { Update = update };
        }

        Rule OfRule(Rule rule, Unfolding inside, Unfolding guarded) =>
            new(inside.Rewrite(rule.Guard), [.. rule.Choices.Select(choice => OfChoice(choice, guarded))]);
        Location OfLocation(Location location)
        {
            var allowed = Expr.And(location.Invariant, domains);
            var inside = Under(allowed);
            var invariant = Under(Expr.True).Rewrite(location.Invariant);

            // One guard may read a variable where another reads its residue, and the two agree only while tied.
            bool readsResidue = kept.Count > 0
                && (domains.HasLargeDivisor || location.Rules.Any(rule => rule.Guard.HasLargeDivisor));
            return location with
            {
                Invariant = Expr.And([invariant, .. kept.SelectMany(residue => residue.Bounds)]),
                Rules = [.. location.Rules.Select(rule => OfRule(rule, inside, Under(Expr.And(allowed, rule.Guard))))],
                GuardsPartition = location.GuardsPartition && !readsResidue,
            };
        }

        return game with
        {
            Variables = [.. game.Variables, .. kept.Select(residue => residue.Variable)],
            StartCondition =
                Expr.And([Under(Expr.True).Rewrite(game.StartCondition), .. kept.Select(residue => residue.Link)]),
            Locations = [.. game.Locations.Select(OfLocation)],
            InputDomain = Under(Expr.True).Rewrite(game.InputDomain),
            ControlDomain = Under(game.InputDomain).Rewrite(game.ControlDomain),
        };
    }
}

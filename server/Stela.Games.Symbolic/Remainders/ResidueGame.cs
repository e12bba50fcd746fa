using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// A game restated without large divisors where that can be done. A clock that is read as <c>t mod 1440</c> would split
/// into 1,440 congruences, in which no bound moves and no rank falls. As a bounded counter of its own it is easy.
/// </summary>
/// <param name="Shadows">Only the start condition ties them to their meaning, and every move keeps that tie.</param>
internal sealed record ResidueGame(Game Game, IReadOnlyList<ResidueVariable> Shadows)
{
    public static ResidueGame Of(Game game, CancellationToken cancellation)
    {
        bool hasWork = game.StartCondition.HasLargeDivisor
            || game.InputDomain.HasLargeDivisor
            || game.ControlDomain.HasLargeDivisor
            || game.Locations.Any(location => location.Invariant.HasLargeDivisor || location.Rules.Any(HasLargeDivisor));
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

    /// <summary>Without the states in which a shadow lacks its meaning. That costs a congruence in each query.</summary>
    public Game Tied() => Game with
    {
        Locations = [.. Game.Locations.Select(location => location with { Invariant = Expr.And([location.Invariant, .. Shadows.Select(shadow => shadow.Link)]) })],
    };

    private static ResidueGame Settle(Game game, Shadows shadows, CancellationToken cancellation)
    {
        while (true)
        {
            // Keeping one shadow up to date may call for another, or turn out to be impossible.
            var (kept, barred) = (shadows.Used.ToList(), shadows.Barred.Count);
            var restated = Restate(game, shadows, kept, cancellation);
            if (shadows.Barred.Count > barred)
            {
                shadows.Used.Clear();
            }
            else if (shadows.Used.Count == kept.Count)
            {
                return new(restated, kept);
            }
        }
    }

    private static bool HasLargeDivisor(Rule rule) => rule.Guard.HasLargeDivisor || rule.Choices.Any(choice => choice.Update.Values.Any(value => value.HasLargeDivisor));

    /// <summary>The result is right only if it uses no shadow but the kept ones, and none of those had to be barred.</summary>
    private static Game Restate(Game game, Shadows shadows, List<ResidueVariable> kept, CancellationToken cancellation)
    {
        var domains = Expr.And(game.InputDomain, game.ControlDomain);
        Unfolding Under(Expr condition) => new(condition, shadows);
        Choice OfChoice(Choice choice, Unfolding unfolding)
        {
            cancellation.ThrowIfCancellationRequested();
            var update = choice.Update.ToDictionary(pair => pair.Key, pair => unfolding.Rewrite(pair.Value));
            foreach (var shadow in kept.Where(shadow => choice.Update.ContainsKey(shadow.Of)))
            {
                if (unfolding.Remainder(choice.Update[shadow.Of], shadow.Modulus) is { } remainder)
                {
                    update[shadow.Variable] = remainder;
                }
                else
                {
                    shadows.Barred.Add(shadow);
                }
            }

            return choice with { Update = update };
        }

        Rule OfRule(Rule rule, Unfolding inside, Unfolding guarded) => new(inside.Rewrite(rule.Guard), [.. rule.Choices.Select(choice => OfChoice(choice, guarded))]);
        Location OfLocation(Location location, Unfolding inside) => location with
        {
            Invariant = Expr.And([Under(Expr.True).Rewrite(location.Invariant), .. kept.SelectMany(shadow => shadow.Bounds)]),
            Rules = [.. location.Rules.Select(rule => OfRule(rule, inside, Under(Expr.And(location.Invariant, domains, rule.Guard))))],

            // One guard may read a variable where another reads its shadow, and the two agree only while they are tied.
            GuardsPartition = location.GuardsPartition
                && (kept.Count == 0 || !(domains.HasLargeDivisor || location.Rules.Any(rule => rule.Guard.HasLargeDivisor))),
        };

        return game with
        {
            Variables = [.. game.Variables, .. kept.Select(shadow => shadow.Variable)],
            StartCondition = Expr.And([Under(Expr.True).Rewrite(game.StartCondition), .. kept.Select(shadow => shadow.Link)]),
            Locations = [.. game.Locations.Select(location => OfLocation(location, Under(Expr.And(location.Invariant, domains))))],
            InputDomain = Under(Expr.True).Rewrite(game.InputDomain),
            ControlDomain = Under(game.InputDomain).Rewrite(game.ControlDomain),
        };
    }
}

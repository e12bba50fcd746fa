using Stela.Games;
using Stela.Logic;

namespace Stela.Language.Formatting.Conversion;

/// <summary>A location's rules with disjoint guards, so that an <c>if</c> chain can test them in any order.</summary>
/// <param name="IsTotal">One of the guards is proved to hold, so the last needs no test.</param>
internal sealed record GuardPartition(IReadOnlyList<Rule> Rules, bool IsTotal)
{
    /// <summary>Splits the cases by the choices that are available in them. Those without any are left out.</summary>
    public static GuardPartition OfOverlapping(Game game, Location location, IGuardReasoner reasoner)
    {
        const int MostCases = 256;
        var offers = location.Rules.SelectMany(rule => rule.Choices.Select(choice => (rule.Guard, Choice: choice)))
            .GroupBy(
            offer =>
                Expr.And(offer.Guard, game.Locations[offer.Choice.Target].Invariant.Substitute(offer.Choice.Update)),
            offer => offer.Choice);
        List<Rule> cases = [new(Expr.True, [])];
        foreach (var offer in offers)
        {
            var split = cases.SelectMany(one => (Rule[])
            [
                new(Expr.And(one.Guard, offer.Key), [.. one.Choices, .. offer]),
                new(Expr.And(one.Guard, Expr.Not(offer.Key)), one.Choices),
            ]);
            cases = [.. split.Where(one => !reasoner.IsImpossible(Expr.And(location.Invariant, one.Guard)))];
            if (cases.Count > MostCases)
            {
                throw new ConversionException(
                    $"The transitions of '{location.Name}' overlap in more than {MostCases} ways, "
                    + "and .rpg would have to list them all.");
            }
        }

        List<Rule> rules =
        [
            .. cases.Where(one => one.Choices.Count > 0)
            .Select(one => one with { Guard = reasoner.Shorten(one.Guard) }),
        ];
        return new(rules, rules.Count > 0 && rules.Count == cases.Count);
    }

    /// <summary>Merges the rules whose guards are equivalent within the invariant.</summary>
    public static GuardPartition Of(Location location, IGuardReasoner reasoner)
    {
        bool IsImpossible(params Expr[] conditions) =>
            reasoner.IsImpossible(Expr.And([location.Invariant, .. conditions]));

        List<Rule> rules = [];
        var earlier = Expr.False;
        foreach (var rule in location.Rules)
        {
            if (IsImpossible(earlier, rule.Guard))
            {
                rules.Add(rule);
                earlier = Expr.Or(rules.Select(kept => kept.Guard));
                continue;
            }

            int twin = rules.FindIndex(other => IsImpossible(Expr.Not(Expr.Equal(other.Guard, rule.Guard))));
            if (twin >= 0)
            {
                rules[twin] = rules[twin] with { Choices = [.. rules[twin].Choices, .. rule.Choices] };
            }
            else
            {
                throw new ConversionException(
                    $"The guards of '{location.Name}' overlap, or Z3 cannot prove that they do not, "
                    + "so .rpg cannot express them.");
            }
        }

        // The longest guard, which is mostly the `otherwise`, is the one to leave untested.
        if (rules.Count > 0
            && rules.AsEnumerable()
            .Reverse()
            .MaxBy(rule => SharedTerms.Size(rule.Guard)) is { Guard.Op: Op.Not } longest)
        {
            rules.Remove(longest);
            rules.Add(longest);
        }

        return new(rules, rules.Count > 0 && IsImpossible(Expr.Not(earlier)));
    }
}

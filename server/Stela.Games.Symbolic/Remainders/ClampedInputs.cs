using Stela.Logic;

namespace Stela.Games;

/// <summary>
/// Where an input is read only through one piecewise term, such as <c>min(max(raw, 2), 5)</c>, lets the environment
/// pick that term's value instead. The game has the same regions and proofs, and no cases for the term in each step.
/// </summary>
internal static class ClampedInputs
{
    private const long Allowance = 500;

    public static Game Replace(Game game, CancellationToken cancellation)
    {
        foreach (var (input, term) in OnlyReadings(game))
        {
            var conjuncts = game.InputDomain.Flatten(Op.And).ToLookup(part => IsAbout(part, input));
            var value = Variable.Fresh($"value of {input.Name}", term.Sort);
            if (Image(input, Expr.And(conjuncts[true]), term, value, cancellation) is not { } image)
            {
                continue;
            }

            Dictionary<Expr, Expr> memo = new(ReferenceEqualityComparer.Instance);
            Expr Put(Expr node, Expr[] operands) => node.Equals(term) ? Expr.Of(value) : node.With(operands);
            game = RoundExpressions.Rewrite(
                game with
                {
                    Inputs = [.. game.Inputs.Select(other => other == input ? value : other)],
                    InputDomain = Expr.And([.. conjuncts[false], image]),
                },
                expression => expression.Fold(Put, memo));
        }

        return game;
    }

    private static bool IsAbout(Expr expression, Variable input) =>
        expression.Variables() is [var only] && only == input;

    /// <summary>
    /// The inputs whose every occurrence, outside their own domain, is inside one and the same piecewise term.
    /// </summary>
    private static List<(Variable Input, Expr Term)> OnlyReadings(Game game)
    {
        Dictionary<Variable, HashSet<Expr>> readings =
            game.Inputs.Where(input => input.Sort != Sort.Bool).ToDictionary(input => input, _ => new HashSet<Expr>());
        if (readings.Count == 0)
        {
            return [];
        }

        var shared = game.InputDomain.Flatten(Op.And).Where(part => part.Variables().Count > 1);
        Stack<Expr> rest = new([.. RoundExpressions.OfRules(game), game.ControlDomain, .. shared]);
        HashSet<Expr> seen = new(ReferenceEqualityComparer.Instance);
        while (rest.TryPop(out var node))
        {
            if (!seen.Add(node))
            {
                continue;
            }

            bool isPiecewise = node.Sort != Sort.Bool && node.Op is Op.Min or Op.Max or Op.Abs or Op.Ite;
            var read = node.Variable ?? (isPiecewise && node.Variables() is [var only] ? only : null);
            if (read is not null)
            {
                readings.GetValueOrDefault(read)?.Add(node);
                continue;
            }

            foreach (var operand in node.Operands)
            {
                rest.Push(operand);
            }
        }

        return [.. readings
            .Where(pair => pair.Value.Count == 1 && pair.Value.Single().Op != Op.Variable)
            .Select(pair => (pair.Key, pair.Value.Single()))];
    }

    /// <summary>The values that the term takes, if they are one cube.</summary>
    private static Expr? Image(Variable input, Expr domain, Expr term, Variable value, CancellationToken cancellation)
    {
        using var reasoner = new Reasoner();
        reasoner.Table.Cancellation = cancellation;
        using var limit = reasoner.Budget.Limit(Allowance);
        try
        {
            var graph = new Lowering(reasoner.Table).ToFormula(Expr.And(domain, Expr.Equal(Expr.Of(value), term)));
            var image = reasoner.Projector.Exists([reasoner.Table.VarOf(input)], graph);
            return reasoner.Joiner.Of(image, reasoner.Table.True).Cubes is [var cube]
                ? new Raising().ToExpr(cube)
                : null;
        }
        catch (UndecidedException)
        {
            return null;
        }
    }
}

using Stela.Logic;

namespace Stela.Language;

/// <summary>Definition 1 (2) of the paper: a guard and an update determine the target.</summary>
internal sealed class AmbiguityCheck(CheckContext context)
{
    private const int MostComparisons = 8;

    private readonly Dictionary<IReadOnlyDictionary<Variable, Expr>, int> _fingerprints = new(
        ReferenceEqualityComparer.Instance);
    private Valuation[]? _samples;

    public void Run(GuardGroup group)
    {
        List<BoundChoice> choices = [.. group.Choices.Where(choice => choice.Choice is not null)];
        if (choices.TrueForAll(choice => choice.Choice!.Target == choices[0].Choice!.Target))
        {
            return;
        }

        Dictionary<int, List<BoundChoice>> alike = [];
        TextSpan? reported = null;
        foreach (var later in choices)
        {
            int fingerprint = Fingerprint(later.Choice!.Update);
            var earlier = alike.TryGetValue(fingerprint, out var known) ? known : alike[fingerprint] = [];
            if (reported != later.Span
                && earlier.Find(other =>
                    other.Choice!.Target != later.Choice.Target && AreEqual(other.Choice.Update, later.Choice.Update))
                    is { } twin)
            {
                Report(later, twin);
                reported = later.Span;
            }

            if (earlier.Count < MostComparisons)
            {
                earlier.Add(later);
            }
        }
    }

    // Equal updates change the same variables to the same values at any sample, so only those that do are compared.
    private int Fingerprint(IReadOnlyDictionary<Variable, Expr> update)
    {
        if (_fingerprints.TryGetValue(update, out int fingerprint))
        {
            return fingerprint;
        }

        foreach (var sample in _samples ??= [Sample(0), Sample(1)])
        {
            fingerprint *= 31;
            foreach (var (variable, value) in update)
            {
                if (sample.Evaluate(value) is var next && next != sample[variable])
                {
                    fingerprint += Scramble(variable, next);
                }
            }
        }

        return _fingerprints[update] = fingerprint;
    }

    // Not the framework's hash of a string, which differs from run to run.
    private static int Scramble(Variable variable, Rational value) =>
        (variable.Name + "=" + value).Aggregate(17, (hash, c) => int.RotateLeft((hash ^ c) * 1_000_003, 7));

    private Valuation Sample(int side)
    {
        var model = context.Analysis.Model;
        return new(
            model.Inputs.Concat(model.Variables)
                .Concat(model.Controls)
                .Select(
                    (variable, i) =>
                        KeyValuePair.Create(
                            variable,
                            (Rational)(
                                variable.Sort == Sort.Bool
                                    ? (i + side) % 2
                                    : (side == 0 ? 1 : -1) * (1009 + (101L * i * i))))));
    }

    private bool AreEqual(IReadOnlyDictionary<Variable, Expr> a, IReadOnlyDictionary<Variable, Expr> b)
    {
        var differences = a.Keys.Union(b.Keys)
            .Select(variable =>
                (
                    Left: a.GetValueOrDefault(variable) ?? Expr.Of(variable),
                    Right: b.GetValueOrDefault(variable) ?? Expr.Of(variable)))
            .Where(pair => !pair.Left.Equals(pair.Right))
            .Select(pair => Expr.Not(Expr.Equal(pair.Left, pair.Right)));
        return !context.IsSatisfiable(Expr.Or(differences));
    }

    private void Report(BoundChoice later, BoundChoice earlier)
    {
        string Target(BoundChoice choice) =>
            Wording.Quote(context.Analysis.Model.Locations[choice.Choice!.Target].Name);

        context.Diagnostics.Add(new(
            DiagnosticCodes.AmbiguousTarget,
            later.Span,
            $"The same guard and update lead to both {Target(earlier)} and {Target(later)}. Stela lets the system "
                + "pick, but other tools refuse such a game. For them, make the updates differ.")
        {
            Related = [new(earlier.DefinitionSpan, $"The choice that leads to {Target(earlier)}")],
        });
    }
}

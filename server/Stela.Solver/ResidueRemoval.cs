using Stela.Certificates;
using Stela.Games;
using Stela.Logic;

namespace Stela.Solver;

/// <summary>
/// Reads the results for a <see cref="ResidueGame"/> as results for the user's game, by putting in each residue
/// variable's meaning.
/// </summary>
internal sealed class ResidueRemoval(IReadOnlyList<ResidueVariable> residues)
{
    private readonly Dictionary<Variable, Expr> _meanings =
        residues.ToDictionary(residue => residue.Variable, residue => residue.Meaning);
    private readonly HashSet<Expr> _bounds = [.. residues.SelectMany(residue => residue.Bounds)];
    private readonly Dictionary<Expr, Expr> _results = new(ReferenceEqualityComparer.Instance);

    public Solution From(Solution solution) => residues.Count == 0 ? solution : solution with
    {
        Locations =
        [
            .. solution.Locations.Select(regions =>
                regions with { System = From(regions.System), Environment = From(regions.Environment) }),
        ],
        LosingStart = solution.LosingStart is { } start
            ? new(start.Values.Where(pair => !_meanings.ContainsKey(pair.Key)))
            : null,
        Subgames = [.. solution.Subgames.Select(From)],
        Proof = solution.Proof is { } proof ? new(From(proof.System), From(proof.Environment)) : null,
    };

    public AbstractView From(AbstractView view) => residues.Count == 0 ? view
        : new(
            [
                .. view.Locations.Select(states =>
                    states.Select(state => state with { Predicate = From(state.Predicate) }).ToList())]);

    private SubgameResult From(SubgameResult result) => result with
    {
        Source = From(result.Source),
        Target = From(result.Target),
        Independent = [.. result.Independent.Except(_meanings.Keys)],
        Rankings =
        [
            .. result.Rankings.Select(ranking =>
                ranking with { States = From(ranking.States), Rank = From(ranking.Rank) }),
        ],
    };

    private Layer[] From(IReadOnlyList<Layer> layers) => [.. layers.Select<Layer, Layer>(layer => layer switch
    {
        StepLayer step => step with { States = From(step.States) },
        LoopLayer loop =>
            loop with { Heads = [.. loop.Heads.Select(From)], Body = From(loop.Body) },
        StayLayer stay => stay with { States = From(stay.States), Body = From(stay.Body) },
        _ => throw new ArgumentException("A layer of an unknown kind.", nameof(layers)),
    })];

    private LoopHead From(LoopHead head) => head with { States = From(head.States), Rank = From(head.Rank) };

    private Dictionary<int, Expr> From(IReadOnlyDictionary<int, Expr> states) =>
        states.ToDictionary(pair => pair.Key, pair => From(pair.Value));

    private Expr From(Expr expression) => expression.Fold(
        (node, operands) =>
            node.Variable is { } variable ? _meanings.GetValueOrDefault(variable, node)
                : _bounds.Contains(node) ? Expr.True
                : node.With(operands), _results);
}

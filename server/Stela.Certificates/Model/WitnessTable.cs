using Stela.Logic.Instances;

namespace Stela.Certificates;

/// <summary>
/// How a player forces the next state, for each step and for each location at which a stay has its colour. In each
/// state one of the listed witnesses serves, so together they are a piecewise term for the controls or for the inputs.
/// </summary>
internal sealed class WitnessTable
{
    private readonly Dictionary<Layer, Dictionary<int, IReadOnlyList<Witness>>> _byLayer =
        new(ReferenceEqualityComparer.Instance);

    /// <summary>Null if none are stated, which leaves it to the checker to find them.</summary>
    public IReadOnlyList<Witness>? Of(Layer layer, int location) =>
        _byLayer.GetValueOrDefault(layer)?.GetValueOrDefault(location);

    public void Set(Layer layer, int location, IReadOnlyList<Witness> witnesses)
    {
        _byLayer.TryAdd(layer, []);
        _byLayer[layer][location] = witnesses;
    }
}

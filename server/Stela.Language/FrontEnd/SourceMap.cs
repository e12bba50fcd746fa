namespace Stela.Language;

/// <summary>A place in the text that stands for a location of the game. Its hint goes after the span.</summary>
/// <param name="Name">
/// As written there, or the location's name in the game if that is needed to tell places apart.
/// </param>
/// <param name="Location">The index in the game, and so in a solution.</param>
internal sealed record Place(string Name, TextSpan Span, int Location);

/// <summary>Leads from a game back to the text. A location may have several places, or none.</summary>
/// <param name="Places">In the order of the text.</param>
/// <param name="Lens">The place that stands for the whole file.</param>
internal sealed record SourceMap(IReadOnlyList<Place> Places, TextSpan? Lens)
{
    /// <summary>For a file that declares each location of its game once.</summary>
    public static SourceMap Of(BoundModel model)
    {
        var places =
            model.Locations.Select(location => new Place(location.Name, location.Symbol.NameSpan, location.Index));
        return new([.. places], model.Start?.Span);
    }
}

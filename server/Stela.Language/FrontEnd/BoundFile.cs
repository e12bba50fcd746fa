using Stela.Games;

namespace Stela.Language;

/// <summary>What a front end makes of a tree.</summary>
/// <param name="Lower">Gives the file's meaning. It is called only if the file has no errors.</param>
internal sealed record BoundFile(BoundModel Model, Func<Specification> Lower)
{
    public SourceMap SourceMap { get; init; } = SourceMap.Of(Model);

    /// <summary>The games of a relational format as they are written, but for those that have errors.</summary>
    public IReadOnlyList<RelationalGame> Games { get; init; } = [];

    /// <summary>For each location of their product, the location of each of those games.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Tuples { get; init; } = [];
}

using Newtonsoft.Json;

namespace Stela.LanguageServer;

/// <summary>The result of <c>stela/graph</c>: what the graph panel draws.</summary>
internal sealed record Graph(
    int Version,
    Status Status,
    string Objective,
    IReadOnlyList<GraphRequirement> Requirements,
    IReadOnlyList<GraphNode> Nodes,
    IReadOnlyList<GraphEdge> Edges,
    IReadOnlyList<GraphSubgame> Subgames);

internal sealed record GraphRequirement(string Kind, string Text, Lsp.Range Range);

[JsonObject(ItemNullValueHandling = NullValueHandling.Ignore)]
internal sealed record GraphNode(
    int Id,
    string Name,
    Lsp.Range Range,
    bool Start,
    string? Mark,
    string? Invariant,
    string? Winner,
    string? Hint);

/// <summary>All choices from one location to another. The labels and the choices are those of the first few.</summary>
internal sealed record GraphEdge(
    int From,
    int To,
    int Count,
    Lsp.Range Range,
    IReadOnlyList<string> Labels,
    IReadOnlyList<GraphChoice> Choices);

internal sealed record GraphChoice(string Guard, string Update, Lsp.Range Range);

internal sealed record GraphSubgame(string Player, IReadOnlyList<int> Nodes, string Description);

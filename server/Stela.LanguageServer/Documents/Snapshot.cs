using Newtonsoft.Json.Linq;
using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>One version of a document. It never changes, and is analysed at most once.</summary>
internal sealed class Snapshot
{
    /// <summary>From this length on, an edit calls off the analysis of the text before it. A shorter one is as good as done.</summary>
    private const int LargeLength = 100_000;

    private readonly Lazy<Task<Analysis>> _analysis;
    private readonly Lazy<Task<GameId?>> _game;

    /// <param name="uri">As the client wrote it: decoding and encoding it again can give one that the client does not recognise.</param>
    /// <param name="replaced">Cancelled when there is a newer version, or the document is closed.</param>
    public Snapshot(string uri, int version, GameFormat format, SourceText source, CancellationToken replaced)
    {
        (Uri, Version, Format, Source, Replaced) = (uri, version, format, source, replaced);
        _analysis = new(() => LargeStack.RunAsync(() => Analysis.Of(Text, format, IsLarge ? replaced : CancellationToken.None)));
        _game = new(async () =>
        {
            var analysis = await _analysis.Value;
            return await LargeStack.RunAsync(() => GameId.Of(analysis));
        });
    }

    public string Uri { get; }

    public int Version { get; }

    public GameFormat Format { get; }

    public SourceText Source { get; }

    public CancellationToken Replaced { get; }

    public string Text => Source.Text;

    public bool IsLarge => Source.Length >= LargeLength;

    public string FileName => System.Uri.UnescapeDataString(Uri[(Uri.LastIndexOfAny(['/', ':']) + 1)..]);

    public bool IsAnalysed => _game.Value.IsCompletedSuccessfully;

    /// <summary>Ready once <see cref="AnalyseAsync"/> has ended, as it has for every handler.</summary>
    public Analysis Analysis => _analysis.Value.Result;

    /// <summary>Null if the analysis found errors.</summary>
    public GameId? Game => _game.Value.Result;

    public Task AnalyseAsync() => _game.Value;

    /// <summary>The first part of <see cref="AnalyseAsync"/>: enough for <see cref="Analysis"/>, but not for <see cref="Game"/>.</summary>
    public Task ReadAsync() => _analysis.Value;

    public int Offset(Lsp.Position? position) =>
        position is null ? throw Json.BadParameters("A position is missing.") : Source.OffsetAt(new(position.Line, position.Character));

    public TextSpan Span(Lsp.Range? range)
    {
        var (start, end) = (Offset(range?.Start), Offset(range?.End));
        return new(Math.Min(start, end), Math.Max(start, end));
    }

    public Lsp.Position Position(int offset)
    {
        var (line, character) = Source.PositionAt(offset);
        return new(line, character);
    }

    public Lsp.Range Range(TextSpan span) => new(Position(span.Start), Position(span.End));

    public Lsp.TextEdit Edit(TextSpan span, string newText) => new() { Range = Range(span), NewText = newText };

    public JObject WorkspaceEdit(IEnumerable<Lsp.TextEdit> edits) => new() { ["changes"] = new JObject { [Uri] = Json.From(edits.ToList()) } };

    public JObject WorkspaceEdit(IEnumerable<TextEdit> edits) => WorkspaceEdit(edits.Select(edit => Edit(edit.Span, edit.NewText)));
}

using Newtonsoft.Json;
using Newtonsoft.Json.Serialization;
using OmniSharp.Extensions.LanguageServer.Protocol;
using Stela.Jobs;
using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>One version of a document. It never changes, and is analysed at most once.</summary>
internal sealed class Snapshot
{
    /// <summary>From this length on, an edit cancels the analysis of the text before it.</summary>
    private const int LargeLength = 100_000;

    private readonly Lazy<Task<Analysis>> _analysis;
    private readonly Lazy<Task<GameId?>> _game;

    /// <param name="replaced">Cancelled when there is a newer version, or the document is closed.</param>
    public Snapshot(string uri, int version, GameFormat format, SourceText source, CancellationToken replaced)
    {
        Uri = uri;
        Version = version;
        Format = format;
        Source = source;
        Replaced = replaced;
        var cancellation = IsLarge ? replaced : CancellationToken.None;
        _analysis = new(() => LargeStack.RunAsync(() => Analysis.Of(Text, format, cancellation)));
        _game = new(async () =>
        {
            var analysis = await _analysis.Value;
            return await LargeStack.RunAsync(() => GameId.Of(analysis));
        });
    }

    /// <summary>The URI as the client wrote it.</summary>
    public string Uri { get; }

    public ClientUri ClientUri => new(Uri);

    public int Version { get; }

    public GameFormat Format { get; }

    public SourceText Source { get; }

    public CancellationToken Replaced { get; }

    public string Text => Source.Text;

    public GameText GameText => new(Text, Format);

    public TextSpan Whole => new(0, Source.Length);

    public bool IsLarge => Source.Length >= LargeLength;

    public string FileName => System.Uri.UnescapeDataString(Uri[(Uri.LastIndexOfAny(['/', ':']) + 1)..]);

    public bool IsAnalysed => _game.Value.IsCompletedSuccessfully;

    /// <summary>It is ready once <see cref="AnalyseAsync"/> has ended, as it has for every handler.</summary>
    public Analysis Analysis => _analysis.Value.Result;

    /// <summary>It is null if the analysis found errors.</summary>
    public GameId? Game => _game.Value.Result;

    public static TextSpan Span(SourceText source, Lsp.Range? range)
    {
        int start = Offset(source, range?.Start);
        int end = Offset(source, range?.End);
        return new(Math.Min(start, end), Math.Max(start, end));
    }

    public Task AnalyseAsync() => _game.Value;

    /// <summary>Does enough for <see cref="Analysis"/>, but not for <see cref="Game"/>.</summary>
    public Task ReadAsync() => _analysis.Value;

    public int Offset(Lsp.Position? position) => Offset(Source, position);

    public TextSpan Span(Lsp.Range? range) => Span(Source, range);

    public int LineOf(int offset) => Source.PositionAt(offset).Line;

    public Lsp.Position Position(int offset)
    {
        var (line, character) = Source.PositionAt(offset);
        return new(line, character);
    }

    public Lsp.Range Range(TextSpan span) => new(Position(span.Start), Position(span.End));

    public Lsp.Location Location(TextSpan span) => new() { Uri = ClientUri, Range = Range(span) };

    public Lsp.TextEdit Edit(TextEdit edit) => new() { Range = Range(edit.Span), NewText = edit.NewText };

    public Lsp.WorkspaceEdit WorkspaceEdit(IEnumerable<TextEdit> edits) =>
        new() { Changes = new EditsByUri { [ClientUri] = [.. edits.Select(Edit)] } };

    private static int Offset(SourceText source, Lsp.Position? position) => position is null
        ? throw RequestFailedException.BadParameters("A position is missing.")
        : source.OffsetAt(new(position.Line, position.Character));

    // OmniSharp would write the keys in camel case, which changes a URI that begins with a capital.
    [JsonDictionary(NamingStrategyType = typeof(DefaultNamingStrategy))]
    private sealed class EditsByUri : Dictionary<DocumentUri, IEnumerable<Lsp.TextEdit>>;
}

using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol;
using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>The open documents and what they share. It lives on the event loop.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly Dictionary<string, Document> _documents = [];
    private int _opened;
    private int _configurations;

    public Workspace(Editor editor, Func<IWorkerProcess> startWorker)
    {
        Editor = editor;
        Loop = new(editor.Report);
        Checker = new(Loop, startWorker, () => Settings);
        Solver = new(Loop, startWorker, () => Settings);
    }

    public Editor Editor { get; }

    public EventLoop Loop { get; }

    public Settings Settings { get; private set; } = new();

    /// <summary>The worker for diagnostics and abstract states.</summary>
    public WorkerClient Checker { get; }

    /// <summary>The worker for solving, and for what is made from a solution.</summary>
    public WorkerClient Solver { get; }

    public IEnumerable<Document> Documents => _documents.Values;

    public void Initialize(ClientProfile client)
    {
        Editor.Profile = client;
        Settings = new Settings().With(client.Settings);
    }

    public Document? Find(string uri) => _documents.GetValueOrDefault(uri);

    /// <summary>Answers a request once the current text is analysed. A closed document gives null.</summary>
    public async Task<T?> AnswerAsync<T>(
        Lsp.ITextDocumentIdentifierParams request,
        Func<Document, Snapshot, Task<T?>> answer,
        CancellationToken cancellation)
        where T : class
    {
        if (Find(ClientUri.Unwrap(request.TextDocument?.Uri)) is not { Current: var snapshot } document)
        {
            return null;
        }

        await snapshot.AnalyseAsync().WaitAsync(cancellation);
        return await answer(document, snapshot);
    }

    /// <summary>Answers a request that is a function of the analysed text alone, away from the event loop.</summary>
    public Task<T?> ComputeAsync<T>(
        Lsp.ITextDocumentIdentifierParams request,
        Func<Snapshot, T?> compute,
        CancellationToken cancellation)
        where T : class =>
        AnswerAsync<T>(request, (_, snapshot) => LargeStack.RunAsync(() => compute(snapshot)), cancellation);

    public void Open(string uri, int version, GameFormat format, string text)
    {
        Find(uri)?.Dispose();
        _opened++;
        _documents[uri] = new(this, _opened, uri, version, format, text);
        Checker.WarmUp();
        Solver.WarmUp();
    }

    public void Close(string uri)
    {
        if (_documents.Remove(uri, out var document))
        {
            document.Dispose();
            var none = new Lsp.PublishDiagnosticsParams { Uri = new ClientUri(uri), Diagnostics = new() };
            Editor.Notify(TextDocumentNames.PublishDiagnostics, none);
        }
    }

    /// <summary>The user has asked for something, so try again what had been given up.</summary>
    public void TryAgain()
    {
        Editor.ForgetReports();
        Checker.TryAgain();
        Solver.TryAgain();
    }

    /// <summary>Applies the settings that the client has pushed, and then those that it gives when asked.</summary>
    public async Task ConfigureAsync(JToken? pushed)
    {
        _configurations++;
        int turn = _configurations;
        if (pushed is JObject)
        {
            Apply(pushed);
        }

        if (!Editor.Profile.GivesSettings)
        {
            return;
        }

        var section = new Lsp.ConfigurationItem { Section = Settings.Section };
        var question = new Lsp.ConfigurationParams { Items = new(section) };
        var answer = await Editor.RequestAsync(WorkspaceNames.Configuration, question);
        if (answer is JArray { First: JObject pulled } && turn == _configurations)
        {
            Apply(pulled);
        }
    }

    public void Dispose()
    {
        foreach (var document in Documents)
        {
            document.Dispose();
        }

        _documents.Clear();
        Checker.Dispose();
        Solver.Dispose();
    }

    private void Apply(JToken section)
    {
        var before = Settings;
        Settings = new Settings().With(Editor.Profile.Settings).With(section);
        if (Settings != before)
        {
            Editor.RefreshHints();
            foreach (var document in Documents)
            {
                document.Solving.SolveIfAutomatic();
            }
        }
    }
}

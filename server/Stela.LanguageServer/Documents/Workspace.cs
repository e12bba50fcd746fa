using Newtonsoft.Json.Linq;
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
        Settings = new Settings().With(editor.Profile.Settings);
        Checker = new(Loop, startWorker, () => Settings.MemoryMegabytes);
        Solver = new(Loop, startWorker, () => Settings.MemoryMegabytes);
    }

    public Editor Editor { get; }

    public EventLoop Loop { get; }

    public Settings Settings { get; private set; }

    /// <summary>The worker for diagnostics and abstract states.</summary>
    public Worker Checker { get; }

    /// <summary>The worker for solving, and for what is made from a solution.</summary>
    public Worker Solver { get; }

    public IEnumerable<Document> Documents => _documents.Values;

    public Document? Find(string uri) => _documents.GetValueOrDefault(uri);

    public void Open(string uri, int version, GameFormat format, string text)
    {
        Find(uri)?.Dispose();
        _documents[uri] = new(this, ++_opened, uri, version, format, text);
        Checker.WarmUp();
        Solver.WarmUp();
    }

    public void Close(string uri)
    {
        if (_documents.Remove(uri, out var document))
        {
            document.Dispose();
            Editor.Notify("textDocument/publishDiagnostics", new { uri, diagnostics = new JArray() });
        }
    }

    /// <summary>The user has asked for something, so try again what had been given up.</summary>
    public void TryAgain()
    {
        Editor.ForgetReports();
        Checker.TryAgain();
        Solver.TryAgain();
    }

    /// <summary>Applies the settings that the client has pushed, if any, and then those that it gives when asked.</summary>
    public async Task ConfigureAsync(JToken? pushed)
    {
        int turn = ++_configurations;
        if (pushed is JObject)
        {
            Apply(pushed);
        }

        if (Editor.Profile.Supports("workspace.configuration")
            && await Editor.RequestAsync("workspace/configuration", new { items = new[] { new { section = "stela" } } }) is JArray { First: JObject pulled }
            && turn == _configurations)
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

using System.IO.Pipelines;
using Microsoft.Extensions.DependencyInjection;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.JsonRpc;
using OmniSharp.Extensions.LanguageServer.Protocol.Server.Capabilities;
using OmniSharp.Extensions.LanguageServer.Server;
using Stela.Language;
using OmniSharpServer = OmniSharp.Extensions.LanguageServer.Server.LanguageServer;

namespace Stela.LanguageServer;

/// <summary>
/// OmniSharp's server with our handlers. Its own reader is never started: it turns text such as
/// <c>2024-07-24T10:00:00Z</c> into a date, and stops at some malformed messages. The dispatcher feeds its router.
/// </summary>
internal sealed class OmniSharpHost : IAsyncDisposable
{
    private readonly OmniSharpServer _server;
    private readonly IOutputHandler _output;

    public OmniSharpHost(PipeWriter output, Func<IWorkerProcess> startWorker)
    {
        Workspace = new(new Editor(new(() => _server!)), startWorker);
        var options = new LanguageServerOptions { UseAssemblyAttributeScanning = true }
            .WithInput(new Pipe().Reader)
            .WithOutput(output)
            .WithServices(services => services.AddSingleton<IOutputFilter>(new SendAtOnce()))
            .WithServerInfo(new() { Name = "stela", Version = GetType().Assembly.GetName().Version!.ToString(3) })
            .OnInitialized((_, client, result, _) =>
            {
                Workspace.Initialize(new(client));
                Complete(result.Capabilities, Workspace.Editor.Profile);
                return Task.CompletedTask;
            });
        foreach (var handler in AllHandlers.For(Workspace))
        {
            options.AddHandler(handler);
        }

        _server = OmniSharpServer.Create(options);
        _output = _server.Services.GetRequiredService<IOutputHandler>();
        var router = _server.Services.GetRequiredService<IRequestRouter<IHandlerDescriptor?>>();
        var filter = new InputFilter(_server.Services.GetRequiredService<ISerializer>().JsonSerializer);
        Dispatcher = new(Workspace, filter, router, _server, _output);
    }

    public Workspace Workspace { get; }

    public Dispatcher Dispatcher { get; }

    public async ValueTask DisposeAsync()
    {
        await Workspace.Loop.RunAsync(Workspace.Dispose);

        // The output goes first, or OmniSharp would send an empty client/unregisterCapability as it is disposed of.
        _output.Dispose();
        _server.Dispose();
    }

    private static void Complete(ServerCapabilities capabilities, ClientProfile client)
    {
        var writable = GameFormats.All.Where(format => format.CanBeWritten).Select(format => format.LanguageId);
        capabilities.Experimental["convertTo"] = new JArray(writable);
        capabilities.Workspace = null;

        // OmniSharp always gives options. LSP allows these two only towards a client that can use them.
        capabilities.RenameProvider = client.PreparesRename ? capabilities.RenameProvider : true;
        capabilities.CodeActionProvider = client.HasActionLiterals ? capabilities.CodeActionProvider : true;

        // Some clients take empty options for a missing feature.
        capabilities.HoverProvider = true;
        capabilities.DefinitionProvider = true;
        capabilities.ReferencesProvider = true;
        capabilities.DocumentHighlightProvider = true;
        capabilities.DocumentSymbolProvider = true;
        capabilities.FoldingRangeProvider = true;
        capabilities.DocumentFormattingProvider = true;
        capabilities.DocumentRangeFormattingProvider = true;
        capabilities.InlayHintProvider = true;
    }

    /// <summary>OmniSharp would hold back the errors for what comes before <c>initialize</c>.</summary>
    private sealed class SendAtOnce : IOutputFilter
    {
        public bool ShouldOutput(object value) => true;
    }
}

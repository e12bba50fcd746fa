using System.IO.Pipelines;
using Microsoft.Extensions.DependencyInjection;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.JsonRpc;
using OmniSharp.Extensions.JsonRpc.Server;
using OmniSharp.Extensions.LanguageServer.Server;
using OmniSharpServer = OmniSharp.Extensions.LanguageServer.Server.LanguageServer;

namespace Stela.LanguageServer;

/// <summary>OmniSharp's server with our handlers, from <c>initialize</c> on.</summary>
internal sealed class Connection : IClient, IAsyncDisposable
{
    private readonly Pipe _input = new(new(pauseWriterThreshold: 0, useSynchronizationContext: false));
    private readonly OmniSharpServer _server;

    public Connection(PipeWriter output, ClientProfile profile, Func<IWorkerProcess> startWorker)
    {
        Workspace = new(new Editor(this, profile), startWorker);

        // OmniSharp's own ordering would make an edit wait for slow requests, or cancel them. The router keeps the order instead.
        var options = new LanguageServerOptions { UseAssemblyAttributeScanning = true }
            .WithInput(_input.Reader)
            .WithOutput(output)
            .WithRequestProcessIdentifier(new ParallelRequestProcessIdentifier())
            .WithContentModifiedSupport(false)
            .WithMaximumRequestTimeout(TimeSpan.FromDays(7))
            .WithServerInfo(new() { Name = "stela", Version = typeof(Connection).Assembly.GetName().Version!.ToString(3) });
        var router = new Router(options, Workspace);
        AllHandlers.Register(router);
        options.OnInitialized((_, _, result, _) =>
        {
            result.Capabilities.TextDocumentSync = null;
            result.Capabilities.Workspace = null;
            result.Capabilities.ExtensionData = router.Capabilities.Properties().ToDictionary(property => property.Name, property => property.Value);
            return Task.CompletedTask;
        });
        _server = OmniSharpServer.Create(options);
    }

    public Workspace Workspace { get; }

    /// <summary>OmniSharp hears of no capabilities, so it registers nothing dynamically, and none can trip its reader.</summary>
    public async Task InitializeAsync(JToken requestId)
    {
        var initialized = _server.Initialize(CancellationToken.None);
        await ReceiveAsync(Message.Call(requestId, "initialize", new JObject { ["capabilities"] = new JObject() }));
        await initialized;
    }

    public Task ReceiveAsync(Message message)
    {
        DateLikeText.Protect(message.Json["params"]);
        return Framing.WriteAsync(_input.Writer, message.Json);
    }

    public void Send(JObject response) => _server.Services.GetRequiredService<IOutputHandler>().Send(response);

    public void Notify(string method, JToken parameters) => _server.SendNotification(method, parameters);

    public async Task<JToken?> RequestAsync(string method, JToken? parameters)
    {
        try
        {
            return await _server.SendRequest(method, parameters).Returning<JToken>(CancellationToken.None) ?? JValue.CreateNull();
        }
        catch (JsonRpcException)
        {
            return null;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Workspace.Loop.RunAsync(Workspace.Dispose);
        _server.Dispose();
    }
}

using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.JsonRpc;
using OmniSharp.Extensions.LanguageServer.Server;
using Stela.Language;

namespace Stela.LanguageServer;

/// <summary>
/// Where handlers register, and the one boundary at which their exceptions become replies. Messages enter the event loop in
/// the order of their arrival, so a request sees every edit before it, and a slow one holds up nothing after it.
/// </summary>
internal sealed class Router(LanguageServerOptions options, Workspace workspace)
{
    /// <summary>The server's capabilities, as in the specification. All are static.</summary>
    public JObject Capabilities { get; } = [];

    public Workspace Workspace => workspace;

    public bool ClientSupports(string capability) => workspace.Editor.Profile.Supports(capability);

    /// <summary>For a request that is a function of the analysed text alone. It runs off the event loop.</summary>
    public void OnDocument<TRequest>(string method, Func<Snapshot, TRequest, object?> handle) =>
        OnDocument<TRequest>(method, async (_, snapshot, request, _) => await LargeStack.RunAsync(() => Json.From(handle(snapshot, request))));

    /// <summary>For a quick request that also needs what is known about the document. It runs on the event loop.</summary>
    public void OnDocument<TRequest>(string method, Func<Document, Snapshot, TRequest, object?> handle) =>
        OnDocument<TRequest>(method, (document, snapshot, request, _) => Task.FromResult(handle(document, snapshot, request)));

    /// <summary>For a request about an open document; the reply for any other is null. The snapshot is analysed.</summary>
    public void OnDocument<TRequest>(string method, Func<Document, Snapshot, TRequest, CancellationToken, Task<object?>> handle) =>
        OnRequest(method, async (parameters, cancellation) =>
        {
            if (workspace.Find(parameters.DocumentUri()) is not { Current: var snapshot } document)
            {
                return null;
            }

            var request = parameters.To<TRequest>();
            await snapshot.AnalyseAsync().WaitAsync(cancellation);
            return await handle(document, snapshot, request, cancellation);
        });

    public void OnRequest(string method, Func<JToken, CancellationToken, Task<object?>> handle) =>
        options.OnJsonRequest(method, (parameters, cancellation) => workspace.Loop.RunAsync(async () =>
        {
            try
            {
                return Json.From(await handle(parameters, cancellation));
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                throw Error(RpcCode.ContentModified, "The document has changed.");
            }
            catch (RequestFailedException refusal)
            {
                throw Error(refusal.Code, refusal.Message);
            }
            catch (Exception fault) when (fault is not OperationCanceledException)
            {
                workspace.Editor.Log($"{method}: {fault}");
                throw Error(RpcCode.InternalError, $"Stela ran into a fault of its own: {fault.Message}");
            }
        }));

    public void OnNotification(string method, Action<JToken> handle) => options.OnJsonNotification(method, parameters => workspace.Loop.Post(() =>
    {
        try
        {
            handle(parameters);
        }
        catch (RequestFailedException refusal)
        {
            workspace.Editor.Log($"{method} was ignored. {refusal.Message}");
        }
    }));

    private static RpcErrorException Error(RpcCode code, string message) => new((int)code, null!, PlainText.Message(message));
}

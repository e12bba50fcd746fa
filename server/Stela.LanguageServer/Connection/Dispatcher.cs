using OmniSharp.Extensions.JsonRpc;
using Rpc = OmniSharp.Extensions.JsonRpc.Server;

namespace Stela.LanguageServer;

/// <summary>
/// Hands messages to OmniSharp's router on the event loop, in the order of their arrival. So a request sees every edit
/// before it, and a slow one holds up nothing after it. It is the one place where exceptions become replies.
/// </summary>
internal sealed class Dispatcher(
    Workspace workspace,
    InputFilter filter,
    IRequestRouter<IHandlerDescriptor?> router,
    IResponseRouter responses,
    IOutputHandler output)
{
    private readonly Dictionary<object, CancellationTokenSource> _cancellations = [];
    private readonly HashSet<Task> _unanswered = [];

    public void Send(object response) => output.Send(response);

    /// <returns>Whether the reply was a result, and not an error.</returns>
    public Task<bool> AnswerAsync(Message.Request request) => workspace.Loop.RunAsync(async () =>
    {
        var answering = ReplyAsync(request);
        _unanswered.Add(answering);
        bool succeeded = await answering;
        _unanswered.Remove(answering);
        return succeeded;
    });

    /// <summary>Ends when all requests so far have their replies.</summary>
    public Task WhenIdleAsync() => workspace.Loop.RunAsync(async () =>
    {
        await Task.WhenAll(_unanswered);
        return true;
    });

    public void Receive(Message.Notification notification) => workspace.Loop.Start(async () =>
    {
        try
        {
            await RouteAsync(notification);
        }
        catch (RequestFailedException refusal)
        {
            workspace.Editor.Log($"{notification.Method} was ignored. {refusal.Message}");
        }
    });

    public void Receive(Message.Response response)
    {
        if (responses.TryGetRequest(response.Id, out _, out var pending))
        {
            _ = response.Result is { } result
                ? pending.TrySetResult(result)
                : pending.TrySetException(new RequestFailedException("The editor refused."));
        }
    }

    /// <summary>Looking for the handlers also reads the params, and OmniSharp's converters throw all sorts.</summary>
    private IRequestDescriptor<IHandlerDescriptor?> HandlersOf(Rpc.Notification notification)
    {
        try
        {
            return router.GetDescriptors(notification);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            throw RequestFailedException.BadParameters("They do not have the shape that LSP gives them.");
        }
    }

    private async Task RouteAsync(Message.Notification message)
    {
        if (message.Method == JsonRpcNames.CancelRequest)
        {
            if (Message.IdOf(message.Parameters) is { } id && _cancellations.TryGetValue(id, out var cancellation))
            {
                await cancellation.CancelAsync();
            }

            return;
        }

        var notification = new Rpc.Notification(message.Method, filter.Apply(message.Method, message.Parameters));
        var handlers = HandlersOf(notification);
        if (handlers.Default is not null)
        {
            await router.RouteNotification(handlers, notification, CancellationToken.None);
        }
    }

    private Task<ErrorResponse> RouteAsync(Message.Request message, CancellationToken cancellation)
    {
        // A request has one handler. Given the params, OmniSharp would read them once more to look for others.
        var handlers = router.GetDescriptors(new Rpc.Request(message.Id, message.Method, null));
        if (handlers.Default is null)
        {
            throw new RequestFailedException($"Method not found: {message.Method}", RpcCode.MethodNotFound);
        }

        var parameters = filter.Apply(message.Method, message.Parameters);
        return router.RouteRequest(handlers, new(message.Id, message.Method, parameters), cancellation);
    }

    private async Task<bool> ReplyAsync(Message.Request request)
    {
        using var cancellation = new CancellationTokenSource();
        _cancellations[request.Id] = cancellation;
        try
        {
            var response = await RouteAsync(request, cancellation.Token);

            // Sending serialises the reply, which for a large one would hold up the event loop.
            await Task.Run(() => Send(response.Value!));
            return !response.IsError;
        }
        catch (Exception exception)
        {
            Send(Message.Failure(request.Id, Refusal(request, exception, cancellation.IsCancellationRequested)));
            return false;
        }
        finally
        {
            _cancellations.Remove(request.Id);
        }
    }

    private RequestFailedException Refusal(Message.Request request, Exception exception, bool wasCancelled)
    {
        switch (exception)
        {
            case RequestFailedException refusal:
                return refusal;
            case OperationCanceledException when wasCancelled:
                return new("The request was cancelled.", RpcCode.RequestCancelled);
            case OperationCanceledException:
                return new("The document has changed.", RpcCode.ContentModified);
            default:
                workspace.Editor.Log($"{request.Method}: {exception}");
                return new($"Stela ran into a fault of its own: {exception.Message}", RpcCode.InternalError);
        }
    }
}

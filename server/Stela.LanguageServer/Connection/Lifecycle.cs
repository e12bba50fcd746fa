using OmniSharp.Extensions.LanguageServer.Protocol;

namespace Stela.LanguageServer;

/// <summary>Admits messages as the stage allows: before <c>initialize</c>, running, or shut down.</summary>
internal sealed class Lifecycle(OmniSharpHost host, ClientProcess client)
{
    /// <summary>Earlier requests have this long to be answered before <c>shutdown</c> ends their work.</summary>
    private static readonly TimeSpan ShutdownGrace = TimeSpan.FromSeconds(1.5);

    private bool _isInitialized;

    public bool WasShutDown { get; private set; }

    private Dispatcher Dispatcher => host.Dispatcher;

    private Workspace Workspace => host.Workspace;

    /// <summary>Ends at <c>exit</c>, or at the end of the input.</summary>
    public async Task ReadAsync(Stream input)
    {
        await foreach (var json in Framing.ReadAsync(input))
        {
            try
            {
                switch (Message.From(json))
                {
                    case Message.Notification { Method: GeneralNames.Exit }:
                        return;
                    case Message.Notification notification when _isInitialized && !WasShutDown:
                        Admit(notification);
                        break;
                    case Message.Request request:
                        await AdmitAsync(request);
                        break;
                    case Message.Response response:
                        Dispatcher.Receive(response);
                        break;
                }
            }
            catch (RequestFailedException failure)
            {
                Dispatcher.Send(Message.Failure(Message.IdOf(json), failure));
            }
        }
    }

    private void Admit(Message.Notification notification)
    {
        Dispatcher.Receive(notification);
        if (notification.Method == GeneralNames.Initialized)
        {
            Workspace.Loop.Start(() => Workspace.ConfigureAsync(pushed: null));
        }
    }

    private async Task AdmitAsync(Message.Request request)
    {
        switch (request.Method)
        {
            case var _ when WasShutDown:
                throw new RequestFailedException("The server has been shut down.", RpcCode.InvalidRequest);
            case GeneralNames.Initialize when _isInitialized:
                throw new RequestFailedException("The server is initialized already.", RpcCode.InvalidRequest);
            case GeneralNames.Initialize:
                _isInitialized = await Dispatcher.AnswerAsync(request);
                client.Watch(Workspace.Editor.Profile.ProcessId);
                break;
            case var _ when !_isInitialized:
                throw new RequestFailedException("The first request must be initialize.", RpcCode.ServerNotInitialized);
            case GeneralNames.Shutdown:
                WasShutDown = true;
                await FinishEarlierRequestsAsync();
                await Dispatcher.AnswerAsync(request);
                break;
            default:
                _ = Dispatcher.AnswerAsync(request);
                break;
        }
    }

    private async Task FinishEarlierRequestsAsync()
    {
        var answered = Dispatcher.WhenIdleAsync();
        await answered.EndsWithinAsync(ShutdownGrace);
        await Workspace.Loop.RunAsync(Workspace.Dispose);
        await answered;
    }
}

using OmniSharp.Extensions.LanguageServer.Protocol;

namespace Stela.LanguageServer;

/// <summary>One cancellable progress report in the editor. OmniSharp's observer gives no way to cancel one.</summary>
internal sealed class WorkProgress(Editor editor, string title, string message)
{
    private string _message = message;
    private bool _hasBegun;
    private bool _hasEnded;

    public Lsp.ProgressToken Token { get; } = new(Guid.NewGuid().ToString());

    public async Task BeginAsync()
    {
        if (_hasEnded || !editor.Profile.ShowsProgress)
        {
            return;
        }

        var creation = new Lsp.WorkDoneProgressCreateParams { Token = Token };
        if (await editor.RequestAsync(WindowNames.WorkDoneProgressCreate, creation) is null)
        {
            return;
        }

        // A client keeps a token that it has granted until the end comes, so even work that is over begins.
        _hasBegun = true;
        string inertTitle = PlainText.Message(title);
        Send(new Lsp.WorkDoneProgressBegin { Title = inertTitle, Message = _message, Cancellable = true });
        if (_hasEnded)
        {
            End(_message);
        }
    }

    public void Report(string text)
    {
        if (!_hasEnded && text != _message)
        {
            _message = text;
            Send(new Lsp.WorkDoneProgressReport { Message = text, Cancellable = true });
        }
    }

    public void End(string text)
    {
        _hasEnded = true;
        _message = text;
        Send(new Lsp.WorkDoneProgressEnd { Message = text });
        _hasBegun = false;
    }

    private void Send(Lsp.WorkDoneProgress value)
    {
        if (_hasBegun)
        {
            editor.Notify(GeneralNames.Progress, new Notification(Token, value));
        }
    }

    private sealed record Notification(Lsp.ProgressToken Token, Lsp.WorkDoneProgress Value);
}

namespace Stela.LanguageServer;

/// <summary>One cancellable progress report in the editor.</summary>
internal sealed class WorkProgress(Editor editor, string title, string message)
{
    private string _message = message;
    private bool _begun;
    private bool _ended;

    public string Token { get; } = Guid.NewGuid().ToString();

    public async Task BeginAsync()
    {
        if (_ended || !editor.Profile.Supports("window.workDoneProgress"))
        {
            return;
        }

        if (await editor.RequestAsync("window/workDoneProgress/create", new { token = Token }) is null)
        {
            return;
        }

        // A client keeps a token that it has granted until the end comes, so even work that is over begins.
        _begun = true;
        Send(new { kind = "begin", title = PlainText.Message(title), message = _message, cancellable = true });
        if (_ended)
        {
            End(_message);
        }
    }

    public void Report(string text)
    {
        if (!_ended && text != _message)
        {
            _message = text;
            Send(new { kind = "report", message = text, cancellable = true });
        }
    }

    public void End(string text)
    {
        (_ended, _message) = (true, text);
        Send(new { kind = "end", message = text });
        _begun = false;
    }

    private void Send(object value)
    {
        if (_begun)
        {
            editor.Notify("$/progress", new { token = Token, value });
        }
    }
}

using OmniSharp.Extensions.LanguageServer.Protocol;

namespace Stela.LanguageServer;

/// <summary>
/// A URI exactly as the client wrote it. OmniSharp refuses some, such as a scheme with an underscore, and encodes
/// others anew so that the client no longer recognises them. So a URI comes in wrapped in a safe one, and goes out as
/// its text.
/// </summary>
internal sealed class ClientUri(string text) : DocumentUri(Wrapper, "", Mark + text, "", "")
{
    private const string Wrapper = "client";

    // A path must not begin with two slashes.
    private const string Mark = "-";

    public static string Wrap(string text) => $"{Wrapper}:{Mark}{Uri.EscapeDataString(text)}";

    public static string Unwrap(DocumentUri? uri) => uri is { Scheme: Wrapper }
        ? uri.Path[Mark.Length..]
        : throw RequestFailedException.BadParameters("textDocument.uri is missing.");

    public override string ToString() => text;
}

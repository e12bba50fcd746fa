using Newtonsoft.Json.Linq;

namespace Stela.LanguageServer;

/// <summary>A well-formed JSON-RPC message from the client.</summary>
internal abstract record Message
{
    /// <returns>Null for a response to nothing that we can have asked.</returns>
    /// <exception cref="RequestFailedException">If it is no message at all.</exception>
    public static Message? From(JToken? json)
    {
        if (json is null)
        {
            const string Reason = "The message is not JSON behind a Content-Length header.";
            throw new RequestFailedException(Reason, RpcCode.ParseError);
        }

        if (json is not JObject message || message["jsonrpc"] is not JValue { Value: "2.0" })
        {
            throw Invalid("A message must be an object with \"jsonrpc\": \"2.0\".");
        }

        object? id = IdOf(message);
        if (!message.ContainsKey("method") && (message.ContainsKey("result") || message.ContainsKey("error")))
        {
            return id is long number ? new Response(number, message["result"]) : null;
        }

        bool hasBadId = id is null && message.ContainsKey("id");
        if (message["method"] is not JValue { Value: string { Length: > 0 } method } || hasBadId)
        {
            throw Invalid("A method must be a name, and an id an integer or a string.");
        }

        var parameters = message["params"] switch
        {
            null or { Type: JTokenType.Null } => new JObject(),
            JContainer given => given,
            _ => throw Invalid("The params must be an object."),
        };
        return id is null ? new Notification(method, parameters) : new Request(id, method, parameters);
    }

    public static object? IdOf(JToken? json) =>
        (json as JObject)?["id"] is JValue { Value: long or string } id ? id.Value : null;

    /// <summary>Makes an error response. OmniSharp's own leaves out the id where JSON-RPC wants null.</summary>
    public static JObject Failure(object? id, RequestFailedException failure) => new()
    {
        ["jsonrpc"] = "2.0",
        ["id"] = new JValue(id),
        ["error"] = new JObject { ["code"] = (int)failure.Code, ["message"] = PlainText.Message(failure.Message) },
    };

    private static RequestFailedException Invalid(string message) => new(message, RpcCode.InvalidRequest);

    internal sealed record Request(object Id, string Method, JContainer Parameters) : Message;

    internal sealed record Notification(string Method, JContainer Parameters) : Message;

    /// <param name="Result">Null if the client refused.</param>
    internal sealed record Response(long Id, JToken? Result) : Message;
}

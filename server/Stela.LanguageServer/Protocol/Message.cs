using Newtonsoft.Json.Linq;

namespace Stela.LanguageServer;

/// <summary>A well-formed JSON-RPC message from the client. OmniSharp stops reading at some malformed ones, so it sees only these.</summary>
internal sealed record Message(JToken? Id, string? Method, JObject Json)
{
    public bool IsRequest => Id is not null && Method is not null;

    public JToken Parameters => Json["params"]!;

    /// <returns>Null for a response to nothing that we asked.</returns>
    /// <exception cref="RequestFailedException">If it is no message at all.</exception>
    public static Message? From(JToken? json)
    {
        if (json is null)
        {
            throw new RequestFailedException("The message is not JSON behind a Content-Length header.", RpcCode.ParseError);
        }

        if (json is not JObject message || message.Text("jsonrpc") != "2.0")
        {
            throw Invalid("A message must be an object with \"jsonrpc\": \"2.0\".");
        }

        var id = IdOf(message);
        if (!message.ContainsKey("method") && (message.ContainsKey("result") || message.ContainsKey("error")))
        {
            // That the client refused is all we need of an error, whatever its shape.
            var response = message.TryGetValue("result", out var result) ? Envelope(id, "result", result) : Failure(id, new("Refused."));
            return id?.Type == JTokenType.Integer ? new(id, null, response) : null;
        }

        if (message.Text("method") is not { Length: > 0 } method || (id is null && message.ContainsKey("id")))
        {
            throw Invalid("A method must be a name, and an id an integer or a string.");
        }

        return message["params"] switch
        {
            null or { Type: JTokenType.Null } => Call(id, method, new JObject()),
            JContainer parameters => Call(id, method, parameters),
            _ => throw Invalid("The params must be an object."),
        };
    }

    public static Message Call(JToken? id, string method, JContainer parameters)
    {
        parameters.Parent?.Remove();
        var json = id is null ? new JObject { ["jsonrpc"] = "2.0", ["method"] = method } : Envelope(id, "method", method);
        json["params"] = parameters;
        return new(id, method, json);
    }

    public static JToken? IdOf(JToken? json) => (json as JObject)?["id"] is JValue { Value: long or string } id ? id : null;

    public static JObject Success(JToken id) => Envelope(id, "result", null);

    public static JObject Failure(JToken? id, RequestFailedException failure) =>
        Envelope(id, "error", new JObject { ["code"] = (int)failure.Code, ["message"] = failure.Message });

    private static JObject Envelope(JToken? id, string name, JToken? value) => new() { ["jsonrpc"] = "2.0", ["id"] = id, [name] = value };

    private static RequestFailedException Invalid(string message) => new(message, RpcCode.InvalidRequest);
}

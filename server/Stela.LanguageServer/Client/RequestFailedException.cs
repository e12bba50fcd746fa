namespace Stela.LanguageServer;

/// <summary>The error codes of JSON-RPC and LSP 3.17.</summary>
internal enum RpcCode
{
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
    RequestCancelled = -32800,
    ContentModified = -32801,
    RequestFailed = -32803,
}

/// <summary>A refusal, with a message for the user.</summary>
internal class RequestFailedException(string message, RpcCode code = RpcCode.RequestFailed) : Exception(message)
{
    public RpcCode Code => code;

    public static RequestFailedException BadParameters(string reason) =>
        new("Invalid params. " + reason, RpcCode.InvalidParams);
}

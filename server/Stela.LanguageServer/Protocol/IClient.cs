using Newtonsoft.Json.Linq;

namespace Stela.LanguageServer;

/// <summary>The way from the server to the editor.</summary>
internal interface IClient
{
    void Notify(string method, JToken parameters);

    /// <returns>The result, or null if the client refused.</returns>
    Task<JToken?> RequestAsync(string method, JToken? parameters);
}

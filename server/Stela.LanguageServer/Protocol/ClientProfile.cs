using Newtonsoft.Json.Linq;

namespace Stela.LanguageServer;

/// <summary>What the client said of itself in <c>initialize</c>.</summary>
internal sealed class ClientProfile(JToken parameters)
{
    public int? ProcessId => parameters.Integer("processId");

    public bool HasPanel => parameters.IsTrue("initializationOptions.panel");

    public JToken? Settings => parameters.At("initializationOptions.settings");

    /// <summary>The page that explains the diagnostics. The copy beside the executable needs no network and fits this version.</summary>
    public string DiagnosticsUri { get; } = parameters.Text("initializationOptions.diagnosticsUri")
        ?? OmniSharp.Extensions.LanguageServer.Protocol.DocumentUri.FromFileSystemPath(Path.Combine(AppContext.BaseDirectory, "docs", "diagnostics.md")).ToString();

    /// <summary>Whether a capability, such as <c>window.workDoneProgress</c>, is true or an object.</summary>
    public bool Supports(string capability) => Capability(capability) is JObject or JValue { Value: true };

    /// <summary>Whether a list of capabilities holds the value.</summary>
    public bool Lists(string capability, object value) => Capability(capability) is JArray list && list.Contains(new JValue(value), JToken.EqualityComparer);

    private JToken? Capability(string path) => parameters.At("capabilities." + path);
}

using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol;
using OmniSharp.Extensions.LanguageServer.Protocol.Client.Capabilities;

namespace Stela.LanguageServer;

/// <summary>Adjusts the params of a message where OmniSharp would refuse or misread them.</summary>
internal sealed class InputFilter(JsonSerializer serializer)
{
    /// <summary>OmniSharp offers a feature statically only if the client lists it, and not as dynamic.</summary>
    private static readonly Dictionary<string, string[]> Features = new()
    {
        ["textDocument"] =
        [
            "synchronization", "publishDiagnostics", "hover", "completion", "definition", "references",
            "documentHighlight", "documentSymbol", "codeAction", "codeLens", "formatting", "rangeFormatting",
            "rename", "foldingRange", "semanticTokens", "inlayHint",
        ],
        ["workspace"] = ["executeCommand", "codeLens", "inlayHint"],
        ["window"] = ["showDocument"],
    };

    private static readonly (string Section, string Name)[] Flags =
        [("workspace", "configuration"), ("window", "workDoneProgress")];

    public JContainer Apply(string method, JContainer parameters)
    {
        if (parameters is not JObject fields)
        {
            return parameters;
        }

        if (method == GeneralNames.Initialize)
        {
            return Initialize(fields);
        }

        if (fields["textDocument"] is JObject document && document["uri"] is JValue { Value: string uri })
        {
            document["uri"] = ClientUri.Wrap(uri);
        }

        // A code action's context repeats our own diagnostics, whose links OmniSharp may not be able to read.
        if (fields["context"] is JObject context && context["diagnostics"] is JArray diagnostics)
        {
            diagnostics.Clear();
        }

        return fields;
    }

    // What the server does not use is left out, as a root URI or a capability that OmniSharp cannot read is fatal.
    private JObject Initialize(JObject fields)
    {
        JObject capabilities = [];
        var offered = fields["capabilities"] as JObject;
        foreach (var (section, names) in Features)
        {
            var offers = offered?[section] as JObject;
            var features = names.Select(name => new JProperty(name, Static(section, name, offers?[name])));
            capabilities[section] = new JObject(features);
        }

        foreach (var (section, name) in Flags)
        {
            capabilities[section]![name] = (offered?[section] as JObject)?[name] is JValue { Value: true };
        }

        // OmniSharp would replace a kind of action that the client does not list, such as our "source.stela".
        if (capabilities.SelectToken("textDocument.codeAction.codeActionLiteralSupport") is JObject literals)
        {
            literals["codeActionKind"] = new JObject { ["valueSet"] = new JArray() };
        }

        return new()
        {
            ["processId"] = fields["processId"] is JValue { Value: long } id ? id : null,
            ["initializationOptions"] = fields["initializationOptions"],
            ["capabilities"] = capabilities,
        };
    }

    private JObject Static(string section, string name, JToken? offer)
    {
        if (offer is not JObject feature)
        {
            return [];
        }

        feature.Remove("dynamicRegistration");
        try
        {
            _ = new JObject { [section] = new JObject { [name] = feature } }.ToObject<ClientCapabilities>(serializer);
            return feature;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return [];
        }
    }
}

using Newtonsoft.Json.Linq;
using OmniSharp.Extensions.LanguageServer.Protocol;

namespace Stela.LanguageServer;

/// <summary>Adjusts the params of a message where OmniSharp would refuse or misread them.</summary>
internal static class InputFilter
{
    /// <summary>OmniSharp offers a feature statically only if the client lists it without dynamic registration.</summary>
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

    public static JContainer Apply(string method, JContainer parameters)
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
    private static JObject Initialize(JObject fields)
    {
        JObject capabilities = [];
        var offered = fields["capabilities"] as JObject;
        foreach (var (section, names) in Features)
        {
            var offers = offered?[section] as JObject;
            capabilities[section] = new JObject(names.Select(name => new JProperty(name, Static(offers?[name]))));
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

    private static JObject Static(JToken? offer)
    {
        var feature = offer as JObject ?? [];
        feature.Remove("dynamicRegistration");
        return feature;
    }
}

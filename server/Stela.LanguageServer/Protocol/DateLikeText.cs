using Newtonsoft.Json.Linq;

namespace Stela.LanguageServer;

/// <summary>
/// OmniSharp's reader turns a string such as <c>2024-07-24T10:00:00Z</c> into a date, which would corrupt a document that one
/// is pasted into. Document text therefore crosses it behind a mark.
/// </summary>
internal static class DateLikeText
{
    private const string Mark = "'";

    public static void Protect(JToken? parameters)
    {
        foreach (var holder in (parameters.At("contentChanges") as JArray ?? []).Append(parameters.At("textDocument")))
        {
            if (holder.Text("text") is { } text)
            {
                holder!["text"] = Mark + text;
            }
        }
    }

    public static string Read(JToken? holder) => holder.Text("text")?[Mark.Length..] ?? throw Json.BadParameters("The text is missing.");
}

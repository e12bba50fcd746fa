namespace Stela.LanguageServer;

internal static class ProtocolName
{
    /// <summary>Gives the name of an enum's member as the protocol writes it, such as <c>timedOut</c>.</summary>
    public static string InCamelCase(this Enum value)
    {
        string name = value.ToString();
        return char.ToLowerInvariant(name[0]) + name[1..];
    }
}

namespace Stela.Language.Formatting;

internal static class Ellipsis
{
    /// <summary>Cuts a text that is too long, between words where that loses less than half.</summary>
    public static string Cut(string text, int maxLength)
    {
        if (text.Length <= maxLength)
        {
            return text;
        }

        int space = text.LastIndexOf(' ', maxLength);
        return space > maxLength / 2
            ? text[..space] + " …"
            : text[..(char.IsLowSurrogate(text[maxLength]) && maxLength > 0 ? maxLength - 1 : maxLength)] + "…";
    }
}

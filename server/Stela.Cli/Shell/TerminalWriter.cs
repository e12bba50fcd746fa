using System.Globalization;
using System.Text;

namespace Stela.Cli;

/// <summary>The values are the terminal's SGR codes.</summary>
internal enum Style
{
    Plain = 0,
    Bold = 1,
    Faint = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
    Cyan = 36,
}

/// <summary>
/// Writes UTF-8 a line at a time. Text is made inert, so a name or a comment can neither steer the terminal nor forge
/// a line.
/// </summary>
internal sealed class TerminalWriter(Stream stream, bool isTerminal, bool useColour)
{
    private readonly StringBuilder _pending = new();

    public Stream Stream => stream;

    public bool IsTerminal => isTerminal;

    /// <summary>Spells out control characters other than tab, and those that reorder text.</summary>
    public static string Inert(string text)
    {
        StringBuilder? inert = null;
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            bool reorders = c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
            if (reorders || (char.IsControl(c) && c != '\t'))
            {
                inert ??= new(text[..i]);
                inert.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture));
            }
            else
            {
                inert?.Append(c);
            }
        }

        return inert?.ToString() ?? text;
    }

    public void Write(string text, Style style = Style.Plain) =>
        _pending.Append(useColour && style != Style.Plain ? $"\e[{(int)style}m{Inert(text)}\e[0m" : Inert(text));

    public void WriteLine(string text = "", Style style = Style.Plain)
    {
        Write(text, style);
        _pending.Append('\n');
        Flush();
    }

    /// <summary>A game, a program or JSON: exactly as it is for a file or a pipe, and inert on a terminal.</summary>
    public void WriteDocument(string text)
    {
        Flush();
        Send(isTerminal ? string.Join('\n', text.Replace("\r\n", "\n").Split('\n').Select(Inert)) : text);
    }

    /// <summary>Writes a line and goes back to its start.</summary>
    public void Overwrite(string text)
    {
        _pending.Append('\r').Append(Inert(text)).Append('\r');
        Flush();
    }

    /// <summary>Pads all columns but the last to one width.</summary>
    public void WriteTable(IReadOnlyList<string[]> rows)
    {
        int[] widths = new int[rows.Count == 0 ? 0 : rows[0].Length - 1];
        foreach (string[] row in rows)
        {
            for (int i = 0; i < widths.Length; i++)
            {
                widths[i] = Math.Max(widths[i], Inert(row[i]).Length + 2);
            }
        }

        foreach (string[] row in rows)
        {
            var cells = row.Select((cell, i) => i < widths.Length ? Inert(cell).PadRight(widths[i]) : cell);
            WriteLine(string.Concat(cells).TrimEnd());
        }
    }

    public void Flush()
    {
        string text = _pending.ToString();
        _pending.Clear();
        Send(text);
    }

    /// <summary>Writes a document in its own encoding, to a file or a pipe.</summary>
    public void WriteBytes(byte[] bytes)
    {
        try
        {
            stream.Write(bytes);
            stream.Flush();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new CommandException(ExitCode.Usage, $"The output cannot be written: {exception.Message}");
        }
    }

    private void Send(string text) => WriteBytes(Encoding.UTF8.GetBytes(text));
}

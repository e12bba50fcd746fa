using Antlr4.Runtime;

namespace Stela.Language;

/// <summary>Runs a generated lexer without making an object for each token.</summary>
internal sealed class Scanner
{
    private readonly string _text;
    private readonly FoldedText _stream;
    private readonly Lexer _lexer;

    public Scanner(string text, FormatSyntax format)
    {
        _text = text;
        _stream = new(text);
        _lexer = format.CreateLexer(_stream);
    }

    /// <summary>Half of all tokens are white space, which is the same in every format and needs no lexer.</summary>
    public int SkipSpace(int start)
    {
        while (start < _text.Length && FoldedText.Fold(_text, start) is ' ' or '\r' or '\n')
        {
            start++;
        }

        return start;
    }

    /// <summary>The longest token that begins there. Every lexer matches every character.</summary>
    public (int Type, int End) TokenAt(int start)
    {
        _stream.Seek(start);
        int type = _lexer.Interpreter.Match(_stream, Lexer.DEFAULT_MODE);
        return (type, _stream.Index);
    }
}

using Antlr4.Runtime;

namespace Stela.Language;

/// <summary>Runs a generated lexer without making an object for each token.</summary>
internal sealed class Scanner
{
    private const int Alphabet = 128;

    // Most tokens have one character. Where the lexer read only that and the next, its answer for the pair is kept.
    private readonly byte[] _shortTokens = new byte[Alphabet * Alphabet];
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
        bool hasNext = start + 1 < _text.Length;
        int pair = hasNext ? (FoldedText.Fold(_text, start) * Alphabet) + FoldedText.Fold(_text, start + 1) : 0;
        if (_shortTokens[pair] != 0)
        {
            return (_shortTokens[pair], start + 1);
        }

        _stream.Seek(start);
        _stream.Furthest = start;
        int type = _lexer.Interpreter.Match(_stream, Lexer.DEFAULT_MODE);
        if (hasNext && _stream.Index == start + 1 && _stream.Furthest <= start + 1)
        {
            _shortTokens[pair] = (byte)type;
        }

        return (type, _stream.Index);
    }
}

using Antlr4.Runtime;
using Antlr4.Runtime.Atn;
using Antlr4.Runtime.Dfa;

namespace Stela.Language;

/// <summary>
/// Runs a generated lexer without making an object for each token. It follows the automaton that ANTLR has cached so far, and
/// calls ANTLR's slower interpreter only where an edge is still missing.
/// </summary>
internal sealed class Scanner
{
    private readonly string _text;
    private readonly FoldedText _stream;
    private readonly LexerATNSimulator _interpreter;
    private readonly DFA _automaton;

    public Scanner(string text, GameFormat format)
    {
        (_text, _stream) = (text, new(text));
        Lexer lexer = format == GameFormat.Stela ? new StelaLexer(_stream, TextWriter.Null, TextWriter.Null) : new RpgLexer(_stream, TextWriter.Null, TextWriter.Null);
        _interpreter = lexer.Interpreter;
        _automaton = _interpreter.GetDFA(Lexer.DEFAULT_MODE);
    }

    /// <summary>The longest token that begins there. Both lexers match every character.</summary>
    public (int Type, int End) TokenAt(int start)
    {
        var longest = (Type: 0, End: start);
        var state = _automaton.s0;
        for (int next = start; next < _text.Length && state?.edges?[FoldedText.Fold(_text, next)] is { } target; next++)
        {
            if (ReferenceEquals(target, ATNSimulator.ERROR))
            {
                return longest;
            }

            state = target;
            longest = state.isAcceptState ? (state.prediction, next + 1) : longest;
        }

        _stream.Seek(start);
        return (_interpreter.Match(_stream, Lexer.DEFAULT_MODE), _stream.Index);
    }
}

using Antlr4.Runtime;
using Antlr4.Runtime.Misc;

namespace Stela.Language;

/// <summary>
/// A parser's place in a <see cref="TokenList"/>. It gives types only: <see cref="GameParser"/> asks for no token
/// objects.
/// </summary>
internal sealed class TokenCursor(TokenList tokens) : ITokenStream
{
    private static readonly CommonToken Placeholder = new(TokenConstants.InvalidType);

    public int Index { get; private set; }

    /// <summary>The parser sees the end of the text from this token on.</summary>
    public int Horizon { get; set; }

    public int Size => tokens.Count;

    public string SourceName => "";

    public ITokenSource TokenSource => throw new NotSupportedException();

    public int LA(int i) => Index + i <= Horizon ? tokens.Type(Index + i - 1) : TokenList.End;

    public IToken LT(int k) => Placeholder;

    public IToken Get(int i) => Placeholder;

    public void Consume() => Index++;

    public void Seek(int index) => Index = index;

    public int Mark() => 0;

    public void Release(int marker)
    {
    }

    public string GetText() => tokens.Source.Text;

    public string GetText(Interval interval) => "";

    public string GetText(RuleContext ctx) => throw new NotSupportedException();

    public string GetText(IToken start, IToken stop) => throw new NotSupportedException();
}

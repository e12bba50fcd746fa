using Antlr4.Runtime;
using Stela.Testing;

namespace Stela.Language.Tests.Syntax;

public class ScannerTests
{
    private static readonly string[] Scraps =
        ["(", ")", " ", "\n", "\r", "-", ">", "=", ":", "<", "|", "&", "/", "*", ";", "`", ".", "1", "x", "if", "loc", "ation", "é", "😀", "\u2212", "\u00a0", "#", "\u0001"];

    [Fact]
    public void The_token_list_has_the_tokens_of_the_generated_lexer()
    {
        foreach (var random in TestBudget.Seeds(300).Select(seed => new Random(seed)))
        {
            string text = string.Concat(random.GetItems(Scraps, 30));
            foreach (var format in GameFormats.All)
            {
                var expected = format.CreateLexer(new FoldedText(text)).GetAllTokens()
                    .Where(token => token.Channel == Lexer.DefaultTokenChannel)
                    .Select(token => (token.Type, new TextSpan(token.StartIndex, token.StopIndex + 1)));
                var tokens = TokenList.Read(new(text), format, default);
                Assert.Equal(expected, Enumerable.Range(0, tokens.Count).Select(i => (tokens.Type(i), tokens.Span(i))));
            }
        }
    }
}

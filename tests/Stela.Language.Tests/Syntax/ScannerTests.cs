using Antlr4.Runtime;
using Stela.Testing;

namespace Stela.Language.Tests.Syntax;

public class ScannerTests
{
    private static readonly string[] Scraps =
        ["(", ")", " ", "\n", "\r", "-", ">", "=", ":", "<", "|", "&", "/", "*", ";", "`", ".", "1", "x", "if", "loc", "ation", "é", "😀", "\u2212", "\u00a0", "#", "\u0001"];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_cached_automaton_gives_the_tokens_of_the_interpreter(bool isStela)
    {
        foreach (var random in TestBudget.Seeds(300).Select(seed => new Random(seed)))
        {
            string text = string.Concat(random.GetItems(Scraps, 30));
            var stream = new FoldedText(text);
            Lexer lexer = isStela ? new StelaLexer(stream) : new RpgLexer(stream);
            var scanner = new Scanner(text, isStela ? GameFormat.Stela : GameFormat.Rpg);
            while (stream.Index is var start && start < text.Length)
            {
                // The interpreter goes first, so that the scanner finds every edge cached.
                var expected = (lexer.Interpreter.Match(stream, Lexer.DEFAULT_MODE), stream.Index);
                Assert.Equal(expected, scanner.TokenAt(start));
            }
        }
    }
}

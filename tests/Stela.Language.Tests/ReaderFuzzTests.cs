using System.Text;
using Stela.Testing;

namespace Stela.Language.Tests;

/// <summary>Mutations of our own games. <see cref="TestBudget"/> says how to make a long run.</summary>
public class ReaderFuzzTests
{
    private static readonly string[] Pieces =
    [
        .. ("input var const def moves start where win location when otherwise if then else always eventually never parity max odd true div mod abs not and When "
            + "type output loc init trans sys let ite distinct to_real Int Parity -> := = : , | ( ) { } => || && ! == < <= + - * / ; # ` /* */ // 0 1 2.0.0 1.5 -1 x "
            + "control enum assume guarantee forall sum for in .. [ ] ' at next until nat G += "
            + "state formula game assume assert from to with keep havoc X G F U W R [ ] ' <-> <- inp SPECIFICATION guarantee add eq i1() "
            + "≤ − 🙂 é \ud83d \0 \r \n \u00a0").Split(' '),
    ];

    private static readonly (string Text, GameFormat Format)[] Originals =
    [
        .. Repository.Games("examples").Concat(Repository.Games("tests/cases")).Select(path => (DecodedFile.Read(path).Text, FormatDetection.Detect(path, ""))),
    ];

    private static readonly (string Text, GameFormat Format)[] RelationalOriginals =
    [
        .. ((string[])["examples", "tests/cases/formats"]).SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder)))
            .Where(path => Path.GetExtension(path) is ".issy" or ".tslmt")
            .Order(StringComparer.Ordinal)
            .Select(path => (DecodedFile.Read(path).Text, FormatDetection.Detect(path, ""))),
    ];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_text_breaks_the_readers(bool isRelational) =>
        Fuzz(isRelational, 4_000, (text, format) => AssertConsistent(Analysis.Of(text, format)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_text_breaks_the_checks_or_the_fixes(bool isRelational) => Fuzz(isRelational, 120, (text, format) =>
    {
        var analysis = Analysis.Of(text, format);
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        foreach (var diagnostic in GameChecker.Diagnose(analysis, CheckScope.All, deadline.Token))
        {
            AssertWithin(analysis, diagnostic.Span);
            Assert.All(QuickFixes.For(analysis, diagnostic), fix => Assert.NotEqual(text, analysis.Source.Apply(fix.Edits)));
        }
    });

    [Fact]
    public void No_bytes_break_the_decoder()
    {
        foreach (int seed in TestBudget.Seeds(150))
        {
            var random = new Random(seed);
            var (text, format) = Originals[seed % Originals.Length];
            var encoding = seed % 3 == 0 ? Encoding.Unicode : Encoding.UTF8;
            byte[] bytes = [.. seed % 2 == 0 ? encoding.GetPreamble() : [], .. encoding.GetBytes(text[..random.Next(text.Length)])];
            int damaged = random.Next(bytes.Length);
            random.NextBytes(bytes.AsSpan(damaged, Math.Min(bytes.Length - damaged, 3)));
            AssertConsistent(Analysis.Of(DecodedFile.Decode(bytes).Text, format));
        }
    }

    private static void Fuzz(bool isRelational, int quickCount, Action<string, GameFormat> test)
    {
        var originals = isRelational ? RelationalOriginals : Originals;
        foreach (int seed in TestBudget.Seeds(quickCount))
        {
            var random = new Random(seed);
            var (text, format) = originals[random.Next(originals.Length)];
            for (int count = 1 + (random.Next(3) * random.Next(4)); count > 0; count--)
            {
                text = Mutate(text, format, random);
            }

            var failure = Record.Exception(() => test(text, format));
            Assert.True(failure is null, $"seed {seed}: {failure}\n{text}");
        }
    }

    // Mostly whole tokens, because a change of single characters seldom gets past the parser.
    private static string Mutate(string text, GameFormat format, Random random)
    {
        var tokens = TokenList.Read(new(text), format, default);
        if (tokens.Count == 0)
        {
            return text + Pieces[random.Next(Pieces.Length)];
        }

        int index = random.Next(tokens.Count);
        var token = tokens.Span(index);
        var run = token.Through(tokens.Span(Math.Min(index + random.Next(12), tokens.Count - 1)));
        string Alike() => tokens.Text(Enumerable.Range(0, tokens.Count).Where(i => tokens.Kind(i) == tokens.Kind(index)).MinBy(_ => random.Next())).ToString();
        string piece = Pieces[random.Next(Pieces.Length)];
        return tokens.Source.Apply([random.Next(12) switch
        {
            0 => new(token, ""),
            1 => new(run, ""),
            2 => new(token, piece),
            3 => TextEdit.Insert(token.Start, piece + " "),
            4 => TextEdit.Insert(random.Next(text.Length), piece),
            5 => TextEdit.Insert(tokens.Span(random.Next(tokens.Count)).Start, tokens.Source[run] + " "),
            6 => new(new(token.End, text.Length), ""),
            7 => new(tokens.Source.LineSpan(random.Next(tokens.Source.LineCount)), tokens.Source[tokens.Source.LineSpan(random.Next(tokens.Source.LineCount))]),
            _ => new(token, Alike()),
        }]);
    }

    private static void AssertConsistent(Analysis analysis)
    {
        Assert.All(analysis.Diagnostics, diagnostic => AssertWithin(analysis, diagnostic.Span));
        Assert.True(analysis.HasErrors || !analysis.Tree.Root.HasError);

        // Every token belongs to the tree, and every node lies within its parent.
        Assert.Equal(analysis.Tree.TokenCount, analysis.Tree.Root.Children.Sum(node => node.EndToken - node.FirstToken));
        Assert.True(analysis.Tree.Root.Descendants().All(node => node.Parent!.Value.Span.Contains(node.Span)));
        foreach (var symbol in analysis.Model.Symbols)
        {
            Assert.Same(symbol, analysis.Model.SymbolAt(symbol.NameSpan.Start));
            Assert.NotEqual("", symbol.Documentation);
        }

        // Without an error, nothing in the game is missing.
        if (analysis.Game is { } game)
        {
            Assert.True(game is { StartCondition: not null, Objective: not null } && analysis.Model.Locations.All(location => location.HasSoundGuards || location is { Body: null, Rules.Count: 1 }));
            Assert.DoesNotContain(null, game.Locations.SelectMany(location => location.Rules).SelectMany(rule => rule.Choices));
        }
    }

    private static void AssertWithin(Analysis analysis, TextSpan span) => Assert.True(span.Start >= 0 && span.Length >= 0 && span.End <= analysis.Source.Length);
}

using Stela.Language.Formatting;
using Stela.Language.Navigation;
using Stela.Language.Tests.Formatting;
using Stela.Testing;

namespace Stela.Language.Tests.Navigation;

/// <summary>Every request at every position of damaged examples must answer, with spans that an editor accepts.</summary>
public class EditingFuzzTests
{
    private static readonly string[] Scraps =
        ["{", "}", "(", ")", "`", "->", "|", ",", ":", "=", ":=", "/*", "*/", "//", ";", "\n", "\r", "\t", "😀", "\ud83d", "−", "\u00a0", "é", "1.", "\0", " if ", " else ", " location ", " trans ", " let ", " not ", " /* c */ ", "\n\n\n"];

    [Theory]
    [InlineData("examples")]
    [InlineData("tests/cases/formats")]
    public void Damaged_examples_get_well_formed_answers(string folder)
    {
        string[] examples = [.. Directory.GetFiles(Repository.PathOf(folder)).Where(IsGame).Order(StringComparer.Ordinal)];
        foreach (int seed in TestBudget.Seeds(40))
        {
            string path = examples[seed % examples.Length];
            var random = new Random(seed);
            string text = Enumerable.Range(0, random.Next(1, 5)).Aggregate(File.ReadAllText(path), (damaged, _) => Damage(damaged, random));
            var failure = Record.Exception(() => AskEverything(Analysis.Of(text, FormatDetection.Detect(path, text)), random));
            Assert.True(failure is null, $"Seed {seed}: {failure}\n{text}");
        }
    }

    private static bool IsGame(string path) => GameFormats.All.Any(format => format.Extension == Path.GetExtension(path));

    private static string Damage(string text, Random random)
    {
        int start = random.Next(text.Length + 1);
        int length = random.Next(Math.Min(30, text.Length - start) + 1);
        return random.Next(8) switch
        {
            0 => text[..start],
            1 or 2 => text.Remove(start, length),
            3 => text.Insert(random.Next(text.Length + 1), text.Substring(start, length)),
            _ => text.Insert(start, Scraps[random.Next(Scraps.Length)]),
        };
    }

    private static void AskEverything(Analysis analysis, Random random)
    {
        var source = analysis.Source;
        var whole = new TextSpan(0, source.Length);
        for (int offset = 0; offset <= source.Length; offset++)
        {
            var replaced = Completion.At(analysis, offset).Replaced;
            Assert.True(replaced.Contains(offset) && whole.Contains(replaced) && IsOnOneLine(source, replaced));
            Assert.True(Occurrences.Definition(analysis, offset) is not { } definition || whole.Contains(definition));
            Assert.True(FormulaWording.At(analysis, offset) is not { } formula || whole.Contains(formula.Span));
            AssertOrdered(Occurrences.At(analysis, offset).Select(occurrence => occurrence.Span), whole);
            if (Rename.Prepare(analysis, offset) is not null && random.Next(40) == 0)
            {
                AssertOrdered(Rename.To(analysis, offset, "renamed").Edits.Select(edit => edit.Span), whole);
            }
        }

        var words = Classification.In(analysis, whole).Select(word => word.Span).ToList();
        AssertOrdered(words, whole);
        Assert.All(words, word => Assert.True(IsOnOneLine(source, word)));
        Assert.All(Folding.Of(analysis), fold => Assert.InRange(fold.LastLine, fold.FirstLine + 1, source.LineCount - 1));
        AssertOutline(Outline.Of(analysis), whole);
        if (analysis.HasSyntaxErrors)
        {
            Assert.Null(Formatter.Format(analysis));
        }
        else
        {
            FormatterTests.AssertFormatsFaithfully(analysis);
        }
    }

    private static bool IsOnOneLine(SourceText source, TextSpan span) => !source[span].AsSpan().ContainsAny('\n', '\r');

    private static void AssertOutline(IReadOnlyList<OutlineEntry> entries, TextSpan parent)
    {
        AssertOrdered(entries.Select(entry => entry.Span), parent);
        foreach (var entry in entries)
        {
            Assert.True(entry.Span.Contains(entry.NameSpan) && !string.IsNullOrWhiteSpace(entry.Name));
            AssertOutline(entry.Children, entry.Span);
        }
    }

    private static void AssertOrdered(IEnumerable<TextSpan> spans, TextSpan within)
    {
        int end = within.Start;
        foreach (var span in spans)
        {
            Assert.True(span.Start >= end && span.Length > 0 && span.End <= within.End, $"{span} is empty, out of order or out of bounds");
            end = span.End;
        }
    }
}

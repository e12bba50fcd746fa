using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Stela.LanguageServer.Tests;

/// <summary>
/// A real Markdown parser reads what the server sends, and must find none of the user's markup in it.
/// </summary>
public sealed class InertTextTests
{
    private static readonly MarkdownPipeline Pipeline =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoLinks().UseEmphasisExtras().Build();

    public static TheoryData<string> Hostile { get; } =
    [
        "[run](command:workbench.action.quit)",
        "![i](x.png) <img src=x onerror=alert(1)> <b>",
        "a | b \\| [c](command:d) \\\\| [e](f)",
        "**bold** _it_ ~~gone~~ &amp; http://example.test www.example.test",
        "# heading",
        "1. item",
        "\u001b[2J\u009b31m\u202e",
    ];

    [Theory]
    [MemberData(nameof(Hostile))]
    public async Task Names_and_comments_stay_text_in_hover_and_hints(string hostile)
    {
        await using var editor = await TestEditor.StartAsync(settings: new { hints = new { maxLength = 20 } });
        string text = Samples.Trip.Replace("fuel", $"`{hostile}`")
            .Replace("home", $"`{hostile}`")
            .Replace("On the road.", $"{hostile}\n//\n// ``` {hostile} `");
        var file = await editor.OpenAsync(text);
        await file.SolveAsync();

        var hints = await file.RequestAsync("textDocument/inlayHint", new { range = file.WholeRange });
        List<string> shown = [(string)hints[0]!["tooltip"]!["value"]!];
        foreach (string at in (string[])["drive {", "when", "otherwise", ":=", $"{hostile}`: int", $"{hostile}` | drive"])
        {
            shown.Add((await file.On(at).HoverAsync())!);
        }

        Assert.All(shown, AssertInert);
        Assert.Contains(PlainText.Line(hostile), Markdig.Markdown.ToPlainText(shown[1], Pipeline).Split('\n'));
        Assert.DoesNotContain(
            string.Concat(shown) + hints[0]!["label"],
            c => c == '\u202e' || (char.IsControl(c) && c != '\n'));
    }

    [Fact]
    public void Backticks_cannot_close_code()
    {
        const string Name = "`a```[b](command:c)`";

        AssertInert($"{Markdown.Code(Name)}\n\n{Markdown.Block("```\n[b](command:c)", "rpg")}");
        Assert.Equal(Name, Markdig.Markdown.Parse(Markdown.Code(Name)).Descendants<CodeInline>().Single().Content);
    }

    private static void AssertInert(string markdown)
    {
        var nodes = Markdig.Markdown.Parse(markdown, Pipeline).Descendants().ToList();
        Assert.DoesNotContain(
            nodes,
            node =>
                node is LinkInline or AutolinkInline or HtmlInline or HtmlBlock or HtmlEntityInline or HeadingBlock or ListBlock { IsOrdered: true });
        Assert.All(
            nodes.OfType<EmphasisInline>(),
            heading => Assert.Matches("^(Abstract|Who|Where|Cached) ", heading.FirstChild!.ToString()));
    }
}

using System.Text.RegularExpressions;
using Stela.Testing;

namespace Stela.Language.Tests.Manual;

/// <summary>
/// A code block marked with the name of a format is a whole game, with the diagnostics that its <c>expect CODE</c> comments
/// state. One marked <c>stela fragment</c> need only parse: as declarations, as rules, or as an expression.
/// </summary>
public partial class ManualTests
{
    public static TheoryData<string> Pages =>
    [
        .. ((string[])["docs", "client-vscode", "examples"])
            .SelectMany(folder => Directory.EnumerateFiles(Repository.PathOf(folder), "*.md", SearchOption.AllDirectories))
            .Concat(Directory.EnumerateFiles(Repository.Root, "*.md"))
            .Select(path => Path.GetRelativePath(Repository.Root, path))
            .Where(path => !path.Contains("node_modules") && Block().IsMatch(Read(path))),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_game_in_the_manual_gets_the_diagnostics_that_it_states(string page)
    {
        foreach (Match block in Block().Matches(Read(page)))
        {
            string text = block.Groups["text"].Value;
            bool isStela = block.Groups["format"].Value == "stela";
            if (block.Groups["fragment"].Success)
            {
                string[] readings = isStela ? [text, $"location l {{\n{text}\n}}", $"def d =\n{text}"] : [text, $"trans l\n{text}"];
                Assert.True(Array.Exists(readings, reading => !Analysis.Of(reading, isStela ? GameFormat.Stela : GameFormat.Rpg).HasSyntaxErrors), text);
            }
            else
            {
                var found = Snippet.In(GameFormats.Named(block.Groups["format"].Value)!, text).Found();
                Assert.True(Snippet.Stated(text).SequenceEqual(found), $"{text}\ngets [{string.Join(", ", found)}]");
            }
        }
    }

    [Fact]
    public void Every_code_has_a_section_with_an_example_and_its_message()
    {
        var declared = typeof(DiagnosticCodes).GetFields().Select(field => (string)field.GetRawConstantValue()!).ToList();
        Assert.Equal(declared.Distinct(), DiagnosticCodes.All);

        var sections = Read("docs/diagnostics.md").Split("\n## ").Skip(1).ToDictionary(section => section[..section.IndexOf('\n')]);
        Assert.Equal(declared, sections.Keys);
        Assert.All(sections, section =>
        {
            var example = Snippet.Of(Block().Match(section.Value).Groups["text"].Value);
            var diagnostic = example.Diagnostics.First(d => d.Code == section.Key);
            Assert.Contains($"> {diagnostic.Severity}: {diagnostic.Message}", section.Value);
        });
    }

    [Fact]
    public void The_manual_states_every_limit()
    {
        string page = Read("docs/limits.md");
        Assert.All(typeof(GameLimits).GetFields(), limit => Assert.Contains($"| {Wording.Number((int)limit.GetRawConstantValue()!)} ", page));
    }

    private static string Read(string page) => File.ReadAllText(Repository.PathOf(page));

    [GeneratedRegex(@"^ *```(?<format>stela|rpg|issy|tslmt)(?<fragment> fragment)? *\n(?<text>.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}

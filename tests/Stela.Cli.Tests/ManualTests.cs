using System.Diagnostics;
using System.Text.RegularExpressions;
using Stela.Testing;

namespace Stela.Cli.Tests;

public partial class ManualTests
{
    [Fact]
    public void The_manual_has_every_command_and_option()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/command-line.md"));
        var commands = AllCommands.Tree.Commands.Where(command => !command.Hidden).ToList();
        Assert.All(commands, command => Assert.Contains($"`{command.Synopsis}`", manual));
        Assert.All(
            commands.SelectMany(command => command.Options),
            option => Assert.Matches($"`{option.Name}[` ]", manual));
    }

    [Fact]
    public void The_manuals_examples_print_what_they_show()
    {
        var blocks = CodeBlock().Matches(File.ReadAllText(Repository.PathOf("docs/command-line.md")));
        var sessions = blocks.Where(block => block.Groups["kind"].Value == "console").ToList();
        Assert.NotEmpty(sessions);
        Assert.All(sessions, session =>
        {
            string[] parts = session.Groups["text"].Value.Split('\n', 2);
            Assert.Equal(parts[1], Shell(parts[0]["$ ".Length..], Repository.Root));
        });
    }

    /// <summary>
    /// Follows the page as a reader would: it saves the files, makes the edits and types the commands.
    /// </summary>
    [Fact]
    public void The_tutorial_prints_what_it_shows()
    {
        using var folder = new TemporaryFolder();
        string game = "";
        foreach (Match block in CodeBlock().Matches(File.ReadAllText(Repository.PathOf("docs/tutorial.md"))))
        {
            string text = block.Groups["text"].Value;
            string[] lines = text.TrimEnd().Split('\n');
            switch (block.Groups["kind"].Value)
            {
                case "stela":
                    folder.Write("room.stela", game = text);
                    break;
                case "diff":
                    folder.Write("room.stela", game = game.Replace(lines[0][1..], lines[1][1..]));
                    break;
                case "c":
                    folder.Write("main.c", text);
                    break;
                default:
                    Assert.Equal(
                        text,
                        string.Concat(
                            lines.Where(line => line is ['$', ..])
                                .Select(line => $"{line}\n{Shell(line[2..], folder.Path)}")));
                    break;
            }
        }

        Assert.True(File.Exists(Path.Combine(folder.Path, "room")), "The tutorial ends with a compiled controller.");
    }

    private static string Shell(string command, string folder)
    {
        var start = new ProcessStartInfo("sh", ["-c", $"({command}) 2>&1"])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
        };
        start.Environment["PATH"] = AppContext.BaseDirectory + Path.PathSeparator + start.Environment["PATH"];
        using var shell = Process.Start(start)!;
        return shell.StandardOutput.ReadToEnd();
    }

    [GeneratedRegex(@"^```(?<kind>\w+).*\n(?<text>(?:.*\n)*?)```$", RegexOptions.Multiline)]
    private static partial Regex CodeBlock();
}

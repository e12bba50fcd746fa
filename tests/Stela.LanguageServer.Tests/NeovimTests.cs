using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Stela.LanguageServer.Tests;

public sealed class NeovimTests
{
    [Fact]
    public async Task The_main_job_works_in_Neovim_with_the_configuration_from_the_manual()
    {
        using var folder = new TemporaryFolder();
        string manual = await File.ReadAllTextAsync(Repository.PathOf("docs/other-editors.md"));
        string configuration = folder.Write("init.lua", manual.Split("```lua\n")[1].Split("```")[0]);
        string game = folder.Write("my trip.stela", Samples.Overlapping);
        ProcessStartInfo start = new(
            "nvim",
            [
                "--headless", "-n", "-i", "NONE", "-u", configuration, "-S",
                Repository.PathOf("tests/Stela.LanguageServer.Tests/main-job.lua"), game,
            ])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = $"{AppContext.BaseDirectory}{Path.PathSeparator}{start.Environment["PATH"]}";
        foreach (string kind in (string[])["CONFIG", "CACHE", "DATA", "STATE"])
        {
            start.Environment[$"XDG_{kind}_HOME"] = folder.Path;
        }

        using var neovim = Process.Start(start)!;
        try
        {
            var (seen, errors) = (neovim.StandardOutput.ReadToEndAsync(), neovim.StandardError.ReadToEndAsync());
            string[] expected =
            [
                "underlined: overlapping-guards on line 10",
                "fixed: no errors",
                @"hover: .*\| `fuel < 3` \| environment \|",
                "lens: Solve",
                @"message: my trip.stela: Realizable \(",
                "solved: .*`system wins iff fuel >= 3`",
                "live: .*`system wins iff fuel >= 5`",
                "exit: 0",
            ];
            string transcript = await seen.WaitAsync(2 * LspClient.Deadline);
            Assert.True(Regex.IsMatch(transcript, string.Join(".*\n", expected)), transcript + await errors);
        }
        finally
        {
            neovim.Kill(entireProcessTree: true);
        }
    }
}

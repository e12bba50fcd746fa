using System.Diagnostics;

namespace Stela.LanguageServer.Tests;

/// <summary>The real program, with real worker processes.</summary>
public sealed class ProcessTests
{
    [Fact]
    public async Task Work_stops_a_killed_worker_is_replaced_and_nothing_outlives_a_killed_server()
    {
        await using var editor = await TestEditor.StartAsync(server: TestServer.Launch());
        var closed = await StoppingTests.StartCollatzAsync(editor);
        Assert.Equal(2, editor.Server.Workers.Count);
        Assert.DoesNotContain("libz3", await File.ReadAllTextAsync($"/proc/{editor.Server.Process.Id}/maps"));
        Assert.Contains("libz3", await File.ReadAllTextAsync($"/proc/{editor.Server.Workers[1]}/maps"));

        closed.Close();
        await FallsIdleAsync(editor.Server.Workers[1]);

        var file = await StoppingTests.StartCollatzAsync(editor);
        Process.GetProcessById(editor.Server.Workers[1]).Kill();
        Assert.Contains("crashed or was killed", await editor.MessageAsync());
        await file.StateAsync("failed");
        Assert.StartsWith("system wins if ", (await file.HintsAsync())["step"]);
        Assert.Equal("realizable", (string?)(await (await editor.OpenAsync(Samples.Trip)).SolveAsync())["verdict"]);
        Assert.Single(editor.Messages);

        await StoppingTests.StartCollatzAsync(editor);
        var workers = editor.Server.Workers;
        Assert.Equal(2, workers.Count);
        editor.Server.Process.Kill(entireProcessTree: false);
        await Processes.EventuallyAsync(() => !workers.Any(Processes.IsRunning));
    }

    [Fact]
    public async Task A_worker_that_does_not_answer_is_killed_by_Stop()
    {
        await using var editor = await TestEditor.StartAsync(server: TestServer.Launch());
        var file = await StoppingTests.StartCollatzAsync(editor);
        int frozen = editor.Server.Workers[1];
        using (var freeze = Process.Start("sh", ["-c", $"kill -STOP {frozen}"]))
        {
            await freeze.WaitForExitAsync();
        }

        await file.RunAsync("stela.cancel");

        await file.StateAsync("stopped");
        Assert.StartsWith("system wins if ", (await file.HintsAsync())["step"]);
        await Processes.EventuallyAsync(() => !Processes.IsRunning(frozen));
        Assert.Empty(editor.Messages);
    }

    [Fact]
    public async Task The_memory_of_a_real_worker_is_held_against_the_ceiling()
    {
        await using var editor = await TestEditor.StartAsync(
            settings: new { solve = new { memoryLimit = 128 } },
            server: TestServer.Launch());

        editor.Open($"{Samples.Trip}\n/* {new string('x', 25_000_000)} */");

        Assert.Contains("memory limit of 128 MB", await editor.MessageAsync());
    }

    [Fact]
    public async Task Without_Z3_there_is_one_message_and_the_rest_still_works()
    {
        await using var editor =
            await TestEditor.StartAsync(server: TestServer.Launch(("STELA_Z3", "/nowhere/libz3.so")));
        var file = await editor.OpenAsync(Samples.Trip);
        await Processes.EventuallyAsync(() => editor.Server.Workers.Count == 0);

        file.Replace("-> lost", "-> losst");
        Assert.Contains("unknown-name", await file.CodesAsync());

        Assert.Contains("apt-get install", Assert.Single(editor.Messages));
        Assert.Empty(editor.Server.Workers);
        await editor.Client.RequestAsync("shutdown");
        editor.Client.Notify("exit");
        Assert.Equal(0, await editor.Server.ExitCode);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_server_ends_when_the_editors_process_does(bool isOnCommandLine)
    {
        using var owner = Process.Start("sleep", "600");
        try
        {
            await using var server = TestServer.InProcess(clientProcessId: isOnCommandLine ? owner.Id : null);
            if (isOnCommandLine)
            {
                await Assert.ThrowsAsync<LspError>(() => server.Client.RequestAsync("shutdown"));
            }
            else
            {
                await server.Client.RequestAsync("initialize", new { processId = owner.Id, capabilities = new { } });
            }

            owner.Kill();

            Assert.Equal(1, await server.ExitCode);
        }
        finally
        {
            owner.Kill();
        }
    }

    /// <summary>Well before the time limit of the solve, which would end it too.</summary>
    private static async Task FallsIdleAsync(int process)
    {
        for (int round = 0; ; round++)
        {
            long before = Processes.Ticks(process);
            await Task.Delay(300);
            if (Processes.Ticks(process) - before <= 1)
            {
                return;
            }

            Assert.True(round < 60, "The worker is still busy.");
        }
    }
}

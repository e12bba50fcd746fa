using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Stela.Logic;
using Stela.Testing;

namespace Stela.Cli.Tests;

/// <summary>
/// Work that would never end by itself. The patience only tells a stop from a hang; it does not measure how soon.
/// </summary>
public class StoppingTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(50);

    [Fact]
    public void A_timeout_gives_Unknown_and_the_regions_proved_so_far()
    {
        // The first run pays for compiling the solver, which on a busy machine could use up the limit.
        Cli.Pipe(Samples.Countdown, "solve", "-");
        var run = Cli.Pipe(Samples.Collatz, "solve", "-", "--json", "--timeout", "4");
        var json = JsonNode.Parse(run.Out)!;
        Variable[] n = [new("n", Sort.Int)];

        Assert.Equal(
            (3, "unknown", false, "timeout"),
            (run.Code, (string?)json["verdict"], (bool)json["complete"]!, (string?)json["stopped"]));
        Assert.True(
            Formulas.Implies(
                TestGames.Term("(<= n 2)", n),
                TestGames.Term((string)json["locations"]![0]!["system"]!, n)));
        Assert.StartsWith("The time limit of 4 s was reached", (string?)json["cause"]);
    }

    [Fact]
    public void Progress_goes_only_to_a_terminal_and_is_wiped()
    {
        string[] line = ["solve", "-", "--timeout", "1.5"];
        Assert.DoesNotContain('\r', Cli.Pipe(Samples.Collatz, line).Error);
        Assert.Matches(
            @"\r\d\.\d s: .*\r\r +\rstela: .*The time limit of 1.5 s",
            Cli.OnTerminal(Samples.Collatz, line).Error);
    }

    [Fact]
    public async Task The_verdict_comes_before_the_regions_and_Ctrl_C_keeps_them()
    {
        using var stela = Start(["solve", "-", "--timeout", "600"], Samples.Collatz.Replace("n >= 1", "n == 2"));
        Assert.Equal("Realizable", await stela.Process.StandardOutput.ReadLineAsync().WaitAsync(Patience));
        using (
            var signal =
                Process.Start("sh", ["-c", "kill -INT $0", stela.Process.Id.ToString(CultureInfo.InvariantCulture)]))
        {
            await signal.WaitForExitAsync();
        }

        var run = await stela.FinishAsync();
        Assert.Equal(0, run.Code);
        Assert.Contains("run:   system wins if ", run.Out);
        Assert.StartsWith("stela: Interrupted.", run.Error);
    }

    [Fact]
    public void A_stage_without_partial_results_gets_no_time_to_take_more_memory()
    {
        static string Linger(CancellationToken token)
        {
            token.WaitHandle.WaitOne();
            Thread.Sleep(250);
            return "late";
        }

        Cli.Capture("", onTerminal: false, terminal =>
        {
            var supervisor = new Supervisor(terminal, seconds: 50, megabytes: 1);
            Assert.Null(supervisor.RunWhole("converting", Linger));
            Assert.Equal((StopReason.Memory, true), (supervisor.Stopped, terminal.HasStrayThread));
            return ExitCode.Done;
        });
    }

    [Fact]
    public async Task A_stage_that_never_answers_is_left_behind()
    {
        using var stela = Start(["solve", "-", "--timeout", "0.2"], input: null);
        var run = await stela.FinishAsync();
        Assert.Equal((3, "Unknown\n"), (run.Code, run.Out));
        Assert.Contains("The time limit of 0.2 s was reached", run.Error);
    }

    [Fact]
    public void Work_is_stopped_at_the_memory_ceiling()
    {
        var run = Cli.Capture("", onTerminal: false, terminal =>
        {
            var supervisor = Cli.Parse(["solve", "-", "--memory", "128", "--timeout", "50"], terminal).Supervisor;
            supervisor.Run(() => "", token =>
            {
                byte[] ballast = new byte[128 << 20];
                Array.Fill(ballast, (byte)1);
                token.WaitHandle.WaitOne();
                return ballast;
            });
            terminal.Complain(supervisor.StopMessage);
            return ExitCode.Done;
        });
        Assert.Equal("stela: The memory limit of 128 MB was reached (--memory).\n", run.Error);
    }

    [Theory]
    [InlineData("check", "/nowhere/libz3.so")]
    [InlineData("solve", "/nowhere/libz3.so")]
    [InlineData("solve", "libm.so.6")]
    public async Task A_missing_or_wrong_Z3_gives_one_message_with_the_remedy(string command, string library)
    {
        using var stela = Start([command, "-"], Samples.Countdown, library);
        var run = await stela.FinishAsync();
        Assert.Equal((4, ""), (run.Code, run.Out));
        Assert.Contains("Install Z3", Assert.Single(run.Error.TrimEnd().Split('\n')));
    }

    [Theory]
    [InlineData("\"$0\" --help >/dev/full; echo $?")]
    [InlineData("\"$0\" check missing.stela 2>/dev/full; echo $?")]
    public async Task A_full_output_is_no_crash(string script)
    {
        using var shell = new Child(
            Process.Start(
                new ProcessStartInfo("sh", ["-c", script, Cli.Executable])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                })!);
        Assert.Equal("2\n", (await shell.FinishAsync()).Out);
    }

    /// <param name="input">Null leaves standard input open and silent.</param>
    private static Child Start(string[] arguments, string? input, string? z3 = null)
    {
        // A shell without job control starts its background jobs, and so perhaps these tests, with Ctrl+C ignored.
        string[] line = OperatingSystem.IsLinux() ?
        [
            "env",
            "--default-signal=INT",
            Cli.Executable,
            .. arguments,
        ] : [Cli.Executable, .. arguments];
        var start = new ProcessStartInfo(line[0], line[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (z3 is not null)
        {
            start.Environment[Z3Library.PathVariable] = z3;
        }

        var process = Process.Start(start)!;
        if (input is not null)
        {
            process.StandardInput.Write(input);
            process.StandardInput.Close();
        }

        return new(process);
    }

    private sealed record Child(Process Process) : IDisposable
    {
        public async Task<CliRun> FinishAsync()
        {
            var (output, error) = (Process.StandardOutput.ReadToEndAsync(), Process.StandardError.ReadToEndAsync());
            await Process.WaitForExitAsync().WaitAsync(Patience);
            return new(Process.ExitCode, await output, await error);
        }

        public void Dispose()
        {
            Process.Kill();
            Process.Dispose();
        }
    }
}

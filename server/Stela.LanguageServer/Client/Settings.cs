using Newtonsoft.Json.Linq;

namespace Stela.LanguageServer;

internal enum AutomaticSolving
{
    AfterFirstSolve,
    Always,
    Never,
}

/// <summary>The <c>stela</c> section of the editor's settings.</summary>
internal sealed record Settings
{
    public const string Section = "stela";

    private const int Day = 86_400;

    public AutomaticSolving Automatic { get; private init; }

    public TimeSpan TypingPause { get; private init; } = TimeSpan.FromMilliseconds(200);

    public TimeSpan Timeout { get; private init; } = TimeSpan.FromSeconds(60);

    /// <summary>How long a solve goes on completing the regions after its verdict.</summary>
    public TimeSpan SettleTime { get; private init; } = TimeSpan.FromSeconds(2);

    public int MemoryMegabytes { get; private init; } = 2048;

    public int HintLength { get; private init; } = 80;

    /// <summary>An exported controller computes with doubles, and not with exact fractions.</summary>
    public bool UsesDoubles { get; private init; }

    /// <summary>Takes over what the section says. Numbers are clamped, and wrong types are ignored.</summary>
    public Settings With(JToken? section)
    {
        object? Value(string group, string name) => (((section as JObject)?[group] as JObject)?[name] as JValue)?.Value;

        double Number(string group, string name, double current, double least, double most) => Value(group, name) switch
        {
            long number => Math.Clamp(number, least, most),
            double number when !double.IsNaN(number) => Math.Clamp(number, least, most),
            _ => current,
        };

        return new()
        {
            Automatic = Value("solve", "automatic") switch
            {
                "always" => AutomaticSolving.Always,
                "never" or false => AutomaticSolving.Never,
                "afterFirstSolve" or true => AutomaticSolving.AfterFirstSolve,
                _ => Automatic,
            },
            TypingPause = TimeSpan.FromMilliseconds(Number("solve", "delay", TypingPause.TotalMilliseconds, 0, 10_000)),
            Timeout = TimeSpan.FromSeconds(Number("solve", "timeout", Timeout.TotalSeconds, 1, Day)),
            SettleTime = TimeSpan.FromSeconds(Number("solve", "settleTime", SettleTime.TotalSeconds, 0, Day)),
            MemoryMegabytes = (int)Number("solve", "memoryLimit", MemoryMegabytes, 128, 1 << 20),
            HintLength = (int)Number("hints", "maxLength", HintLength, 20, 10_000),
            UsesDoubles = Value("controller", "reals") switch
            {
                "double" => true,
                "exact" => false,
                _ => UsesDoubles,
            },
        };
    }
}

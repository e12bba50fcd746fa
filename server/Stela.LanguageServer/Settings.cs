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
    public AutomaticSolving Automatic { get; private init; }

    public TimeSpan TypingPause { get; private init; } = TimeSpan.FromMilliseconds(200);

    public TimeSpan Timeout { get; private init; } = TimeSpan.FromSeconds(60);

    public int MemoryMegabytes { get; private init; } = 2048;

    public int HintLength { get; private init; } = 80;

    /// <summary>Takes over what the section says. A number is kept within its range, and a value of the wrong type is passed over.</summary>
    public Settings With(JToken? section)
    {
        double Number(string path, double current, double least, double most) =>
            section.At(path) is JValue { Value: long or double } number && !double.IsNaN((double)number) ? Math.Clamp((double)number, least, most) : current;

        return new()
        {
            Automatic = section.At("solve.automatic") switch
            {
                JValue { Value: "always" } => AutomaticSolving.Always,
                JValue { Value: "never" or false } => AutomaticSolving.Never,
                JValue { Value: "afterFirstSolve" or true } => AutomaticSolving.AfterFirstSolve,
                _ => Automatic,
            },
            TypingPause = TimeSpan.FromMilliseconds(Number("solve.delay", TypingPause.TotalMilliseconds, 0, 10_000)),
            Timeout = TimeSpan.FromSeconds(Number("solve.timeout", Timeout.TotalSeconds, 1, 86_400)),
            MemoryMegabytes = (int)Number("solve.memoryLimit", MemoryMegabytes, 128, 1 << 20),
            HintLength = (int)Number("hints.maxLength", HintLength, 20, 10_000),
        };
    }
}

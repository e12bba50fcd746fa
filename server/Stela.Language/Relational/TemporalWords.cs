using static Stela.Language.Navigation.Suggestion;

namespace Stela.Language.Navigation;

/// <summary>The temporal operators, for completion.</summary>
internal static class TemporalWords
{
    public static IReadOnlyList<Suggestion> Prefix { get; } =
    [
        Word("G", detail: "in every round from here on"),
        Word("F", detail: "in this round or a later one"),
        Word("X", detail: "in the next round"),
    ];

    public static IReadOnlyList<Suggestion> Infix { get; } =
    [
        Word("U", detail: "until the right side holds, which it must"),
        Word("W", detail: "until the right side holds, or for ever"),
        Word("R", detail: "the right side holds until both do, or for ever"),
    ];
}

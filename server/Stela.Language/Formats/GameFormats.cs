namespace Stela.Language;

/// <summary>The one list of formats.</summary>
internal static class GameFormats
{
    /// <summary>Where a text could be in several, it is taken for the first.</summary>
    public static IReadOnlyList<GameFormat> All { get; } =
    [
        StelaFormat.Instance,
        RpgFormat.Instance,
        IssyFormat.Instance,
        TslmtFormat.Instance,
    ];

    public static GameFormat Default => All[0];

    /// <summary>The format with this name or language id.</summary>
    public static GameFormat? Named(string? name) => All.FirstOrDefault(format => format.Name == name);

    /// <summary>The target of a conversion that names none.</summary>
    public static GameFormat DefaultTarget(GameFormat from) => All.First(format => format != from);

    extension(GameFormat)
    {
        public static GameFormat Stela => StelaFormat.Instance;

        public static GameFormat Rpg => RpgFormat.Instance;

        public static GameFormat Issy => IssyFormat.Instance;

        public static GameFormat Tslmt => TslmtFormat.Instance;
    }
}

using System.Globalization;

namespace Stela.LanguageServer.Tests;

/// <summary>Looks at processes through Linux's <c>/proc</c>.</summary>
internal static class Processes
{
    public static IEnumerable<int> ChildrenOf(int parent) =>
        from folder in Directory.EnumerateDirectories("/proc").Select(Path.GetFileName)
        where folder!.All(char.IsAsciiDigit)
        let id = int.Parse(folder!, CultureInfo.InvariantCulture)
        let fields = Fields(id)
        where fields is [not "Z", var owner, ..] && owner == $"{parent}"
        orderby long.Parse(fields[19], CultureInfo.InvariantCulture), id
        select id;

    public static bool IsRunning(int id) => Fields(id) is [not ("Z" or "X"), ..];

    public static long ResidentBytes(int id) =>
        Fields(id) is { Length: > 21 } fields
            ? long.Parse(fields[21], CultureInfo.InvariantCulture) * Environment.SystemPageSize
            : 0;

    /// <summary>Processor time so far, in clock ticks.</summary>
    public static long Ticks(int id) =>
        Fields(id).Skip(11).Take(2).Sum(field => long.Parse(field, CultureInfo.InvariantCulture));

    public static async Task EventuallyAsync(Func<bool> condition)
    {
        using var deadline = new CancellationTokenSource(LspClient.Deadline);
        while (!condition())
        {
            await Task.Delay(20, deadline.Token);
        }
    }

    private static string[] Fields(int id)
    {
        try
        {
            string stat = File.ReadAllText($"/proc/{id}/stat");
            return stat[(stat.LastIndexOf(')') + 2)..].Split(' ');
        }
        catch (IOException)
        {
            return [];
        }
    }
}

using CsCheck;

namespace Stela.Diagnosis.Tests;

/// <summary>A finite game about a stock, with a solver of its own that shares nothing with Stela's.</summary>
/// <param name="Rules">Assumptions about the demand, and guarantees about any round.</param>
internal sealed record Stock(int MostDemand, int MostSupply, Stock.Rule[] Rules)
{
    private const int Top = 6;

    public static Gen<Rule> Guarantee { get; } = Gen.Select(Gen.Int[0, 5], Gen.Int[0, Top]).Select(GuaranteeOf);

    public static Gen<Rule> Assumption { get; } = Gen.Int[1, 3].Select(
        bound => new Rule($"assume always demand <= {bound}", (_, demand, _) => demand <= bound));

    public static Gen<Stock> Any { get; } = Gen.Select(
        Gen.Int[1, 3],
        Gen.Int[1, 3],
        Assumption.Array[0, 3],
        Guarantee.Array[1, 5],
        (demand, supply, assumptions, guarantees) => new Stock(demand, supply, [.. assumptions, .. guarantees]));

    /// <summary>Rule i stands on line i.</summary>
    public string Text => string.Join('\n', Rules.Select(rule => rule.Text)) + $$"""

        const mostSupply = {{MostSupply}}
        input demand: int in 0..{{MostDemand}}
        control supply: int in 0..mostSupply
        var stock: int in 0..{{Top}}
        start run where stock == 3
        location run { -> run { stock := max(0, min({{Top}}, stock + supply - demand)) } }
        """;

    public Stock Without(Func<int, bool> isDropped) => this with { Rules = [.. Rules.Where((_, line) => !isDropped(line))] };

    // The assumptions limit only the input, which can always be 0. So the environment gains nothing by breaking them.
    public bool IsRealizable()
    {
        var demands = Enumerable.Range(0, MostDemand + 1)
            .Where(demand => Rules.All(rule => !rule.IsAssumption || rule.Holds(0, demand, 0)))
            .ToList();
        var safe = Enumerable.Range(0, Top + 1).ToHashSet();
        bool HasAnswer(int stock, int demand) => Enumerable.Range(0, MostSupply + 1).Any(supply =>
            Rules.All(rule => rule.Holds(stock, demand, supply)) && safe.Contains(Math.Clamp(stock + supply - demand, 0, Top)));

        for (int round = 0; round <= Top; round++)
        {
            safe = [.. safe.Where(stock => demands.All(demand => HasAnswer(stock, demand)))];
        }

        return safe.Contains(3);
    }

    public override string ToString() => Text;

    private static Rule GuaranteeOf(int kind, int k) => kind switch
    {
        0 => new($"guarantee always stock >= {k / 2}", (stock, _, _) => stock >= k / 2),
        1 => new($"guarantee always stock <= {3 + (k / 2)}", (stock, _, _) => stock <= 3 + (k / 2)),
        2 => new($"guarantee always supply <= {k / 2}", (_, _, supply) => supply <= k / 2),
        3 => new($"guarantee always supply >= {k / 4}", (_, _, supply) => supply >= k / 4),
        4 => new($"guarantee always stock != {k}", (stock, _, _) => stock != k),
        _ => new($"guarantee always supply + demand != {k}", (_, demand, supply) => supply + demand != k),
    };

    internal sealed record Rule(string Text, Func<int, int, int, bool> Holds)
    {
        public bool IsAssumption => Text.StartsWith("assume", StringComparison.Ordinal);
    }
}

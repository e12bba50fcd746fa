using System.Text;
using Stela.Logic;

namespace Stela.Solver.Forward;

internal sealed record LocalCut(int Location, HalfSpace Cut);

/// <summary>Cuts each location into cells, by the values of the Booleans and by half-spaces.</summary>
internal sealed class Partition
{
    private readonly HalfSpace[] _cutsEverywhere;
    private readonly ILookup<int, HalfSpace> _cutsByLocation;
    private readonly Dictionary<int, HalfSpace[][]> _scales = [];

    private Partition(HalfSpace[] cutsEverywhere, IEnumerable<LocalCut> local)
    {
        _cutsEverywhere = cutsEverywhere;
        _cutsByLocation = local.ToLookup(pair => pair.Location, pair => pair.Cut);
    }

    /// <summary>Equal for partitions with the same cuts. Those that are everywhere have a negative location.</summary>
    public HashSet<LocalCut> Cuts => [.. _cutsEverywhere.Select(cut => new LocalCut(-1, cut)), .. LocalCuts];

    private IEnumerable<LocalCut> LocalCuts =>
        _cutsByLocation.SelectMany(cuts => cuts.Select(cut => new LocalCut(cuts.Key, cut)));

    public static Partition ByBooleans(CompiledGame game) => new(
        [.. Enumerable.Range(0, game.Size)
            .Where(slot => game.Slots[slot].Sort == Sort.Bool)
            .Select(slot => new HalfSpace(Direction.Axis(game.Size, slot), 0))],
        []);

    public Partition With(IEnumerable<HalfSpace> cuts) => new([.. _cutsEverywhere, .. cuts], LocalCuts);

    public Partition With(IEnumerable<LocalCut> cuts) => new(_cutsEverywhere, LocalCuts.Concat(cuts));

    /// <summary>The cell that a state lies in, and its name.</summary>
    public (string Key, List<HalfSpace> Cell) Locate(int location, Func<HalfSpace, bool> contains)
    {
        var key = new StringBuilder().Append(location);
        List<HalfSpace> cell = [];
        foreach (var scale in ScalesAt(location))
        {
            int low = 0;
            int high = scale.Length;
            while (low < high)
            {
                int middle = (low + high) / 2;
                if (contains(scale[middle]))
                {
                    high = middle;
                }
                else
                {
                    low = middle + 1;
                }
            }

            key.Append(' ').Append(low);
            if (low > 0)
            {
                cell.Add(scale[low - 1].Complement);
            }

            if (low < scale.Length)
            {
                cell.Add(scale[low]);
            }
        }

        return (key.ToString(), cell);
    }

    /// <summary>For each direction, its cuts in ascending order.</summary>
    private HalfSpace[][] ScalesAt(int location)
    {
        if (!_scales.TryGetValue(location, out var scales))
        {
            _scales[location] = scales = [.. _cutsEverywhere.Concat(_cutsByLocation[location])
                .Select(cut => cut.Direction.Equals(cut.Direction.Upward) ? cut : cut.Complement)
                .Distinct()
                .GroupBy(cut => cut.Direction)
                .Select(cuts => cuts.OrderBy(cut => cut.Limit).ThenBy(cut => !cut.IsStrict).ToArray())];
        }

        return scales;
    }
}

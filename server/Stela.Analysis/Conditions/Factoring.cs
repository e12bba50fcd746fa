namespace Stela.Language.Formatting.Conditions;

/// <summary>Shortens a disjunction of cubes by the laws of logic alone.</summary>
internal static class Factoring
{
    public static Condition Factor(IEnumerable<List<Constraint>> disjunction)
    {
        var cubes = Merge(disjunction);
        if (cubes.Exists(cube => cube.Count == 0))
        {
            return new Junction(IsAnd: true, []);
        }

        List<Condition> parts = [];
        while (cubes.SelectMany(cube => cube).CountBy(constraint => constraint).Where(use => use.Value > 1).ToList()
                is { Count: > 0 } shared)
        {
            var common = shared.MaxBy(use => use.Value).Key;
            var rests = cubes.Where(cube => cube.Contains(common))
                .Select(cube => cube.FindAll(constraint => constraint != common));
            parts.Add(Junction.Of(isAnd: true, [common, Factor(rests)]));
            cubes.RemoveAll(cube => cube.Contains(common));
        }

        return Junction.Of(isAnd: false, cubes.Select(cube => Junction.Of(isAnd: true, cube)).Concat(parts));
    }

    // Cubes that differ in one subject's values become one: this is where `x < 3 || x > 3` turns into `x != 3`.
    private static List<List<Constraint>> Merge(IEnumerable<List<Constraint>> cubes)
    {
        List<List<Constraint>> merged = [];
        foreach (var next in cubes)
        {
            var cube = next;
            for (int i = 0; i < merged.Count; i++)
            {
                if (Union(merged[i], cube) is { } union)
                {
                    cube = union;
                    merged.RemoveAt(i);
                    i = -1;
                }
            }

            merged.Add(cube);
        }

        return merged;
    }

    private static List<Constraint>? Union(List<Constraint> a, List<Constraint> b)
    {
        if (a.Count != b.Count
            || a.FindAll(mine => !b.Contains(mine)) is not [var odd]
            || b.Find(theirs => theirs.Subject.Equals(odd.Subject)) is not { } twin)
        {
            return null;
        }

        var both = odd with { Values = odd.Values.Union(twin.Values) };
        return
        [
            .. a.Select(constraint => constraint == odd ? both : constraint)
                .Where(constraint => constraint.Values != ValueSet.All),
        ];
    }
}

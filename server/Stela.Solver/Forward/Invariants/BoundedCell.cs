namespace Stela.Solver.Forward;

/// <summary>
/// The states of one cell of a location that a play can reach, bounded from above in a fixed set of directions.
/// </summary>
internal sealed class BoundedCell(int location, string key, HalfSpace[] cell, Direction[] directions)
{
    public int Location { get; } = location;

    /// <summary>Names the cell, in the same way in every analysis with one partition.</summary>
    public string Key { get; } = key;

    public HalfSpace[] Cell { get; } = cell;

    public TemplateBound[] Bounds { get; } =
        [.. directions.Select((direction, index) => new TemplateBound(direction, index))];

    public List<Transition> Transitions { get; } = [];

    /// <summary>The paths through a round that no state within the bounds takes.</summary>
    public List<BlockedPath> Blocked { get; } = [];

    public bool IsReached { get; set; }

    public bool IsExplored { get; set; }

    /// <summary>Whether its bounds have risen since its transitions were last followed.</summary>
    public bool IsStale { get; set; }
}

/// <summary>One face of a template polyhedron.</summary>
internal sealed class TemplateBound(Direction direction, int index) : Constraint(direction.Weights, Extended.Infinity)
{
    public Direction Direction { get; } = direction;

    /// <summary>Its place among the bounds of its state.</summary>
    public int Index => index;

    /// <summary>The transition that last raised it.</summary>
    public Transition? Cause { get; set; }

    public int Rises { get; set; }

    /// <summary>The sweep in which it last rose.</summary>
    public int LastRise { get; set; }

    /// <summary>Whether the proof rests on it. The other bounds are left out of the certificate.</summary>
    public bool IsNeeded { get; set; }
}

/// <summary>
/// One path through a round. Its coordinates are the variables, then what the opponent picks, then quotients.
/// </summary>
/// <param name="Constraints">The source's bounds and cell, and the conditions on the path.</param>
/// <param name="Update">
/// For each variable, the weights of the coordinates in its next value, and last a constant.
/// </param>
internal sealed record Transition(
    BoundedCell Source,
    BoundedCell Target,
    Constraint[] Constraints,
    double[][] Update)
{
    /// <summary>For each bound of the target, the latest reason why this transition keeps it.</summary>
    public Combination?[] Reasons { get; } = new Combination?[Target.Bounds.Length];

    /// <summary>For each bound of the target, the basis of the latest linear program.</summary>
    public int[]?[] Bases { get; } = new int[]?[Target.Bounds.Length];

    /// <summary>A weighted sum of the next values, in the form of the rows of <see cref="Update"/>.</summary>
    public double[] After(ReadOnlySpan<double> weights, int size)
    {
        double[] sum = new double[size + 1];
        for (int variable = 0; variable < Update.Length; variable++)
        {
            for (int i = 0; weights[variable] != 0 && i <= size; i++)
            {
                double term = weights[variable] * Update[variable][i];
                sum[i] = Math.Abs(sum[i] + term) < 1e-12 * Math.Abs(term) ? 0 : sum[i] + term;
            }
        }

        return sum;
    }
}

/// <summary>The beginning of a path through a round.</summary>
/// <param name="Decisions">The outcome of each comparison so far, by which the path is run again.</param>
internal sealed record PathPrefix(int[] Decisions, Constraint[] Conditions);

/// <param name="Constraints">The source's bounds and cell, and the conditions on the path.</param>
/// <param name="Conflict">Why they have no solution.</param>
internal sealed record BlockedPath(PathPrefix Prefix, Constraint[] Constraints, Combination Conflict);

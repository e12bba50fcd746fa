using System.Globalization;

namespace Stela.Library;

/// <summary>
/// The values that an input, a control or a variable of a <see cref="GameBuilder"/> can take. It is immutable.
/// </summary>
public sealed class Domain
{
    private readonly string _type;
    private readonly int? _length;
    private readonly string _range;

    private Domain(string type, string range = "", int? length = null, IReadOnlyList<Fragment>? conditions = null)
    {
        _type = type;
        _range = range;
        _length = length;
        Conditions = conditions ?? [];
    }

    /// <summary>The integers from 0 up.</summary>
    public static Domain Naturals { get; } = new("nat");

    internal bool IsArray => _length is not null;

    internal IReadOnlyList<Fragment> Conditions { get; }

    /// <summary>All values of a type.</summary>
    public static Domain Of(VariableType type) => new(type switch
    {
        VariableType.Boolean => "bool",
        VariableType.WholeNumber => "int",
        VariableType.RealNumber => "real",
        _ => throw new ArgumentOutOfRangeException(nameof(type)),
    });

    /// <summary>The integers in a range, with both ends.</summary>
    public static Domain WholeNumbers(Value low, Value high) => new("int", Range(low, high));

    /// <summary>The reals in a range, with both ends.</summary>
    public static Domain RealNumbers(Value low, Value high) => new("real", Range(low, high));

    /// <summary>The values of an enum that <see cref="GameBuilder.Enum"/> declares.</summary>
    public static Domain Enum(string name) => new(Fragment.Name(name));

    /// <summary>
    /// An array with elements of this domain, which are named <c>NAME[0]</c>, <c>NAME[1]</c> and so on.
    /// </summary>
    /// <exception cref="InvalidOperationException">This is an array already.</exception>
    public Domain Array(int length)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(length, 1);
        return IsArray
            ? throw new InvalidOperationException("An array cannot hold arrays.")
            : new(_type, _range, length, Conditions);
    }

    /// <summary>Those of the values that meet a condition. A second call adds to the first.</summary>
    public Domain Where(string condition) => new(_type, _range, _length, [.. Conditions, new(condition)]);

    /// <summary>As it stands after the colon of a declaration.</summary>
    public override string ToString()
    {
        string length = _length is { } count ? $"[{count.ToString(CultureInfo.InvariantCulture)}]" : "";
        return _type + length + _range + Fragment.Where(Conditions);
    }

    private static string Range(Value low, Value high) => $" in {Fragment.Constant(low)}..{Fragment.Constant(high)}";
}

namespace Stela.Logic;

/// <summary>A constant plus non-zero multiples of variables, which are in order of id.</summary>
internal sealed class Affine(Var[] vars, Rational[] coefficients, Rational constant) : IEquatable<Affine>
{
    public Var[] Vars { get; } = vars;

    public Rational[] Coefficients { get; } = coefficients;

    public Rational Constant { get; } = constant;

    public bool IsConstant => Vars.Length == 0;

    public bool IsInteger =>
        Constant.IsInteger
            && Array.TrueForAll(Vars, v => v.Sort != Sort.Real)
            && Array.TrueForAll(Coefficients, c => c.IsInteger);

    public Rational this[Var variable] => Array.IndexOf(Vars, variable) is >= 0 and int i ? Coefficients[i] : 0;

    public static Affine Of(Rational constant) => new([], [], constant);

    public static Affine Of(Var variable) => new([variable], [1], 0);

    public static Affine operator +(Affine a, Affine b) => a.Plus(1, b);

    public static Affine operator -(Affine a, Affine b) => a.Plus(-1, b);

    public static Affine operator +(Affine a, Rational b) => new(a.Vars, a.Coefficients, a.Constant + b);

    public static Affine operator -(Affine a, Rational b) => a + -b;

    public static Affine operator *(Rational factor, Affine a) => factor.IsZero
        ? Of(0)
        : new(a.Vars, Array.ConvertAll(a.Coefficients, c => c * factor), a.Constant * factor);

    public Affine Plus(Rational factor, Affine other)
    {
        var vars = new Var[Vars.Length + other.Vars.Length];
        var coefficients = new Rational[vars.Length];
        int count = 0;
        for (int i = 0, j = 0; i < Vars.Length || j < other.Vars.Length;)
        {
            int order = i == Vars.Length ? 1 : j == other.Vars.Length ? -1 : Vars[i].Id - other.Vars[j].Id;
            vars[count] = order <= 0 ? Vars[i] : other.Vars[j];
            coefficients[count] =
                (order <= 0 ? Coefficients[i++] : 0) + (order >= 0 ? factor * other.Coefficients[j++] : 0);
            count += coefficients[count].IsZero ? 0 : 1;
        }

        Array.Resize(ref vars, count);
        Array.Resize(ref coefficients, count);
        return new(vars, coefficients, Constant + (factor * other.Constant));
    }

    public Affine Replace(Var variable, Affine value) => Plus(this[variable], value - Of(variable));

    public bool Equals(Affine? other)
    {
        if (other is null || Constant != other.Constant || Vars.Length != other.Vars.Length)
        {
            return false;
        }

        for (int i = 0; i < Vars.Length; i++)
        {
            if (Vars[i] != other.Vars[i] || Coefficients[i] != other.Coefficients[i])
            {
                return false;
            }
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as Affine);

    public override int GetHashCode()
    {
        int hash = Constant.GetHashCode();
        for (int i = 0; i < Vars.Length; i++)
        {
            hash = (((hash * 31) + Vars[i].Id) * 131) + Coefficients[i].GetHashCode();
        }

        return hash;
    }
}

/// <summary>
/// One case of a piecewise linear value. The conditions of a value's pieces partition all valuations.
/// </summary>
internal sealed record Piece(Formula Condition, Affine Value);

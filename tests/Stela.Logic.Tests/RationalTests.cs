namespace Stela.Logic.Tests;

public class RationalTests
{
    [Theory]
    [InlineData("2.50", "5/2", 2, 3)]
    [InlineData("-0.5", "-1/2", -1, 0)]
    [InlineData("6/-3", "-2", -2, -2)]
    public void Numbers_are_kept_in_lowest_terms(string text, string printed, int floor, int ceiling)
    {
        var value = Rational.Parse(text);
        Assert.Equal((printed, floor, ceiling), (value.ToString(), (int)value.Floor(), (int)value.Ceiling()));
    }

    [Theory]
    [InlineData(7, 2, 3, 1)]
    [InlineData(-7, 2, -4, 1)]
    [InlineData(7, -2, -3, 1)]
    [InlineData(-7, -2, 4, 1)]
    public void A_remainder_is_never_negative(int value, int divisor, int quotient, int remainder) =>
        Assert.Equal((quotient, remainder), ((int)Rational.Div(value, divisor), (int)Rational.Mod(value, divisor)));
}

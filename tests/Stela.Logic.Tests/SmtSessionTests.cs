using Stela.Testing;

namespace Stela.Logic.Tests;

public class SmtSessionTests
{
    private static readonly Variable[] Variables = [new("x", Sort.Int), new("y", Sort.Int)];

    // The first two conditions make x odd, and then the third makes it even. Z3 4.8.12's default engine branches along the strip without end.
    private static readonly Expr Strip = TestGames.Term("(and (<= 0 (+ (* 2 x) (* 2 y)) 3) (= (mod (- x y) 4) 1) (= (mod (+ (* 2 x) (* 3 y)) 4) 1))", Variables);

    [Fact]
    public void Congruences_on_an_unbounded_strip_are_decided()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(50));
        using var smt = new SmtSession(patience.Token);
        Assert.Equal(Satisfiability.Unsatisfiable, smt.Check(Strip).Status);
    }

    [Fact]
    public void A_question_that_passes_its_limit_is_unknown_and_leaves_no_trace()
    {
        using var smt = new SmtSession();
        var easy = TestGames.Term("(and (= (+ x y) 7) (= (- x y) 3))", Variables);
        for (uint limit = 1; limit < 40; limit++)
        {
            Assert.Equal(Satisfiability.Unknown, smt.Check(Strip, limit).Status);
            Assert.Equal(5, smt.Check(easy).Model![Variables[0]]);
        }
    }
}

using CsCheck;
using Stela.Certificates;
using Stela.Games;
using Stela.Logic;
using static Stela.Temporal.Tests.Examples;

namespace Stela.Temporal.Tests;

public class TranslatorTests
{
    private static readonly Expr A = Expr.Of(RandomFormulas.Letters[0]);
    private static readonly Expr B = Expr.Of(RandomFormulas.Letters[1]);

    private static readonly Gen<Lasso> Words =
        Gen.Select(Gen.Int[0, 7].Array[0, 3], Gen.Int[0, 7].Array[1, 4], (stem, loop) =>
        new Lasso([.. stem.Concat(loop).Select(ToLetter)], stem.Length));

    [Fact]
    public void An_automaton_accepts_the_lasso_words_that_satisfy_its_formula() =>
        Gen.Select(RandomFormulas.UpTo(RandomFormulas.Letter, 8), Words.Array[25]).ForAll(
            600,
            sample => RandomFormulas.Print(sample.Item1),
            sample =>
            {
                var (formula, words) = sample;
                var table = new NnfTable();
                var automaton = Translator.Translate(table, table.Of(formula), new(default));
                Assert.All(words, word => Assert.Equal(word.Satisfies(formula), automaton.Accepts(table, word)));
            });

    [Fact]
    public void The_checker_accepts_an_automaton_for_its_formula_and_for_none_that_a_word_tells_apart()
    {
        var formulas = RandomFormulas.UpTo(RandomFormulas.Letter, 5);
        Gen.Select(formulas, formulas, Words.Array[20]).ForAll(
            300,
            sample => $"{RandomFormulas.Print(sample.Item1)} and {RandomFormulas.Print(sample.Item2)}",
            sample =>
            {
                var (formula, other, words) = sample;
                var table = new NnfTable();
                var automaton = Translator.Translate(table, table.Of(formula), new(default));
                var check = new LanguageCheck(new(default));
                bool Differs(Ltl claim) =>
                    check.HasWord(table, table.Of(claim), automaton, false)
                        || check.HasWord(table, table.Not(table.Of(claim)), automaton, true);

                Assert.True(LanguageCheck.HasSettledAcceptance(automaton));
                Assert.False(Differs(formula));
                Assert.True(Differs(other) || words.All(word => word.Satisfies(formula) == word.Satisfies(other)));
            });
    }

    [Fact]
    public void A_parity_automaton_judges_each_cycle_of_marks_as_its_condition_does()
    {
        Gen<BooleanFormula> Conditions(int depth) => depth == 0
            ? Gen.Select(Gen.Int[0, 4], Gen.Bool, BooleanFormula.Literal)
            : Gen.Select(Gen.Bool, Conditions(depth - 1).Array[1, 3], (isAnd, operands) =>
                isAnd ? BooleanFormula.And(operands) : BooleanFormula.Or(operands));
        var cycles = Gen.Select(Gen.Int[0, 31], Gen.Int[0, 31], (a, b) => a & b).Array[1, 4].Array[30];
        Gen.Select(Conditions(3), cycles).ForAll(200, _ => "a condition", sample =>
        {
            var parity = ZielonkaTree.ToParity(sample.Item1, new(default));
            var shifted =
                parity with { States = [.. parity.States.Select(state => state with { Colour = state.Colour + 1 })] };
            Assert.True(new LanguageCheck(new(default)).MeansItsCondition(parity));
            Assert.False(new LanguageCheck(new(default)).MeansItsCondition(shifted));
            Assert.All(sample.Item2, marks =>
            {
                var cycle = new Lasso([.. marks.Select(ToLetter)], 0).Cycle(0, (state, round) =>
                    parity.States[state].Transitions.Follow(mark => ((marks[round] >> mark) & 1) != 0).Target);
                bool holds = sample.Item1.Holds(mark => marks.Any(set => ((set >> mark) & 1) != 0));
                Assert.Equal(holds, int.IsEvenInteger(cycle.Max(at => parity.States[at.State].Colour)));
            });
        });
    }

    [Fact]
    public void Common_formulas_have_the_least_number_of_undecided_states()
    {
        Ltl[] formulas =
        [
            new Ltl.Always(Is(A)), new Ltl.Eventually(Is(A)), new Ltl.Until(Is(A), Is(B)), Recurs(A), new Ltl.Not(
                Recurs(A)),
            new Ltl.Next(Recurs(A)), Response(A, B), new Ltl.Always(new Ltl.Implies(Is(A), new Ltl.Next(Is(B)))),
        ];
        var table = new NnfTable();
        var sizes =
            formulas.Select(formula => Translator.Translate(table, table.Of(formula), new(default)).Undecided().Length);

        Assert.Equal([1, 1, 1, 1, 1, 1, 2, 2], sizes);
    }

    [Fact]
    public void A_formula_past_the_limit_is_reported_on_its_line()
    {
        Ltl Delayed(int rounds) => new Ltl.Always(new Ltl.Implies(
            Is(A),
            Enumerable.Range(0, rounds).Aggregate(Is(B), (later, _) => new Ltl.Next(later))));

        Assert.Null(TranslationCheck.Find(Guaranteeing(Examples.Words, Recurs(A), Delayed(8), Recurs(B))));
        Assert.Equal(1, TranslationCheck.Find(Guaranteeing(Examples.Words, Recurs(A), Delayed(30), Recurs(B)))?.Line);
    }

    [Fact]
    public void Too_many_fairness_pairs_are_reported()
    {
        Expr Input(int i) => Expr.Of(new($"p{i}", Sort.Bool));
        var pairs =
            Enumerable.Range(0, 12).Select(i => new Ltl.Implies(Recurs(Input(2 * i)), Recurs(Input((2 * i) + 1))));

        Assert.Equal(11, TranslationCheck.Find(Guaranteeing(Examples.Words, pairs))?.Line);
    }

    private static Letter ToLetter(int bits) => new(0, new(RandomFormulas.Letters.Select((letter, bit) =>
        KeyValuePair.Create(letter, (Rational)((bits >> bit) & 1)))));
}

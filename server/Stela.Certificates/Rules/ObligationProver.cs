using Stela.Games;
using Stela.Logic;
using Stela.Logic.Instances;

namespace Stela.Certificates;

/// <param name="Path">The part of the certificate that it comes from, such as <c>system[3].body[0]</c>.</param>
/// <param name="Fault">What is wrong if it fails.</param>
internal sealed record ProofObligation(string Kind, string Path, int Location, string Fault);

/// <summary>Puts obligations about one game to Z3, and throws at the first that is not proved.</summary>
internal sealed class ObligationProver(Game game, SmtSession smt, uint resourceLimit, CancellationToken cancellation)
{
    public const uint DefaultResourceLimit = 200_000_000;

    private readonly HashSet<Variable> _variables = [.. game.Variables];

    public int Proved { get; private set; }

    public void Require(bool holds, ProofObligation obligation)
    {
        if (!holds)
        {
            throw Failure(obligation, new(Satisfiability.Satisfiable, null));
        }
    }

    /// <summary>A term may depend on the variables, and beyond them only on what is listed.</summary>
    public void RequireScope(string path, int location, Expr term, IReadOnlyList<Variable> others)
    {
        cancellation.ThrowIfCancellationRequested();
        if (term.Variables().Except(others).FirstOrDefault(variable => !_variables.Contains(variable)) is { } stranger)
        {
            string fault = $"{Label(stranger)} is neither a variable nor the ghost of an enclosing loop";
            Require(false, new("scope", path, location, fault));
        }
    }

    /// <summary>No state within the location's invariant satisfies the counterexample.</summary>
    public void Refute(ProofObligation obligation, Expr counterexample) =>
        Expect(Satisfiability.Unsatisfiable, obligation, Check(obligation.Location, counterexample));

    public void Exhibit(ProofObligation obligation, Expr example) =>
        Expect(Satisfiability.Satisfiable, obligation, Check(obligation.Location, example));

    /// <param name="witnesses">If there are none, they are searched for, and then checked in the same way.</param>
    public void Prove(ProofObligation obligation, ChoiceClaim claim, IReadOnlyList<Witness>? witnesses)
    {
        if (witnesses is null)
        {
            var search = new WitnessSearch(smt, claim, resourceLimit);
            Expect(Satisfiability.Unsatisfiable, obligation, search.Run([Witness.Zero]));
            return;
        }

        var cover = new WitnessCover(smt, claim, resourceLimit);
        foreach (var witness in witnesses)
        {
            cancellation.ThrowIfCancellationRequested();
            cover.Add(witness);
        }

        Expect(
            Satisfiability.Unsatisfiable,
            obligation with
            {
                Fault = obligation.Fault + " with its witnesses",
            },
            cover.FindUncovered());
    }

    private string Label(Variable variable) =>
        !_variables.Contains(variable) && Ghosts.NameOf(variable) is { } name ? "ghost " + name : variable.Name;

    private SmtAnswer Check(int location, Expr states) =>
        smt.Check(Expr.And(game.Locations[location].Invariant, states), resourceLimit);

    private void Expect(Satisfiability expected, ProofObligation obligation, SmtAnswer answer)
    {
        if (answer.Status != expected)
        {
            throw Failure(obligation, answer);
        }

        Proved++;
    }

    private CertificateException Failure(ProofObligation obligation, SmtAnswer answer)
    {
        string location = game.Locations[obligation.Location].Name;
        string subject = $"'{obligation.Kind}' of {obligation.Path} at location {location}";
        if (answer.Status == Satisfiability.Unknown)
        {
            return new(
                new(
                    VerificationStatus.Undecided,
                    $"Z3 could not decide the obligation {subject}.",
                    obligation.Kind,
                    location));
        }

        var state = answer.Model is { } model ? Describe(model) : null;
        string values = state is { Count: > 0 }
            ? " when " + string.Join(", ", state.Select(pair => $"{pair.Key} = {pair.Value}"))
            : "";
        string message = $"The obligation {subject} fails: {obligation.Fault}{values}.";
        return new(new(VerificationStatus.Refused, message, obligation.Kind, location, state));
    }

    private Dictionary<string, string> Describe(Valuation model)
    {
        var others = model.Values.Keys.Where(variable =>
            game.Inputs.Contains(variable) || Ghosts.NameOf(variable) is not null);
        Dictionary<string, string> state = [];
        foreach (var variable in game.Variables.Union(others))
        {
            state[Label(variable)] = game.Print(variable, model[variable]);
        }

        return state;
    }
}

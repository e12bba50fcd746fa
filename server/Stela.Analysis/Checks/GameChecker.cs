using Stela.Logic;

namespace Stela.Language;

internal enum CheckScope
{
    /// <summary>Only what must hold before solving. For an <c>.rpg</c> file that is nothing, and Z3 is not loaded.</summary>
    Errors,
    All,
}

/// <summary>The diagnostics that need Z3. They cover the sound parts of a broken file too.</summary>
internal static class GameChecker
{
    /// <summary>The diagnostics of the analysis and of the checks, in order of position.</summary>
    public static IReadOnlyList<Diagnostic> Diagnose(Analysis analysis, CheckScope scope = CheckScope.All, CancellationToken cancellation = default) =>
        Check(analysis, scope, cancellation) is { Count: > 0 } found ? DiagnosticBag.ByPosition(analysis.Diagnostics.Concat(found)) : analysis.Diagnostics;

    /// <summary>Only the diagnostics that the analysis lacks, in order of position.</summary>
    public static IReadOnlyList<Diagnostic> Check(Analysis analysis, CheckScope scope = CheckScope.All, CancellationToken cancellation = default) =>
        scope == CheckScope.Errors && analysis.Format.Rules == RuleStyle.Branching ? [] : LargeStack.Run(() => Run(analysis, scope, cancellation));

    private static IReadOnlyList<Diagnostic> Run(Analysis analysis, CheckScope scope, CancellationToken cancellation)
    {
        using var context = new CheckContext(analysis, cancellation);
        if (analysis.Format.Rules == RuleStyle.Relational)
        {
            new RelationalChecks(context, scope).Run();
            CheckTranslation(context);
            return context.Diagnostics.ToList();
        }

        bool hasStartState = CheckStart(context);
        DomainCheck.Run(context);
        bool hasPlays = hasStartState && context.Diagnostics.OfferedErrors == 0;
        using var reachability = scope == CheckScope.All ? new ReachabilityCheck(context, usesData: hasPlays) : null;
        new IndexCheck(context).Run();
        CheckTranslation(context);
        var ambiguity = new AmbiguityCheck(context);
        foreach (var location in analysis.Model.Locations.Where(location => location.HasSoundGuards && context.Given(location) is not null))
        {
            cancellation.ThrowIfCancellationRequested();
            context.Decide(location, "the guards of this location", () =>
            {
                var groups = analysis.Format.Rules == RuleStyle.Branching ? GuardGroup.Singly(location) : new GuardCheck(context, location).Run();
                if (scope == CheckScope.All)
                {
                    groups.ForEach(ambiguity.Run);
                    DeadGuardCheck.Run(context, location);
                }
            });
        }

        reachability?.Report();
        return context.Diagnostics.ToList();
    }

    private static void CheckTranslation(CheckContext context)
    {
        if (context.Analysis.Specification is { Contracts.Count: > 0 } specification
            && Temporal.TranslationCheck.Find(specification, context.Cancellation) is { } limit)
        {
            context.Diagnostics.Add(DiagnosticCodes.LimitExceeded, context.Analysis.Source.LineSpan(limit.Line), limit.Message);
        }
    }

    // Returns whether there is a start state, as far as is known.
    private static bool CheckStart(CheckContext context)
    {
        var model = context.Analysis.Model;
        if (model.Start is not { Location: { } index, Condition: { } condition } start || model.Locations[index].Invariant is not { } invariant)
        {
            return true;
        }

        bool isEmpty = false;
        context.Decide(model.Locations[index], "whether there is a start state", () =>
        {
            if (isEmpty = !context.IsSatisfiable(Expr.And(condition, invariant)))
            {
                string name = Wording.Quote(model.Locations[index].Name);
                string cause = !context.IsSatisfiable(condition) ? "No values meet the start condition"
                    : model.DomainOf(SymbolKind.Variable) is { IsTrue: false } domain && !context.IsSatisfiable(Expr.And(condition, domain))
                        ? $"No values are within the domains of the variables{(condition.IsTrue ? "" : " and meet the start condition")}"
                    : condition.IsTrue ? $"No values meet the invariant of {name}"
                    : $"No values meet both the start condition and the invariant of {name}";
                context.Diagnostics.Add(DiagnosticCodes.EmptyStart, start.Span, $"{cause}, so any verdict would be vacuous. Weaken it.");
            }
        });
        return !isEmpty;
    }
}

namespace Stela.Language;

internal enum CheckScope
{
    /// <summary>
    /// Only what must hold before solving. For an <c>.rpg</c> file that is nothing, and Z3 is not loaded.
    /// </summary>
    Errors,
    All,
}

/// <summary>The diagnostics that need Z3. They cover the sound parts of a broken file too.</summary>
internal static class GameChecker
{
    /// <summary>The diagnostics of the analysis and of the checks, in order of position.</summary>
    public static IReadOnlyList<Diagnostic> Diagnose(
        Analysis analysis,
        CheckScope scope = CheckScope.All,
        CancellationToken cancellation = default)
    {
        var found = Check(analysis, scope, cancellation);
        return found.Count > 0 ? DiagnosticBag.ByPosition(analysis.Diagnostics.Concat(found)) : analysis.Diagnostics;
    }

    /// <summary>Only the diagnostics that the analysis lacks, in order of position.</summary>
    public static IReadOnlyList<Diagnostic> Check(
        Analysis analysis,
        CheckScope scope = CheckScope.All,
        CancellationToken cancellation = default)
    {
        bool isSoundByConstruction = scope == CheckScope.Errors && analysis.Format.Rules == RuleStyle.Branching;
        return isSoundByConstruction ? [] : LargeStack.Run(() => Run(analysis, scope, cancellation));
    }

    private static IReadOnlyList<Diagnostic> Run(Analysis analysis, CheckScope scope, CancellationToken cancellation)
    {
        using var context = new CheckContext(analysis, cancellation);
        if (analysis.Format.Rules == RuleStyle.Relational)
        {
            new RelationalChecks(context, scope).Run();
        }
        else
        {
            CheckRules(context, scope);
        }

        CheckTranslation(context);
        return context.Diagnostics.ToList();
    }

    private static void CheckRules(CheckContext context, CheckScope scope)
    {
        StartCheck.Run(context);
        DomainCheck.Run(context);

        // Where no play can start or go on, every location would seem unreachable.
        bool hasPlays = context.Diagnostics.OfferedErrors == 0;
        using var reachability = scope == CheckScope.All ? new ReachabilityCheck(context, usesData: hasPlays) : null;
        new IndexCheck(context).Run();
        var ambiguity = scope == CheckScope.All ? new AmbiguityCheck(context) : null;
        foreach (var location in context.Analysis.Model.Locations)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (location.HasSoundGuards && context.Given(location) is not null)
            {
                context.Decide(location, "the guards of this location", () =>
                    CheckGuards(context, location, ambiguity));
            }
        }

        reachability?.Report();
    }

    /// <param name="ambiguity">Null if only errors are wanted.</param>
    private static void CheckGuards(CheckContext context, BoundLocation location, AmbiguityCheck? ambiguity)
    {
        var groups = context.Analysis.Format.Rules == RuleStyle.Branching
            ? GuardGroup.Singly(location)
            : new GuardCheck(context, location).Run();
        if (ambiguity is not null)
        {
            groups.ForEach(ambiguity.Run);
            DeadGuardCheck.Run(context, location);
        }
    }

    private static void CheckTranslation(CheckContext context)
    {
        var analysis = context.Analysis;
        if (analysis.Specification is not { Contracts.Count: > 0 } specification
            || Temporal.TranslationCheck.Find(specification, context.Cancellation) is not { } limit)
        {
            return;
        }

        var line = analysis.Source.LineSpan(limit.Line);
        var requirement = analysis.Model.Requirements.FirstOrDefault(other => line.Contains(other.Span.Start));
        context.Diagnostics.Add(DiagnosticCodes.LimitExceeded, requirement?.Span ?? line, limit.Message);
    }
}

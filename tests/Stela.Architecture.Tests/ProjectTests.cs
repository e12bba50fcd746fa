using System.Text.RegularExpressions;

namespace Stela.Architecture.Tests;

/// <summary>Which project may depend on which.</summary>
public partial class ProjectTests
{
    // Each project may reach these, and whatever they may reach.
    private static readonly Dictionary<string, string[]> Below = new()
    {
        ["Logic.Expressions"] = [],
        ["Logic.Smt"] = ["Logic.Expressions"],
        ["Logic"] = ["Logic.Smt"],
        ["Games"] = ["Logic.Expressions"],
        ["Games.Symbolic"] = ["Games", "Logic"],
        ["Temporal"] = ["Games"],
        ["Language"] = ["Games"],
        ["Analysis"] = ["Language", "Games.Symbolic", "Temporal"],
        ["Certificates"] = ["Games", "Logic.Smt"],
        ["Solver"] = ["Games.Symbolic", "Temporal", "Certificates"],
        ["Strategies"] = ["Solver"],
        ["Diagnosis"] = ["Strategies"],
        ["Jobs"] = ["Language"],
        ["Worker"] = ["Jobs", "Analysis", "Diagnosis"],
        ["LanguageServer"] = ["Jobs"],
        ["Library"] = ["Worker"],
        ["Cli"] = ["Worker", "LanguageServer"],
    };

    [Fact]
    public void Projects_refer_only_to_those_below_them()
    {
        static IEnumerable<string> Allowed(string name) => Below[name].SelectMany(other => Allowed(other).Append(other));

        Assert.Equal(Below.Keys.Order(), ServerProject.All.Select(project => project.Name).Order());
        Assert.All(ServerProject.All, project => Assert.Empty(NamesReachedBy(project.Name).Except(Allowed(project.Name))));
    }

    [Fact]
    public void The_checker_reaches_only_expressions_the_plain_game_and_Z3() =>
        Assert.Equal(["Games", "Logic.Expressions", "Logic.Smt"], NamesReachedBy("Certificates").Order());

    [Fact]
    public void The_server_cannot_reach_Z3() => Assert.DoesNotContain("Logic.Smt", NamesReachedBy("LanguageServer"));

    [Theory]
    [InlineData("Microsoft.Z3", "Logic", "Logic.Smt")]
    [InlineData("Antlr4", "Language")]
    [InlineData("OmniSharp", "LanguageServer")]
    [InlineData("System.CommandLine", "Cli")]
    public void Only_these_projects_know_a_library(string library, params string[] names)
    {
        bool Uses(ServerProject project)
        {
            using var module = project.ReadModule();
            return module.AssemblyReferences.Any(used => used.Name.StartsWith(library, StringComparison.Ordinal));
        }

        Assert.Equal(names, ServerProject.Internal.Where(Uses).Select(project => project.Name).Order());
    }

    [Fact]
    public void Nothing_outside_the_library_is_public() => Assert.All(ServerProject.Internal, project =>
    {
        using var module = project.ReadModule();
        Assert.Empty(module.Types.Where(type => type.IsPublic).Select(type => type.FullName));
    });

    [Fact]
    public void Only_the_formats_name_a_format() => Assert.Empty(
        from project in ServerProject.Internal
        from source in project.Sources
        where !source.StartsWith("Formats/", StringComparison.Ordinal) && FormatName().IsMatch(project.Read(source))
        select $"{project.Name}/{source}");

    private static IEnumerable<string> NamesReachedBy(string name) =>
        new ServerProject(name).Reached.Select(project => project.Name);

    [GeneratedRegex(@"\bGameFormats?\.(Stela|Rpg|Issy|Tslmt)\b|\b(Stela|Rpg|Issy|Tslmt)(Format|Binder|Parser|Writer)\b")]
    private static partial Regex FormatName();
}

using System.Reflection;
using System.Xml.Linq;
using Stela.Testing;

namespace Stela.Cli.Tests;

/// <summary>What may depend on what. It is tested here because the executable brings all the internal projects with it.</summary>
public class ArchitectureTests
{
    private static readonly Dictionary<string, string[]> AllowedReferences = new()
    {
        ["Logic"] = [],
        ["Games"] = ["Logic"],
        ["Language"] = ["Games"],

        // Never Solver: the checker must not share the solver's mistakes.
        ["Certificates"] = ["Games"],
        ["Solver"] = ["Games", "Certificates"],
        ["LanguageServer"] = ["Language", "Solver"],
        ["Library"] = ["Language", "Solver"],
        ["Cli"] = ["Language", "Solver", "LanguageServer"],
    };

    private static readonly Assembly[] Internal =
        [.. AllowedReferences.Keys.Where(project => project != "Library").Select(project => Assembly.Load(project == "Cli" ? "stela" : "Stela." + project))];

    [Fact]
    public void Projects_refer_only_to_those_allowed()
    {
        var projects = Directory.GetDirectories(Repository.PathOf("server")).SelectMany(folder => Directory.GetFiles(folder, "*.csproj")).ToList();
        static string Name(string path) => Path.GetFileNameWithoutExtension(path)["Stela.".Length..];

        Assert.Equal(AllowedReferences.Keys.Order(), projects.Select(Name).Order());
        Assert.All(projects, project => Assert.Empty(
            XDocument.Load(project).Descendants("ProjectReference").Select(reference => Name(reference.Attribute("Include")!.Value)).Except(AllowedReferences[Name(project)])));
    }

    [Theory]
    [InlineData("Microsoft.Z3", "Stela.Logic")]
    [InlineData("Antlr4", "Stela.Language")]
    [InlineData("OmniSharp", "Stela.LanguageServer")]
    public void One_project_knows_each_library(string library, string project) => Assert.Equal(
        [project],
        Internal.Where(assembly => assembly.GetReferencedAssemblies().Any(used => used.Name!.StartsWith(library, StringComparison.Ordinal))).Select(assembly => assembly.GetName().Name));

    [Fact]
    public void Nothing_outside_the_library_is_public() => Assert.Empty(Internal.SelectMany(assembly => assembly.GetExportedTypes()));
}

using System.Text.RegularExpressions;
using System.Xml.Linq;
using Mono.Cecil;

namespace Stela.Architecture.Tests;

/// <summary>A project in <c>server/</c>, named without <c>Stela.</c>: its sources and its compiled code.</summary>
internal sealed partial record ServerProject(string Name)
{
    private static readonly string Server = FindServer();

    public static IReadOnlyList<ServerProject> All { get; } =
        [.. Directory.GetDirectories(Server).SelectMany(folder => Directory.GetFiles(folder, "*.csproj")).Select(Of)];

    /// <summary>The executable brings these with it. The library is the only other.</summary>
    public static IEnumerable<ServerProject> Internal => All.Where(project => project.Name != "Library");

    public string Folder => Path.Combine(Server, "Stela." + Name);

    public IEnumerable<ServerProject> References => XDocument.Load(Path.Combine(Folder, $"Stela.{Name}.csproj"))
        .Descendants("ProjectReference")
        .Select(reference => Of(reference.Attribute("Include")!.Value));

    public IEnumerable<ServerProject> Reached => References.SelectMany(other => other.Reached.Append(other)).Distinct();

    /// <summary>Paths relative to the project, with forward slashes.</summary>
    public IEnumerable<string> Sources => Directory.GetFiles(Folder, "*.cs", SearchOption.AllDirectories)
        .Select(file => Path.GetRelativePath(Folder, file).Replace('\\', '/'))
        .Where(file => file.Split('/')[0] is not ("bin" or "obj"));

    public string Read(string source) => File.ReadAllText(Path.Combine(Folder, source));

    public ModuleDefinition ReadModule() =>
        ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, Name == "Cli" ? "stela.dll" : $"Stela.{Name}.dll"));

    /// <summary>The top folder in which each type is declared. Files beside the project file count as one folder.</summary>
    public Dictionary<string, string> FolderOfType()
    {
        var folders = new Dictionary<string, string>();
        foreach (string source in Sources)
        {
            foreach (Match declaration in TypeDeclaration().Matches(Read(source)))
            {
                folders[declaration.Groups[1].Value] = source.Contains('/') ? source.Split('/')[0] : ".";
            }
        }

        return folders;
    }

    private static ServerProject Of(string file) => new(Path.GetFileNameWithoutExtension(file)["Stela.".Length..]);

    private static string FindServer()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "StelaLsp.sln")))
        {
            folder = folder.Parent!;
        }

        return Path.Combine(folder.FullName, "server");
    }

    [GeneratedRegex(@"^(?:internal|public)[a-z ]* (?:class|record|struct|interface|enum) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TypeDeclaration();
}

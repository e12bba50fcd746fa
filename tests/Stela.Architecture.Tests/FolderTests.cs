using Mono.Cecil;

namespace Stela.Architecture.Tests;

/// <summary>Inside a project, folders depend one way. The compiled code says which type uses which.</summary>
public class FolderTests
{
    public static TheoryData<string> Projects => [.. ServerProject.Internal.Select(project => project.Name)];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folder_depends_on_itself_through_another(string name)
    {
        var project = new ServerProject(name);
        using var module = project.ReadModule();
        var folders = project.FolderOfType();
        var uses = (
            from type in module.Types
            from used in TypesUsedBy(type).SelectMany(Parts).Where(used => used.Scope == module).Select(NameOf).Distinct()
            where folders.ContainsKey(NameOf(type)) && folders.ContainsKey(used)
            select new Use(folders[NameOf(type)], folders[used], $"{NameOf(type)} uses {used}")).ToList();

        var cyclic = InCycles(uses).GroupBy(use => $"{use.From} -> {use.To}").OrderBy(group => group.Count());
        var lines = cyclic.Select(group => $"{group.Key} ({group.Count()}): {string.Join(", ", group.Take(4).Select(use => use.Example))}");
        Assert.True(!cyclic.Any(), string.Join('\n', lines));
    }

    [Fact]
    public void A_cycle_through_three_folders_is_found()
    {
        Use[] cycle = [new("a", "b", ""), new("b", "c", ""), new("c", "a", "")];
        Assert.Equal(cycle, InCycles([.. cycle, new("c", "d", ""), new("d", "d", "")]));
    }

    private static IEnumerable<Use> InCycles(List<Use> uses)
    {
        var next = uses.ToLookup(use => use.From, use => use.To);
        bool Reaches(string from, string goal, HashSet<string> seen) =>
            from == goal || (seen.Add(from) && next[from].Any(other => Reaches(other, goal, seen)));

        return uses.Where(use => use.From != use.To && Reaches(use.To, use.From, []));
    }

    private static IEnumerable<TypeReference?> TypesUsedBy(TypeDefinition type) =>
    [
        type.BaseType,
        .. type.Interfaces.Select(implemented => implemented.InterfaceType),
        .. type.Fields.Select(field => field.FieldType),
        .. type.Methods.SelectMany(TypesUsedBy),
        .. type.NestedTypes.SelectMany(TypesUsedBy),
    ];

    private static IEnumerable<TypeReference?> TypesUsedBy(MethodDefinition method) =>
    [
        method.ReturnType,
        .. method.Parameters.Select(parameter => parameter.ParameterType),
        .. (method.Body?.Instructions ?? []).Select(instruction =>
            instruction.Operand as TypeReference ?? (instruction.Operand as MemberReference)?.DeclaringType),
    ];

    private static IEnumerable<TypeReference> Parts(TypeReference? type) => type switch
    {
        null or GenericParameter => [],
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Parts)],
        TypeSpecification wrapper => Parts(wrapper.ElementType),
        _ => [type],
    };

    private static string NameOf(TypeReference type) => type.IsNested ? NameOf(type.DeclaringType) : type.Name.Split('`')[0];

    private sealed record Use(string From, string To, string Example);
}

using System.Text;

namespace Stela.Testing;

internal sealed class TemporaryFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("stela-test-").FullName;

    /// <returns>The file's full path.</returns>
    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    /// <returns>The file's full path.</returns>
    public string Write(string name, byte[] content)
    {
        var file = new FileInfo(System.IO.Path.Combine(Path, name));
        file.Directory!.Create();
        File.WriteAllBytes(file.FullName, content);
        return file.FullName;
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}

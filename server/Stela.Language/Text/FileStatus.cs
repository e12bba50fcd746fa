using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Stela.Language;

/// <summary>What the operating system knows of the file behind a path, and .NET does not tell.</summary>
/// <param name="Device">Together with <paramref name="Number"/>, it identifies the file under all its names.</param>
/// <param name="IsRegular">False for a pipe, a device or a folder.</param>
internal sealed record FileStatus(ulong Device, ulong Number, long HardLinks, bool IsRegular)
{
    private const int TypeMask = 0xF000;
    private const int RegularType = 0x8000;

    // It holds the largest of the three systems' structures, which is Linux's.
    private const int BufferSize = 256;

    /// <summary>
    /// Follows symbolic links. The result is null if there is no such file, or the system does not say.
    /// </summary>
    public static FileStatus? Of(string path)
    {
        try
        {
            return OperatingSystem.IsWindows() ? OnWindows(path)
                : OperatingSystem.IsMacOS() ? OnMacOS(path)
                : OnLinux(path);
        }
        catch (Exception failure) when (failure
            is EntryPointNotFoundException or DllNotFoundException
            or IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The file that standard input is redirected from, if there is one.</summary>
    public static FileStatus? OfStandardInput()
    {
        const int StandardInputHandle = -10;
        if (!OperatingSystem.IsWindows())
        {
            return Of("/dev/stdin");
        }

        using var handle = new SafeFileHandle(GetStdHandle(StandardInputHandle), ownsHandle: false);
        return OnWindows(handle);
    }

    public bool IsSameFile(FileStatus? other) => other is not null && Device == other.Device && Number == other.Number;

    // The offsets are those of struct statx, which is alike on all processors.
    private static FileStatus? OnLinux(string path)
    {
        const int CurrentFolder = -100;
        const uint BasicFields = 0x7FF;
        byte[] status = new byte[BufferSize];
        return Statx(CurrentFolder, NativePath(path), 0, BasicFields, status) != 0 ? null : new(
            Device: BitConverter.ToUInt64(status, 136),
            Number: BitConverter.ToUInt64(status, 32),
            HardLinks: BitConverter.ToUInt32(status, 16),
            IsRegular: (BitConverter.ToUInt16(status, 28) & TypeMask) == RegularType);
    }

    // The offsets are those of struct stat with 64-bit file numbers.
    private static FileStatus? OnMacOS(string path)
    {
        byte[] status = new byte[BufferSize];
        return Stat64(NativePath(path), status) != 0 ? null : new(
            Device: BitConverter.ToUInt32(status, 0),
            Number: BitConverter.ToUInt64(status, 8),
            HardLinks: BitConverter.ToUInt16(status, 6),
            IsRegular: (BitConverter.ToUInt16(status, 4) & TypeMask) == RegularType);
    }

    private static FileStatus? OnWindows(string path)
    {
        // Opening a named pipe would use up its one connection, so a device is known by its name.
        if (Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal))
        {
            return new(0, 0, 1, IsRegular: false);
        }

        using var handle = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        return OnWindows(handle);
    }

    // The offsets are those of BY_HANDLE_FILE_INFORMATION.
    private static FileStatus? OnWindows(SafeFileHandle handle)
    {
        byte[] status = new byte[BufferSize];
        return GetFileInformationByHandle(handle, status) == 0 ? null : new(
            Device: BitConverter.ToUInt32(status, 28),
            Number: BitConverter.ToUInt64(status, 44),
            HardLinks: BitConverter.ToUInt32(status, 40),
            IsRegular: true);
    }

    // .NET removes ".." from a path before it opens the file, so the same must be done here.
    private static byte[] NativePath(string path) => Encoding.UTF8.GetBytes(Path.GetFullPath(path) + '\0');

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint fields, [Out] byte[] status);

    [DllImport("libc", EntryPoint = "stat64")]
    private static extern int Stat64(byte[] path, [Out] byte[] status);

    [DllImport("kernel32")]
    private static extern int GetFileInformationByHandle(SafeFileHandle file, [Out] byte[] status);

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);
}

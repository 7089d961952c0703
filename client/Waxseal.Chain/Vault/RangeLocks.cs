using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Waxseal.Chain;

/// <summary>
/// Linux's open file description locks, on byte ranges of a folder. They live in the kernel, so they need no space and
/// no right to write, and any number of them share one descriptor.
/// </summary>
/// <remarks>
/// A folder takes only shared locks. So a contender marks a first byte, and has won if nobody else has marked it; the
/// winner marks the second byte too, which tells a holder from a contender that is about to step back.
/// </remarks>
internal sealed partial class RangeLocks : IDisposable
{
    private const int ReadOnlyCloseOnExec = 0x80000;
    private const int GetLock = 36;
    private const int SetLock = 37;
    private const short Shared = 0;
    private const short Exclusive = 1;
    private const short Unlocked = 2;
    private const int MaxAttempts = 20;

    private readonly SafeFileHandle _folder;

    private RangeLocks(SafeFileHandle folder) => _folder = folder;

    /// <returns>Null if the system or the file system has no such locks.</returns>
    public static RangeLocks? TryOpen(string folder)
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess
            || Open(folder, ReadOnlyCloseOnExec) is not (>= 0 and var descriptor))
            return null;

        var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        var probe = new Range { Type = Shared, Length = 1 };
        if (Control(handle, SetLock, ref probe) == 0)
            return new RangeLocks(handle);
        handle.Dispose();
        return null;
    }

    /// <summary>Excludes other instances. The caller must not ask for a number that this one holds.</summary>
    public bool TryAcquire(ulong number)
    {
        var start = StartOf(number);
        for (var attempt = 0; attempt < MaxAttempts && !IsMarkedElsewhere(start + 1); attempt++)
        {
            Apply(SetLock, Shared, start, 1);
            if (!IsMarkedElsewhere(start))
            {
                Apply(SetLock, Shared, start, 2);
                return true;
            }

            Release(number);
            Thread.Sleep(Random.Shared.Next(1, 10));
        }

        return false;
    }

    public void Release(ulong number) => Apply(SetLock, Unlocked, StartOf(number), 2);

    public void Dispose() => _folder.Dispose();

    // Above the probe's byte, and within a signed offset.
    private static long StartOf(ulong number) => 2 + (2 * (long)(number >> 3));

    private bool IsMarkedElsewhere(long offset) => Apply(GetLock, Exclusive, offset, 1) != Unlocked;

    private short Apply(int command, short type, long start, long length)
    {
        var range = new Range { Type = type, Start = start, Length = length };
        return Control(_folder, command, ref range) == 0
            ? range.Type
            : throw new VaultException($"The vault cannot be locked: {Marshal.GetLastPInvokeErrorMessage()}.");
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fcntl", SetLastError = true)]
    private static partial int Control(SafeFileHandle file, int command, ref Range range);

    /// <summary>C's <c>struct flock</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Range
    {
        public short Type;
        public short Whence;
        public long Start;
        public long Length;
        public int ProcessId;
    }
}

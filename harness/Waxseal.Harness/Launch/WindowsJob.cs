using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace Waxseal.Harness.Launch;

/// <summary>A job object that is never closed, so that Windows kills its members when this process ends.</summary>
[SupportedOSPlatform("windows")]
internal static class WindowsJob
{
    private const int ExtendedLimitInformation = 9;
    private const int KillOnJobClose = 0x2000;

    /// <summary>In JOBOBJECT_EXTENDED_LIMIT_INFORMATION, LimitFlags follows two 64-bit time limits.</summary>
    private const int LimitFlagsOffset = 16;

    private static readonly Lazy<nint> Job = new(Create);

    public static void Adopt(Process process)
    {
        try
        {
            if (!AssignProcessToJobObject(Job.Value, process.Handle) && !process.HasExited)
                throw new Win32Exception("It could not be put in a job object, so it might outlive this program.");
        }
        catch (Win32Exception)
        {
            process.Kill();
            throw;
        }
    }

    private static nint Create()
    {
        var limits = new byte[Environment.Is64BitProcess ? 144 : 112];
        BitConverter.TryWriteBytes(limits.AsSpan(LimitFlagsOffset), KillOnJobClose);
        var job = CreateJobObjectW(0, 0);
        return job != 0 && SetInformationJobObject(job, ExtendedLimitInformation, limits, limits.Length)
            ? job
            : throw new Win32Exception(Marshal.GetLastPInvokeError());
    }

    [DllImport("kernel32.dll", SetLastError = true)]
    private static extern nint CreateJobObjectW(nint attributes, nint name);

    [DllImport("kernel32.dll", SetLastError = true)]
    private static extern bool SetInformationJobObject(nint job, int informationClass, byte[] information, int length);

    [DllImport("kernel32.dll", SetLastError = true)]
    private static extern bool AssignProcessToJobObject(nint job, nint process);
}

using System.Globalization;
using System.Text.RegularExpressions;
using Qplc.Runtime.Resources;

namespace Qplc.Cli.Running;

/// <summary>Applies <c>--max-memory</c> to whatever a verb simulates.</summary>
internal static partial class MemoryLimit
{
    public static int Around(Invocation call, Func<Invocation, int> verb) =>
        call.Value(call.Flags.MaxMemory) is { } size
            ? WorkScope.Current.WithLimit(Bytes(size)).Run(() => verb(call))
            : verb(call);

    private static long Bytes(string size)
    {
        var parts = Size().Match(size).Groups;
        var power = parts["unit"].Success
            ? 1 + "KMGT".IndexOf(parts["unit"].Value, StringComparison.OrdinalIgnoreCase)
            : 0;
        var bytes = parts[0].Success
            ? Math.ScaleB(double.Parse(parts["number"].Value, CultureInfo.InvariantCulture), 10 * power)
            : 0;
        return bytes >= 1
            ? (long)bytes
            : throw new UsageException($"--max-memory takes a size such as 512M or 8G, not '{size}'");
    }

    [GeneratedRegex(@"^(?<number>[0-9]+(\.[0-9]+)?) ?((?<unit>[KMGT])i?)?B?$", RegexOptions.IgnoreCase)]
    private static partial Regex Size();
}

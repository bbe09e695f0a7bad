using System.Diagnostics.CodeAnalysis;
using Qplc.Api.Workflows;
using Qplc.Language.Diagnostics;

namespace Qplc.Api;

/// <summary>Parts of a result that are costly and seldom read, and so are made when first asked for.</summary>
internal static class Deferred
{
    /// <summary>Native AOT must be told this of any type in a <see cref="Lazy{T}"/>.</summary>
    private const DynamicallyAccessedMemberTypes NeededByLazy =
        DynamicallyAccessedMemberTypes.PublicParameterlessConstructor;

    /// <summary>
    /// The work stays within the call's memory budget. Reading a quantum state may rearrange it,
    /// so the parts of one call are made one at a time.
    /// </summary>
    public static Lazy<T> Later<[DynamicallyAccessedMembers(NeededByLazy)] T>(
        this ApiCall call,
        Func<T> work
    ) => new(() => Finish(call, work));

    private static T Finish<T>(ApiCall call, Func<T> work)
    {
        try
        {
            lock (call)
                return call.Scope.AfterCall().Run(work);
        }
        catch (DiagnosticException failure)
        {
            throw new QplException(QplDiagnostic.Of(failure.All));
        }
    }
}

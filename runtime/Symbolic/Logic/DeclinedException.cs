namespace Qplc.Runtime.Symbolic.Logic;

/// <summary>
/// Symbolic execution does not apply to a program, or would cost too much. It says nothing about
/// the program, which another method must then take.
/// </summary>
/// <param name="reason">Completes "the symbolic method does not apply: ".</param>
internal sealed class DeclinedException(string reason) : Exception(reason)
{
    /// <summary>The result of some work, or null if it is declined.</summary>
    public static T? OrNull<T>(Func<T?> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (DeclinedException)
        {
            return null;
        }
    }
}
